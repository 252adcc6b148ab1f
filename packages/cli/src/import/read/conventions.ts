import { nameToEmoji } from 'gemoji'
import type { Heading, Paragraph, Root, RootContent } from 'mdast'
import { type Dialect, type Flavour, isPythonMarkdown } from '../flavour.ts'
import { anchorTextOf } from './anchor-text.ts'
import { childrenOf, textOf, visit } from './nodes.ts'
import { propsInBraces } from './tags.ts'

// What tools make of text that Markdown itself leaves alone.

const SHORTCODE = /(?<![\w:]):([\w+-]+):(?![\w:])/g
const VUE_FIELD = /\{\{\s*\$frontmatter\.(\w+)\s*\}\}/g

const withEmoji = (text: string, replace: (emoji: string) => string) =>
  text.replace(SHORTCODE, (code, name) => (Object.hasOwn(nameToEmoji, name) ? replace(nameToEmoji[name] ?? '') : code))

const hasAttributes = (flavour: Flavour) => flavour === 'vitepress' || isPythonMarkdown(flavour)

/** The attributes at the end of a block, and those after a link or an image. */
function attributePatterns({ flavour, delimiters = ['{', '}'] }: Dialect) {
  const [left, right] = delimiters.map((signs) => signs.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
  const pair = String.raw`[\w-]+=(?:"[^"]*"|'[^']*'|[^\s}"']+)`
  const one = String.raw`[#.][\w-]+|data-[\w-]+|download|${pair}`
  const ofBlock = String.raw`[#.][^\s{}]+${flavour === 'vitepress' ? `|${pair}` : ''}`
  return {
    ofBlock: new RegExp(String.raw`\s*${left}:?\s*((?:${ofBlock})(?:\s+(?:${ofBlock}))*)\s*${right}\s*$`),
    ofLink: new RegExp(String.raw`^${left}:?\s*((?:(?:${one})(?:\s+|(?=${right})))+)${right}`),
  }
}

const ID_IN_BRACES = attributePatterns({ flavour: 'unknown' }).ofBlock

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
  const takers = hasAttributes(flavour) ? /^(?:link|image|emphasis|strong|inlineCode)/ : /^(?:link|image)/
  const { ofBlock, ofLink } = attributePatterns(dialect)
  visit(tree, (node) => {
    readAttributeLists(childrenOf(node), ofLink, takers)
    if (isVitePress) withoutWwwLinks(childrenOf(node), source)
    if (node.type === 'paragraph' && hasAttributes(flavour)) readBlockAttributes(node, ofBlock)
    if (node.type === 'heading') {
      readBlockAttributes(node, ofBlock)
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
function readBlockAttributes(block: Heading | Paragraph, pattern: RegExp): void {
  const last = block.children.at(-1)
  const isComment = last?.type === 'comment' && block.type === 'heading'
  if (last?.type !== 'text' && last?.type !== 'headingId' && !isComment) return
  const match = isComment ? ID_IN_BRACES.exec(`{${last.value}}`) : pattern.exec(last.value)
  if (!match) return
  // On its own, it is meant for the table or the list before it.
  if (block.type === 'paragraph' && match.index === 0 && block.children.length === 1) {
    block.children = [{ type: 'attributes', value: match[0], props: [], position: block.position }]
    return
  }
  const props = propsInBraces(match[1] ?? '')
  const valuesOf = (wanted: string) => props.filter(({ name }) => name === wanted).map(({ value }) => String(value))
  block.data = { ...block.data, id: valuesOf('id').at(-1), classes: valuesOf('class').join(',') || undefined }
  if (props.some(({ name }) => name !== 'id' && name !== 'class')) block.data.otherAttributes = match[0].trim()
  if (last.type === 'text') last.value = last.value.slice(0, match.index)
  else block.children.pop()
}

/** An image takes such a list for its own. */
function readAttributeLists(nodes: RootContent[], pattern: RegExp, takers: RegExp): void {
  for (const [index, node] of nodes.entries()) {
    const before = nodes[index - 1]
    if (node.type !== 'text' || !before || !takers.test(before.type)) continue
    const [list, inside = ''] = pattern.exec(node.value) ?? []
    if (list === undefined) continue
    node.value = node.value.slice(list.length)
    const props = propsInBraces(inside)
    if (before.type === 'image' || before.type === 'imageReference') {
      const size = props.filter(({ name }) => name === 'width' || name === 'height')
      const others = props.filter((prop) => !size.includes(prop))
      before.data = { ...Object.fromEntries(size.map(({ name, value }) => [name, String(value)])), others }
    } else nodes.splice(index, 0, { type: 'attributes', value: list, props, position: node.position })
  }
}

/** VitePress links a bare URL only if it has a scheme. */
function withoutWwwLinks(nodes: RootContent[], source: string): void {
  for (const [index, node] of nodes.entries()) {
    if (node.type !== 'link' || source[node.position?.start.offset ?? -1] === '[') continue
    const value = textOf(node.children)
    if (node.url === `http://${value}`) nodes[index] = { type: 'text', value, position: node.position }
  }
}
