import { build, type InlineNode, type Node, type NodeOf } from '@mau-js/core'

/**
 * What the plugin adds to a tree is made of ordinary nodes, so every target shows it. A target that can do better, as
 * with page numbers, knows them by these classes: `roleOf(node)`.
 */
const ROLES = [
  // A span, and then a space, at the start of a header: `1.2`.
  'header-number',
  // A span at the start of the title of a numbered node: `Figure 1.2`, with `kind` and `number` among its arguments.
  // If the author gave a title, one text node such as `: ` and that title follow. The numbered node has an `id`.
  'caption-number',
  // An empty span with an `id`, as the content of the macro `index`.
  'index-mark',
  // A block. For each initial it holds an `index-letter` paragraph and a list, in which subterms are a nested list.
  'book-index',
  'index-letter',
  // A span that ends an entry of the index: links to its marks, with `, ` between them.
  'index-places',
  // A span around a citation, which holds a link to its entry if the book has a bibliography.
  'citation',
  // A block of `bibliography-entry` paragraphs, each with an `id`.
  'bibliography',
  'bibliography-entry',
  // A span, and then a space, at the start of an entry in the numeric style: `[1]`.
  'bibliography-label',
  // In the book's own file: the header of a part, and a list of links to chapters.
  'book-part',
  'book-contents',
] as const

export type Role = (typeof ROLES)[number]

export function roleOf(node: Node | undefined): Role | undefined {
  const name = node?.type === 'macro-class' ? node.classes[0] : node?.attributes.subtype
  return ROLES.find((role) => role === name)
}

export function span(
  role: Role,
  content: string | readonly (string | InlineNode)[],
  kwargs: Record<string, string> = {},
): NodeOf<'macro-class'> {
  const { position, attributes, content: nodes } = build.style('star', content)
  return { type: 'macro-class', position, attributes: { ...attributes, kwargs }, classes: [role], content: nodes }
}

/** A header's content without the number at its start. */
export function withoutNumber(content: InlineNode[]): InlineNode[] {
  return roleOf(content[0]) === 'header-number' ? content.slice(2) : content
}

/** The parser gives such a link its URL as text. */
export function hasNoText({ content: [first, second], target }: NodeOf<'macro-link'>): boolean {
  return !second && first?.type === 'text' && first.value === target
}
