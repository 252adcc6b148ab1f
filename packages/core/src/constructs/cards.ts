import type { Plugin } from '../plugins/plugin.ts'
import { iconOf, plainBlock } from '../targets/html/block.ts'
import { dictionary, NO_ATTRIBUTES } from '../tree/empty.ts'
import type { ContainerNode, InlineNode, LabelNode } from '../tree/nodes.ts'
import { look, named } from './built-in.ts'

/** In `[@cards]`, a block that says nothing else of itself is a card. */
function withCards(grid: ContainerNode): ContainerNode {
  const content = grid.content.map((node) => {
    if (node.type !== 'block' || node.attributes.subtype !== null) return node
    const internalTags = [...node.attributes.internalTags, 'card']
    return asCard({ ...node, attributes: { ...node.attributes, subtype: 'card', internalTags } })
  })
  return { ...grid, content }
}

/** `href=` makes the title a link, so it is resolved, checked and rendered as any other. */
function asCard(card: ContainerNode): ContainerNode {
  const { href, title: named = href } = card.attributes.kwargs
  if (named === undefined) return card
  const plain = { position: card.labels.title?.position ?? card.position, attributes: NO_ATTRIBUTES }
  const text: InlineNode[] = card.labels.title?.content ?? [{ type: 'text', ...plain, value: named }]
  const content: InlineNode[] = href ? [{ type: 'macro-link', ...plain, target: href, content: text }] : text
  const title: LabelNode = { type: 'label', ...plain, role: 'title', content }
  return { ...card, labels: dictionary({ ...card.labels, title }) }
}

export const cards: Plugin = {
  name: 'cards',
  constructs: {
    cards: {
      kind: 'block',
      description: 'A grid of cards: its blocks, or the items of its list.',
      content: 'list-or-nodes',
      parse: ({ node }) => (node.type === 'block' ? withCards(node) : node),
    },
    card: {
      kind: 'block',
      description: 'One card.',
      content: 'nodes',
      parameters: {
        href: { description: 'Where its title leads.', is: 'url' },
        title: named('In place of a label.'),
        icon: named('The CSS classes of an icon.'),
      },
      parse: ({ node }) => asCard(node),
      render: { html: look((node: ContainerNode, out) => plainBlock(node, out, iconOf(node))) },
    },
  },
}
