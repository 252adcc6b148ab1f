import { markdownToMau } from '@mau-js/cli/internal/markdown'
import { createMau } from '@mau-js/core'
import { tests } from 'commonmark-spec'
import { parseFragment } from 'parse5'
import { expect, test } from 'vitest'

const mau = createMau({ headerId: 'slug', highlighter: 'none', onMessage() {} })

const attribute = (node, name) => node.attrs?.find((each) => each.name === name)?.value
const textIn = (node) => node.value ?? (node.childNodes ?? []).map(textIn).join('')
const find = (node, name) =>
  node.nodeName === name ? node : node.childNodes?.map((child) => find(child, name)).find(Boolean)
const SAME = { b: 'strong', i: 'em' }

/** A page's text and elements, without the wrappers that are Mau's own, and without the paragraphs of a loose list. */
function skeleton(node, parent) {
  if (node.nodeName === '#text') return node.value.replace(/[ \t\n]+/g, ' ')
  if (node.nodeName === '#comment') return ''
  const name = SAME[node.nodeName] ?? node.nodeName
  const own = attribute(node, 'class')
  if (name === 'pre' || (own === 'code' && attribute(node, 'data-language'))) {
    const language =
      attribute(node, 'data-language') ?? attribute(find(node, 'code') ?? node, 'class')?.replace('language-', '')
    return `<pre ${language ?? 'text'} ${encodeURI(name === 'pre' ? textIn(node).replace(/\n$/, '') : textIn(node))}>`
  }
  if (own === 'imageblock') {
    const caption = find(node, 'figcaption')
    const image = find(node, 'img')
    if (caption) image.attrs.push({ name: 'title', value: textIn(caption) })
    return parent === 'li' ? `¶${skeleton(image)}¶` : `<p>${skeleton(image)}</p>`
  }
  const inside = (node.childNodes ?? []).map((child) => skeleton(child, name)).join('')
  if (name === '#document-fragment' || (name === 'span' && own === 'image')) return inside
  if (name === 'p' && parent === 'li') return `¶${inside}¶`
  const isOwn = ({ name: key, value }) =>
    (key === 'id' && /^h\d$/.test(name)) || (key === 'class' && value === 'quote') || (key === 'alt' && !value)
  const attributes = node.attrs.filter((each) => !isOwn(each)).map(({ name, value }) => ` ${name}=${plainUrl(value)}`)
  return `<${name}${attributes.sort().join('')}>${inside}</${name}>`
}

function plainUrl(value) {
  return value
    .replace(/(?:%[\dA-F]{2})+/g, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString())
    .replace(/\s+/g, ' ')
}

const BLOCK_EDGE = /[ ¶]*(<\/?(?:p|li|[ou]l|blockquote|pre|h\d|hr|br|div|table|tbody|tr|td)\b[^>]*>)[ ¶]*/g
const structureOf = (html) =>
  skeleton(parseFragment(html.trim()))
    .replace(/ +/g, ' ')
    .replace(BLOCK_EDGE, '$1')
    .replace(/ ?¶[ ¶]*/g, '¶')
    .replaceAll('<p></p>', '')
    .trim()

test('every example of the specification keeps its text and its structure, or gives a warning', {
  tags: 'heavy',
}, async () => {
  const outcomes = { differs: [], warned: [], raw: 0 }
  for (const { number, markdown, html } of tests) {
    const { text, warnings } = markdownToMau(markdown.replaceAll('→', '\t'))
    const { output } = await mau.process(text)
    const [expected, found] = [html.replaceAll('→', '\t').replace('.md"', '.mau"'), output].map(structureOf)
    if (/\[raw\]\(|\[engine=raw\]/.test(text)) outcomes.raw++
    if (warnings.length > 0) outcomes.warned.push(number)
    else if (expected !== found) outcomes.differs.push(number)
  }
  // The manual has these figures.
  expect([tests.length, outcomes]).toEqual([
    652,
    { differs: [], warned: [143, 144, 146, 148, 163, 602, 606, 608, 611, 612], raw: 84 },
  ])
})
