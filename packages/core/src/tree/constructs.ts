import type { Words } from '../words/words.ts'
import type { Attributes, ContainerNode, InlineNode, ListItemNode } from './nodes.ts'

const CONSTRUCTS = ['list', 'steps', 'tasks', 'tree', 'cards', 'card', 'details'] as const

/** What a built-in alias makes of a node. It is an internal tag, so that an author's own `[*steps]` is left alone. */
export type Construct = (typeof CONSTRUCTS)[number]

export function constructOf({ attributes: { internalTags } }: { attributes: Attributes }): Construct | undefined {
  return internalTags.length === 0 ? undefined : CONSTRUCTS.find((name) => internalTags.includes(name))
}

/** What heads a `[@details]` that has no title, as plain text. */
export function summaryOf(node: ContainerNode, words: Words): string | undefined {
  return constructOf(node) === 'details' ? node.attributes.kwargs.title || words.details : undefined
}

/** An item of a `[@tree]` is a name, up to its first plain space, and then a comment. */
export function treeEntryOf({ content }: ListItemNode): { name: InlineNode[]; comment: InlineNode[] } {
  const at = content.findIndex((node) => node.type === 'text' && /[ \t]/.test(node.value))
  const split = content[at]
  if (split?.type !== 'text') return { name: content, comment: [] }
  const space = split.value.search(/[ \t]/)
  const part = (value: string) => (value === '' ? [] : [{ ...split, value }])
  return {
    name: [...content.slice(0, at), ...part(split.value.slice(0, space))],
    comment: [...part(split.value.slice(space).trimStart()), ...content.slice(at + 1)],
  }
}
