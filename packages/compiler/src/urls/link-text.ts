import type { InlineNode, NodeOf } from '@mau-js/core'
import { plainText } from '@mau-js/core/internal/tree'
import type { LinkText } from './link.ts'

/** The parser gives such a link its URL as text, at the link's own position. */
export function hasNoText({ content: [first, second], target, position }: NodeOf<'macro-link'>): boolean {
  return !second && first?.type === 'text' && first.value === target && first.position === position
}

/** Styles and code are kept. Of links, images and macros only the words are. */
export function linkTextOf(nodes: readonly InlineNode[]): LinkText {
  return nodes.map((node) =>
    node.type === 'style'
      ? { type: 'style', style: node.style, content: linkTextOf(node.content) }
      : { type: node.type === 'verbatim' ? 'verbatim' : 'text', value: plainText([node]) },
  )
}

/** The nodes that take the place of the link's URL. */
export function contentFrom(text: LinkText, link: NodeOf<'macro-link'>): InlineNode[] {
  const { position, attributes } = link.content[0] ?? link
  return text.map((part) =>
    part.type === 'style'
      ? { ...part, position, attributes, content: contentFrom(part.content, link) }
      : { ...part, position, attributes },
  )
}
