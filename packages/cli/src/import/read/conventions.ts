import { nameToEmoji } from 'gemoji'
import type { Heading, Paragraph, Root, RootContent } from 'mdast'
import { type Dialect, isPythonMarkdown } from '../flavour.ts'
import { anchorTextOf } from './anchor-text.ts'
import { childrenOf, visit } from './nodes.ts'
import { propsInBraces } from './tags.ts'

// What tools make of text that Markdown itself leaves alone.

const BLOCK_ATTRIBUTES = /\s*\{:?\s*((?:[#.][^\s{}]+\s*)+)\}\s*$/
const ATTRIBUTE_LIST = /^\{:?\s*((?:(?:[#.][\w-]+|data-[\w-]+|[\w-]+=(?:"[^"]*"|'[^']*'|[^\s}"']+))(?:\s+|(?=\})))+)\}/
const SHORTCODE = /(?<![\w:]):([\w+-]+):(?![\w:])/g
const VUE_FIELD = /\{\{\s*\$frontmatter\.(\w+)\s*\}\}/g

const withEmoji = (text: string, replace: (emoji: string) => string) =>
  text.replace(SHORTCODE, (code, name) => (Object.hasOwn(nameToEmoji, name) ? replace(nameToEmoji[name] ?? '') : code))

export function readConventions(
  tree: Root,
  dialect: Dialect,
  frontMatter: Record<string, unknown>,
  source: string,
): void {
  const { flavour } = dialect
  const footnotes = new Map<string, number>()
  visit(tree, (node) => {
    if (node.type === 'footnoteReference' && !footnotes.has(node.identifier))
      footnotes.set(node.identifier, footnotes.size + 1)
  })
  const isVitePress = flavour === 'vitepress'
  const hasEmoji = isVitePress || flavour === 'docusaurus'
  visit(tree, (node) => {
    readAttributeLists(childrenOf(node))
    if (node.type === 'paragraph' && (isVitePress || isPythonMarkdown(flavour))) readBlockAttributes(node)
    if (node.type === 'heading') {
      readBlockAttributes(node)
      // VitePress leaves an emoji out of an id, and Docusaurus takes its name.
      const text = anchorTextOf(node, dialect, { text: source, footnotes })
      node.data = { ...node.data, anchorText: isVitePress ? withEmoji(text, () => '') : text }
    }
    if (node.type === 'text' && hasEmoji) node.value = withEmoji(node.value, (emoji) => emoji)
    if (node.type === 'text' && isVitePress) {
      node.value = node.value.replace(VUE_FIELD, (code, name) =>
        /string|number/.test(typeof frontMatter[name]) ? String(frontMatter[name]) : code,
      )
    }
  })
}

/** `{#id}`, with classes or without, and after a heading the same in a comment. */
function readBlockAttributes(block: Heading | Paragraph): void {
  const last = block.children.at(-1)
  const isComment = last?.type === 'comment' && block.type === 'heading'
  if (last?.type !== 'text' && last?.type !== 'headingId' && !isComment) return
  const match = BLOCK_ATTRIBUTES.exec(isComment ? `{${last.value}}` : last.value)
  if (!match || (block.type === 'paragraph' && match.index === 0 && block.children.length === 1)) return
  const props = propsInBraces(match[1] ?? '')
  const valuesOf = (wanted: string) => props.filter(({ name }) => name === wanted).map(({ value }) => String(value))
  block.data = { ...block.data, id: valuesOf('id').at(-1), classes: valuesOf('class').join(',') || undefined }
  if (last.type === 'text') last.value = last.value.slice(0, match.index)
  else block.children.pop()
}

/** An image takes its size from such a list. */
function readAttributeLists(nodes: RootContent[]): void {
  for (const [index, node] of nodes.entries()) {
    const before = nodes[index - 1]
    if (node.type !== 'text' || !before || !/^(?:link|image)/.test(before.type)) continue
    const [list, inside = ''] = ATTRIBUTE_LIST.exec(node.value) ?? []
    if (list === undefined) continue
    node.value = node.value.slice(list.length)
    let props = propsInBraces(inside)
    if (before.type === 'image' || before.type === 'imageReference') {
      const size = props.filter(({ name }) => name === 'width' || name === 'height')
      before.data = Object.fromEntries(size.map(({ name, value }) => [name, String(value)]))
      props = props.filter((prop) => !size.includes(prop))
    }
    if (props.length > 0) nodes.splice(index, 0, { type: 'attributes', value: list, position: node.position })
  }
}
