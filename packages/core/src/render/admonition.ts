import type { ContainerNode } from '../tree/nodes.ts'
import { ENGLISH, type Words } from '../words/words.ts'

const KINDS = ['note', 'tip', 'important', 'warning', 'caution', 'danger'] as const

export interface Admonition {
  /** `note`, `warning`, or whatever else its class says. */
  kind: string
  /** What heads it if it has no title, as plain text. */
  heading: string
}

export function admonitionOf(node: ContainerNode, words: Words): Admonition | undefined {
  const { subtype, kwargs } = node.attributes
  if (subtype !== 'admonition') return undefined
  const kind = kwargs.class || node.classes[0] || 'note'
  const title = kwargs.title || kind.replace(/^./u, (first) => first.toUpperCase())
  return { kind, heading: ownHeading(kind, title, words) ?? title }
}

/** The title that an alias such as `@note` gives is in the tree in English, and is shown in the document's language. */
export function ownHeading(kind: string | undefined, title: string, words: Words): string | undefined {
  const own = KINDS.find((one) => one === kind && ENGLISH[one] === title)
  return own && words[own]
}
