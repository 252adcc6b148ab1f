import { errorAt } from '../../diagnostics/diagnostic.ts'
import { limitError } from '../../options/limits.ts'
import { Span, writtenAt } from '../../source/source-file.ts'
import { dictionary, NO_ATTRIBUTES, NO_LABELS } from '../../tree/empty.ts'
import type { BlockNode, ContainerNode, ListItemNode, ListNode, Node, Position } from '../../tree/nodes.ts'
import { childrenOf } from '../../tree/walk.ts'
import type { Attached } from '../attachments.ts'
import type { ParseState } from '../state.ts'
import { firstNumber } from './list.ts'

/** An item, and whether its own marker is a number's. */
export type Marked = [item: ListItemNode, ordered: boolean]

export function startsWithItem({ content: [first] }: ContainerNode): boolean {
  return first !== undefined && itemsOf(first).length > 0
}

/** The one list that a `[@list]` block stands for: whatever follows an item in it belongs to that item. */
export function listIn(
  block: ContainerNode,
  name: string,
  attached: Attached,
  autoStart: number,
  state: ParseState,
): ListNode {
  const { position, content } = block
  const { document } = state
  const [first] = content
  if (!first || !startsWithItem(block)) {
    const message = `A block with @${name} must start with a list item.`
    throw errorAt(first?.position ?? position, 'bad-arguments', message, 'Start a line with "* " or "# ".')
  }

  const items: Marked[] = []
  for (const node of content) {
    const more = itemsOf(node)
    const last = items.at(-1)?.[0]
    if (!last || continues(node, more, items[0] as Marked)) for (const item of more) items.push(item)
    else if (last.blocks) last.blocks.push(node)
    else last.blocks = [node]
  }

  const list = nestItems(items, position, state)
  const inner = first.type === 'list' ? first : list
  // The block's classes have become a field, which a list does not have.
  const classes = block.classes.length > 0 ? { classes: block.classes.join(',') } : undefined
  list.attributes = {
    ...block.attributes,
    kwargs: dictionary({ ...inner.attributes.kwargs, ...block.attributes.kwargs, ...classes }),
  }
  list.labels = inner.labels === NO_LABELS ? block.labels : dictionary({ ...inner.labels, ...block.labels })
  document.nextListNumber = autoStart
  list.start = 'start' in block.attributes.kwargs ? firstNumber(attached, state) : inner.start
  if (list.ordered) document.nextListNumber = list.start + list.content.filter(({ type }) => type !== 'list').length

  const { limits } = document.settings
  if (document.depth + heightOf(list) > limits.nesting) throw limitError(position, limits, 'nesting')
  return list
}

/** A list with arguments or a title is a list of its own, and so are bullets under a step. */
function continues(node: BlockNode, [next]: Marked[], [top, ordered]: Marked): boolean {
  if (!next || node.attributes !== NO_ATTRIBUTES || ('labels' in node && node.labels !== NO_LABELS)) return false
  return next[0].level > top.level || next[1] === ordered
}

/** A marker alone on its line is an item that has only blocks. */
function itemsOf(node: BlockNode): Marked[] {
  if (node.type === 'list') {
    return node.content.flatMap((child): Marked[] => (child.type === 'list' ? itemsOf(child) : [[child, node.ordered]]))
  }
  const marker = node.type === 'paragraph' ? writtenAt(node.position).trim() : ''
  if (!/^[*#]+$/.test(marker)) return []
  const { position } = node
  return [
    [{ type: 'list-item', position, attributes: NO_ATTRIBUTES, level: marker.length, content: [] }, marker[0] === '#'],
  ]
}

/** One list of items, the deeper ones in lists of their own. */
export function nestItems(items: readonly Marked[], position: Position, { document }: ParseState): ListNode {
  const { limits } = document.settings
  const listOf = (ordered: boolean, at: Position, mainNode: boolean): ListNode => {
    return {
      type: 'list',
      position: at,
      attributes: NO_ATTRIBUTES,
      labels: NO_LABELS,
      ordered,
      mainNode,
      start: 1,
      content: [],
    }
  }
  const root = { list: listOf(items[0]?.[1] ?? false, position, true), level: items[0]?.[0].level ?? 1 }
  const open: (typeof root)[] = []
  for (const [item, ordered] of items) {
    while ((open.at(-1)?.level ?? 0) > item.level) open.pop()
    const outer = open.at(-1) ?? root
    if (item.level > outer.level) {
      if (document.depth + open.length >= limits.nesting) throw limitError(item.position, limits, 'nesting')
      const list = listOf(ordered, item.position, false)
      outer.list.content.push(list)
      open.push({ list, level: item.level })
    }
    ;(open.at(-1) ?? root).list.content.push(item)
    for (const { list } of open) list.position = spanning(list.position, item.position)
  }
  return root.list
}

function spanning(first: Position, last: Position): Position {
  return first instanceof Span && last instanceof Span ? new Span(first.source, first.start, last.end) : first
}

/** Blocks under a deep item lie deeper in the tree than their fences say. */
function heightOf(node: Node): number {
  if (node.type !== 'list' && node.type !== 'list-item' && node.type !== 'block' && node.type !== 'include-mau')
    return 0
  const inside = childrenOf(node).reduce((most, child) => Math.max(most, heightOf(child)), 0)
  return node.type === 'list-item' ? inside : inside + 1
}
