import type { Rendering } from '../../render/rendering.ts'
import { constructOf, summaryOf } from '../../tree/constructs.ts'
import type { ContainerNode, EngineNode, GroupItemNode, GroupNode, ImageNode, Node } from '../../tree/nodes.ts'
import { childrenOf } from '../../tree/walk.ts'
import { ownHeading } from '../admonition.ts'
import { attribute, classAttribute, identity, titleOf } from './attributes.ts'
import { escapeHtml } from './escape.ts'
import { img } from './inline.ts'
import { isTabs, tabs } from './tabs.ts'

/** A search for "note" should not find every page that has one. */
const UNSEARCHED = ' data-pagefind-ignore'

export function block(node: ContainerNode, rendering: Rendering): string {
  const { subtype } = node.attributes
  if (subtype === 'admonition') return admonition(node, rendering)
  const summary = summaryOf(node, rendering.words)
  if (summary) return details(node, summary, rendering)
  const own = identity(node, rendering)
  const title = (constructOf(node) === 'card' ? iconOf(node) : '') + titleOf(node, rendering)
  const content = rendering.renderAll(childrenOf(node))
  if (subtype !== 'quote') return `<div${own}>${title}<div class="content">${content}</div></div>`
  const cite = rendering.label(node, 'cite')
  return `<blockquote${own}>${title}${content}${cite === undefined ? '' : `<cite>${cite}</cite>`}</blockquote>`
}

/** `title=` is how an alias such as `@note` gives a title, for when the author gives none. */
function admonition(node: ContainerNode, rendering: Rendering): string {
  const { kwargs } = node.attributes
  const own = identity(node, rendering, 'admonition', kwargs.class)
  const heading = kwargs.title && ownHeading(kwargs.class, kwargs.title, rendering.words)
  const given = kwargs.title
    ? `<div class="title"${heading ? UNSEARCHED : ''}>${escapeHtml(heading ?? kwargs.title)}</div>`
    : ''
  const title = titleOf(node, rendering) || given
  // Under a title of the author's, only the colour would tell a warning from a tip.
  const kind = heading && title !== given ? ` role="note"${attribute('aria-label', heading)}` : ''
  return `<div${own}${kind}>${iconOf(node)}<div class="content">${title}<div>${rendering.renderAll(childrenOf(node))}</div></div></div>`
}

function iconOf({ attributes: { kwargs } }: ContainerNode): string {
  return kwargs.icon ? `<i${attribute('class', kwargs.icon)} aria-hidden="true"></i>` : ''
}

function details(node: ContainerNode, summary: string, rendering: Rendering): string {
  const own = identity(node, rendering) + (node.attributes.kwargs.open === 'true' ? ' open' : '')
  const title = rendering.label(node, 'title')
  const isOurs = title === undefined && !node.attributes.kwargs.title
  return `<details${own}><summary${isOurs ? UNSEARCHED : ''}>${title ?? escapeHtml(summary)}</summary><div class="content">${rendering.renderAll(childrenOf(node))}</div></details>`
}

export function image(node: ImageNode, rendering: Rendering): string {
  return figure(node, img(node, rendering), rendering, ['imageblock'])
}

function figure(node: ImageNode | EngineNode, content: string, rendering: Rendering, classes: string[]): string {
  const caption = titleOf(node, rendering, 'figcaption')
  return `<div${identity(node, rendering, ...classes)}><figure class="content">${content}${caption}</figure></div>`
}

export function group(node: GroupNode, rendering: Rendering): string {
  if (isTabs(node)) return tabs(node, rendering)
  const own = identity(node, rendering, 'blockgroup', node.name)
  return `<div${own}>${titleOf(node, rendering)}${rendering.renderAll(node.items)}</div>`
}

export function groupItem(node: GroupItemNode, rendering: Rendering): string {
  return `<div${classAttribute(['blockgroup-item', node.slot])}>${rendering.render(node.block)}</div>`
}

/** Content with no element of its own gets one only to carry a title, an id or classes. */
export function bare(
  node: Extract<Node, { labels: unknown }>,
  children: readonly Node[],
  rendering: Rendering,
): string {
  const own = identity(node, rendering)
  const title = titleOf(node, rendering)
  const content = rendering.content(node, children)
  return own || title ? `<div${own}>${title}${content}</div>` : content
}

export function engine(node: EngineNode, rendering: Rendering): string {
  const { engine } = node
  if (rendering.settings.engines.has(engine)) return bare(node, [], rendering)
  const content = rendering.content(node, [])
  if (engine === 'run') return `<div${identity(node, rendering, engine)}>${titleOf(node, rendering)}${content}</div>`
  // A long formula scrolls, and what scrolls must be reachable from the keyboard.
  const shown = engine === 'math' ? `<div class="formula" tabindex="0">${content}</div>` : content
  return figure(node, shown, rendering, engine === 'math' ? [engine] : ['imageblock', 'diagram'])
}
