import type { ThemeContext } from '@mau-js/compiler/internal/host'
import type { Node, NodeOf } from '@mau-js/core'
import { childrenOf, isHarmless } from '@mau-js/core/internal/tree'
import { framed, titleAbove, use } from './use.ts'

export function cardGrid(node: NodeOf<'block' | 'list'>, context: ThemeContext): string {
  const cards = node.type === 'list' ? cardsOfItems(node, context) : context.rendering.renderAll(childrenOf(node))
  return framed(node, titleAbove(node, context) + use('CardGrid', {}, cards, context), context)
}

/** A link with no icon and at most one paragraph is a `LinkCard`. */
export function card(node: NodeOf<'block'>, context: ThemeContext): string {
  const { rendering, asProp } = context
  const { href, icon } = node.attributes.kwargs
  const title = asProp(() => rendering.label(node, 'title')) ?? ''
  const [link] = node.labels.title?.content ?? []
  const body = childrenOf(node)
  const isShort = body.length < 2 && body.every(({ type }) => type === 'paragraph')
  if (!href || icon || !isShort || link?.type !== 'macro-link' || !isHarmless(link.target, link, rendering))
    return framed(node, use('Card', { title, icon }, rendering.renderAll(body), context), context)

  const props = asProp(() => ({
    href: link.target,
    title: rendering.within('inLink', () => rendering.renderAll(link.content)),
    description: body[0]?.type === 'paragraph' ? rendering.lines(body[0]) : undefined,
  }))
  return framed(node, use('LinkCard', props, '', context), context)
}

/** The bold words that an item starts with are its card's title, or else all of its line. */
function cardsOfItems(list: NodeOf<'list'>, context: ThemeContext): string {
  const { rendering, asProp } = context
  const cards: { title: Node[]; body: string }[] = []
  for (const child of list.content) {
    if (child.type === 'list') {
      // In the tree a nested list follows the item that it belongs to.
      const last = cards.pop() ?? { title: [], body: '' }
      cards.push({ ...last, body: last.body + rendering.render(child) })
      continue
    }
    const [first, ...rest] = child.content
    const isTitled = first?.type === 'style' && first.style === 'star'
    const text = isTitled && rest.length > 0 ? `<p>${rendering.renderAll(rest)}</p>` : ''
    cards.push({
      title: isTitled ? first.content : child.content,
      body: text + rendering.renderAll(child.blocks ?? []),
    })
  }
  return cards
    .map(({ title, body }) => use('Card', { title: asProp(() => rendering.renderAll(title)) }, body, context))
    .join('')
}
