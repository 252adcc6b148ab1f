import { flagFrom, splitClasses } from '../../tree/attributes.ts'
import { type Construct, constructOf } from '../../tree/constructs.ts'
import { NO_ATTRIBUTES, NO_LABELS } from '../../tree/empty.ts'
import type { BlockNode, ContainerNode, ListNode, ParagraphNode } from '../../tree/nodes.ts'
import type { Attached } from '../attachments.ts'
import type { ParseState } from '../state.ts'
import { asCard, withCards } from './cards.ts'
import { markEntries } from './file-tree.ts'
import { listIn, startsWithItem } from './item-blocks.ts'
import { takeCheckboxes } from './tasks.ts'

/** Gives a node the shape that its built-in alias asks for. `autoStart` is what `start=auto` meant before the node. */
export function asConstruct(node: BlockNode, attached: Attached, autoStart: number, state: ParseState): BlockNode {
  const construct = constructOf(attached)
  if (!construct) return node
  if (node.type === 'footnote') {
    const body = asConstruct(node.body, attached, autoStart, state)
    return { ...node, body: body.type === 'list' ? around(body) : (body as typeof node.body) }
  }

  if (construct === 'details' || construct === 'card') {
    const block = node.type === 'paragraph' || node.type === 'list' ? handedUp(node) : node
    if (block.type !== 'block') return misplaced(node, construct, 'a block, a paragraph or a list', state)
    if (construct === 'card') return asCard(block)
    flagFrom(block.attributes.kwargs.open, 'open', block.position)
    return block
  }

  if (node.type === 'block' && construct === 'cards' && !startsWithItem(node)) return withCards(node)
  const list = node.type === 'block' ? listIn(node, attached, autoStart, state) : node
  if (list.type !== 'list') return misplaced(node, construct, 'a list or a block', state)
  if (construct === 'steps') list.ordered = true
  if (construct === 'tasks') takeCheckboxes(list)
  if (construct === 'tree') markEntries(list, state)
  return node.type === 'block' && 'group' in node.attributes.kwargs ? inGroup(list) : list
}

function around(node: ParagraphNode | ListNode): ContainerNode {
  const own = { attributes: NO_ATTRIBUTES, labels: NO_LABELS, classes: [] }
  return { type: 'block', position: node.position, ...own, content: [node], closingFootnotes: null }
}

/** A block around the node, which takes over its arguments and labels. */
function handedUp(node: ParagraphNode | ListNode): ContainerNode {
  const { attributes, labels } = node
  const block = around({ ...node, attributes: NO_ATTRIBUTES, labels: NO_LABELS })
  return { ...block, attributes, labels, classes: splitClasses(attributes.kwargs.classes) }
}

/** Only a block can be in a group, where its title names its tab. */
function inGroup(list: ListNode): ContainerNode {
  const { group = '', position = '' } = list.attributes.kwargs
  const attributes = { ...NO_ATTRIBUTES, kwargs: { group, position } }
  return { ...around({ ...list, labels: NO_LABELS }), attributes, labels: list.labels }
}

function misplaced(node: BlockNode, construct: Construct, places: string, { document }: ParseState): BlockNode {
  document.warn(node.position, 'unused-argument', `@${construct} goes before ${places}, and does nothing here.`)
  return node
}
