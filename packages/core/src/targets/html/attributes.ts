import type { Rendering } from '../../render/rendering.ts'
import { classListOf } from '../../tree/attributes.ts'
import { NO_ATTRIBUTES } from '../../tree/empty.ts'
import type { Labels, Node } from '../../tree/nodes.ts'
import { perRendering } from '../per-rendering.ts'
import { escapeHtml } from './escape.ts'

/** A search for "note" should not find every page that has one. */
export const UNSEARCHED = ' data-pagefind-ignore'

export function attribute(name: string, value: string | null | undefined): string {
  return value === null || value === undefined ? '' : ` ${name}="${escapeHtml(value)}"`
}

const namesGiven = perRendering(() => new Map<string, number>())

/** A screen reader lists a page's controls by name, so one that is given again gets a number. */
export function ownName(name: string, rendering: Rendering): string {
  const count = (namesGiven(rendering).get(name) ?? 0) + 1
  namesGiven(rendering).set(name, count)
  return attribute('aria-label', count === 1 ? name : `${name} (${count})`)
}

export function classAttribute(classes: readonly (string | null | undefined)[]): string {
  const names = classes.length === 1 ? classes[0] : [...new Set(classes)].filter(Boolean).join(' ')
  return names ? attribute('class', names) : ''
}

/** Nothing for a copy, or when the id is in the page already. */
export function idAttribute(id: string | undefined, rendering: Rendering): string {
  return id && !rendering.inCopy && rendering.anchors.claim(id) ? attribute('id', id) : ''
}

/** A node's `id=` and its classes: the element's own, then its subtype and its `classes`. */
export function identity(node: Node, rendering: Rendering, ...own: (string | undefined)[]): string {
  return idAttribute(node.attributes.kwargs.id, rendering) + classesOf(node, own)
}

export function classesOf(node: Node, own: (string | undefined)[]): string {
  const { attributes } = node
  if (attributes === NO_ATTRIBUTES && own.length === 0 && !('classes' in node)) return ''
  const classes = classListOf(node)
  return classAttribute(attributes.subtype || classes.length > 0 ? [...own, attributes.subtype, ...classes] : own)
}

export function titleOf(node: { labels: Labels }, rendering: Rendering, element = 'div'): string {
  const title = rendering.label(node, 'title')
  return title === undefined ? '' : `<${element} class="title">${title}</${element}>`
}
