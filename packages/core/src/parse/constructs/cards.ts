import { constructOf } from '../../tree/constructs.ts'
import { dictionary, NO_ATTRIBUTES } from '../../tree/empty.ts'
import type { ContainerNode, InlineNode, LabelNode } from '../../tree/nodes.ts'

/** In `[@cards]`, a block that says nothing else of itself is a card. */
export function withCards(grid: ContainerNode): ContainerNode {
  const content = grid.content.map((node) => {
    if (node.type !== 'block' || node.attributes.subtype !== null || constructOf(node)) return node
    const internalTags = [...node.attributes.internalTags, 'card']
    return asCard({ ...node, attributes: { ...node.attributes, subtype: 'card', internalTags } })
  })
  return { ...grid, content }
}

/** `href=` makes the title a link, so it is resolved, checked and rendered as any other. */
export function asCard(card: ContainerNode): ContainerNode {
  const { href, title: named = href } = card.attributes.kwargs
  if (named === undefined) return card
  const plain = { position: card.labels.title?.position ?? card.position, attributes: NO_ATTRIBUTES }
  const text: InlineNode[] = card.labels.title?.content ?? [{ type: 'text', ...plain, value: named }]
  const content: InlineNode[] = href ? [{ type: 'macro-link', ...plain, target: href, content: text }] : text
  const title: LabelNode = { type: 'label', ...plain, role: 'title', content }
  return { ...card, labels: dictionary({ ...card.labels, title }) }
}
