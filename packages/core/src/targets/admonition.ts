import type { ContainerNode } from '../tree/nodes.ts'

/** `note`, `warning`, or whatever else an admonition's class says. Nothing for other blocks. */
export function admonitionKind({ attributes, classes }: ContainerNode): string | undefined {
  if (attributes.subtype !== 'admonition') return undefined
  return attributes.kwargs.class || classes[0] || 'note'
}

/** What heads an admonition that has no title. */
export function headingOfKind(kind: string): string {
  return kind.replace(/^./u, (first) => first.toUpperCase())
}
