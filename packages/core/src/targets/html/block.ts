import { ownHeading } from '../../render/admonition.ts'
import type { Rendering } from '../../render/rendering.ts'
import { build } from '../../tree/build.ts'
import type { ContainerNode, EngineNode, GroupItemNode, GroupNode, ImageNode, Node } from '../../tree/nodes.ts'
import { childrenOf } from '../../tree/walk.ts'
import { languageOf } from '../structure.ts'
import { attribute, classAttribute, identity, titleOf, UNSEARCHED } from './attributes.ts'
import { escapeHtml } from './escape.ts'
import { img } from './inline.ts'
import { isTabs, tabs } from './tabs.ts'

export function block(node: ContainerNode, rendering: Rendering): string {
  const { subtype } = node.attributes
  if (subtype === 'admonition') return admonition(node, rendering)
  if (subtype !== 'quote') return plainBlock(node, rendering)
  const own = identity(node, rendering)
  const title = titleOf(node, rendering)
  const content = rendering.content(node)
  const cite = rendering.label(node, 'cite')
  return `<blockquote${own}>${title}${content}${cite === undefined ? '' : `<cite>${cite}</cite>`}</blockquote>`
}

export function plainBlock(node: ContainerNode, rendering: Rendering, icon = ''): string {
  const own = identity(node, rendering)
  const heading = rendering.heading(node)
  const title = titleOf(node, rendering) || (heading ? `<div class="title">${escapeHtml(heading)}</div>` : '')
  return `<div${own}>${icon}${title}<div class="content">${rendering.content(node)}</div></div>`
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

export function iconOf({ attributes: { kwargs } }: ContainerNode): string {
  return kwargs.icon ? `<i${attribute('class', kwargs.icon)} aria-hidden="true"></i>` : ''
}

export function image(node: ImageNode, rendering: Rendering): string {
  return figure(node, img(node, rendering), rendering, ['imageblock'])
}

export function figure(node: ImageNode | EngineNode, content: string, rendering: Rendering, classes: string[]): string {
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
  if (rendering.prepared.made.has(node)) return bare(node, [], rendering)
  const { position, attributes, labels, classes, value } = node
  return rendering.builtIn({
    ...build.source(value, languageOf(node, rendering)),
    position,
    attributes,
    labels,
    classes,
  })
}
