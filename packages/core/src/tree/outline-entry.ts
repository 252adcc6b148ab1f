import type { InlineNode, ListItemNode } from './nodes.ts'

/** An item of an outline is a name, up to its first plain space, and then a comment. */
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
