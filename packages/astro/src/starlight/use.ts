import type { ThemeContext } from '@mau-js/compiler/internal/host'
import type { Node } from '@mau-js/core'
import { identity, plainText } from '@mau-js/core/internal/tree'
import type { ComponentName } from '../runtime/starlight/components.ts'
import { runtimeFile } from '../runtime-file.ts'

export const COMPONENTS = runtimeFile('starlight/components.js')

/** What stands in the HTML for one of Starlight's components. */
export function use(component: ComponentName, props: object, children: string, context: ThemeContext): string {
  return context.use(COMPONENTS, { component, props }, children)
}

export function titleTextOf(node: Node): string | undefined {
  return 'labels' in node && node.labels.title ? plainText(node.labels.title.content) : undefined
}

/** For a component that has no title of its own. */
export function titleAbove(node: Extract<Node, { labels: unknown }>, { rendering }: ThemeContext): string {
  const title = rendering.label(node, 'title')
  return title === undefined ? '' : `<div class="title">${title}</div>`
}

/** A subtype is also a class, which our stylesheet would style. */
export function withoutSubtype<Of extends Node>(node: Of): Of {
  return { ...node, attributes: { ...node.attributes, subtype: null } }
}

/** Starlight's components take no id and no classes, so an element around them has the author's. */
export function framed(node: Node, html: string, { rendering }: ThemeContext): string {
  const own = identity(withoutSubtype(node), rendering)
  return own ? `<div${own}>${html}</div>` : html
}
