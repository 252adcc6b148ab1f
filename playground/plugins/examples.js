import { build, createMau, MauError, walk } from '@mau-js/core'

/** An example is a document of its own, so it shows what Mau does with no options, and takes nothing from its page. */
const mau = createMau()

const TAGS = ['example', 'mistake']

/** A filter. It puts each block of Mau that is tagged `#example` or `#mistake` beside what comes of it. */
export function showExamples(tree) {
  const found = []
  walk(tree, (node, parent) => {
    if (node.type !== 'source' || node.language !== 'mau') return
    if (node.attributes.tags.some((tag) => TAGS.includes(tag))) found.push({ node, parent })
  })
  for (const [index, { node, parent }] of found.entries()) {
    const result = {
      type: 'engine',
      engine: 'example',
      value: node.content.map((line) => line.lineContent).join('\n'),
      position: node.position,
      attributes: { ...node.attributes, kwargs: { prefix: `example-${index + 1}-` }, subtype: 'result' },
      labels: {},
      classes: [],
    }
    parent.content[parent.content.indexOf(node)] = build.block([node, result], { subtype: 'example' })
  }
}

export async function exampleEngine(text, { node, warn }) {
  const { tags, kwargs } = node.attributes
  if (tags.includes('mistake')) return [build.source(await messagesAbout(text), 'text', { subtype: 'message' })]
  const { output, warnings } = await mau.process(text, { file: 'example.mau' })
  for (const { line, message, hint } of warnings) warn(`On line ${line} of this example: ${message}`, hint)
  return withPrefixedIds(output, kwargs.prefix)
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

/** Keeps an example's ids, and the links to them, apart from those of its page and of other examples. */
function withPrefixedIds(html, prefix) {
  return html.replace(/<[^>]+>/g, (tag) => tag.replace(/ id="|href="#|url\(#| name="(?=tabs-)/g, `$&${prefix}`))
}
