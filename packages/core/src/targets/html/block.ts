import type { Rendering } from '../../render/rendering.ts'
import type { ContainerNode, EngineNode, GroupItemNode, GroupNode, ImageNode, Node } from '../../tree/nodes.ts'
import { childrenOf } from '../../tree/walk.ts'
import { attribute, classAttribute, identity, titleOf } from './attributes.ts'
import { escapeHtml } from './escape.ts'
import { img } from './inline.ts'
import { isTabs, tabs } from './tabs.ts'

export function block(node: ContainerNode, rendering: Rendering): string {
  const { subtype } = node.attributes
  if (subtype === 'admonition') return admonition(node, rendering)
  const own = identity(node, rendering)
  const title = titleOf(node, rendering)
  const content = rendering.renderAll(childrenOf(node))
  if (subtype !== 'quote') return `<div${own}>${title}<div class="content">${content}</div></div>`
  const cite = rendering.label(node, 'cite')
  return `<blockquote${own}>${title}${content}${cite === undefined ? '' : `<cite>${cite}</cite>`}</blockquote>`
}

/** `title=` is how an alias such as `@note` gives a title, for when the author gives none. */
function admonition(node: ContainerNode, rendering: Rendering): string {
  const { kwargs } = node.attributes
  const own = identity(node, rendering, 'admonition', kwargs.class)
  const icon = kwargs.icon ? `<i${attribute('class', kwargs.icon)} aria-hidden="true"></i>` : ''
  const title = titleOf(node, rendering) || (kwargs.title ? `<div class="title">${escapeHtml(kwargs.title)}</div>` : '')
  return `<div${own}>${icon}<div class="content">${title}<div>${rendering.renderAll(childrenOf(node))}</div></div></div>`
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
  return figure(node, shown, rendering, engine === 'math' ? [engine] : ['imageblock', engine])
}
