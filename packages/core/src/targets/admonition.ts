import type { ContainerNode } from '../tree/nodes.ts'

export interface Admonition {
  /** `note`, `warning`, or whatever else its class says. */
  kind: string
  /** What heads it if it has no title, as plain text. */
  heading: string
}

export function admonitionOf(node: ContainerNode): Admonition | undefined {
  const { subtype, kwargs } = node.attributes
  if (subtype !== 'admonition') return undefined
  const kind = kwargs.class || node.classes[0] || 'note'
  return { kind, heading: kwargs.title || kind.replace(/^./u, (first) => first.toUpperCase()) }
}
