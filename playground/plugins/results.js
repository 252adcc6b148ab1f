import { build, createMau, definePlugin, MauError, walk } from '@mau-js/core'

/** An example is a document of its own, so it shows what Mau does with no options, and takes nothing from its page. */
const mau = createMau()

const TAGS = {
  example: 'Shows this Mau beside its result.',
  mistake: 'Shows this Mau beside what is said of it.',
}

export default definePlugin({
  name: 'results',
  version: '1.0.0',
  extends: { source: { tags: TAGS } },
  async prepare({ tree }, { target, report }) {
    // A view, such as the text for the search, has only the source.
    if (!target) return
    const found = []
    walk(tree, (node, parent) => {
      if (node.language === 'mau' && node.attributes.tags.some((tag) => tag in TAGS)) found.push({ node, parent })
    })
    for (const [index, { node, parent }] of found.entries()) {
      const text = node.content.map((line) => line.lineContent).join('\n')
      const prefix = `example-${index + 1}-`
      let result
      if (node.attributes.tags.includes('mistake'))
        result = [build.source(await messagesAbout(text), 'text', { subtype: 'message' })]
      else if (target === 'html') result = [await htmlOf(text, prefix, (problem) => report({ ...problem, at: node }))]
      else result = nodesOf(text, prefix)
      const parts = [node, build.block(result, { subtype: 'result', ...(target !== 'html' && { title: 'Result' }) })]
      if (target === 'html') parts.push(linkToEditor(text))
      parent.content[parent.content.indexOf(node)] = build.block(parts, { subtype: 'example' })
    }
  },
})

async function htmlOf(text, prefix, report) {
  const { output, warnings } = await mau.process(text, { file: 'example.mau' })
  for (const { line, message, hint } of warnings)
    report({ message: `On line ${line} of this example: ${message}`, hint })
  return build.raw(withPrefixedIds(output, prefix))
}

/** For the PDF and the EPUB, which lay the result out themselves. */
function nodesOf(text, prefix) {
  const { tree } = mau.parse(text, { file: 'example.mau' })
  walk(tree, (node) => {
    if (node.internalId) node.internalId = prefix + node.internalId
  })
  return [...tree.content, tree.closingFootnotes ?? []].flat()
}

async function messagesAbout(text) {
  try {
    const { warnings } = await mau.process(text, { file: 'post.mau' })
    if (warnings.length > 0) return warnings.join('\n')
  } catch (error) {
    if (error instanceof MauError) return String(error)
    throw error
  }
  throw new Error('this block is tagged #mistake, and has none.')
}

function linkToEditor(text) {
  const link = build.link(`editor.html#${new URLSearchParams({ text })}`, 'Open in the editor')
  return build.paragraph(link, { subtype: 'edit' })
}

/** Keeps an example's ids, and the links to them, apart from those of its page and of other examples. */
function withPrefixedIds(html, prefix) {
  return html.replace(/<[^>]+>/g, (tag) => tag.replace(/ id="|href="#|url\(#| name="(?=tabs-)/g, `$&${prefix}`))
}
