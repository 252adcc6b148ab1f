import { splitClasses } from '../../tree/attributes.ts'
import { NO_ATTRIBUTES, NO_LABELS } from '../../tree/empty.ts'
import type { BlockNode, ContainerNode, ListNode, ParagraphNode } from '../../tree/nodes.ts'
import type { Attached } from '../attachments.ts'
import { parsedBy } from '../parse-hook.ts'
import type { ParseState } from '../state.ts'
import { listIn, startsWithItem } from './item-blocks.ts'
import { keepNamesLiteral } from './outline.ts'

/** Gives a node the shape that its construct asks for. `autoStart` is what `start=auto` meant before the node. */
export function asConstruct(node: BlockNode, attached: Attached, autoStart: number, state: ParseState): BlockNode {
  const { document } = state
  const construct = document.settings.registry.tagged(attached)
  if (!construct) return node
  if (node.type === 'footnote') {
    const body = asConstruct(node.body, attached, autoStart, state)
    return { ...node, body: body.type === 'list' ? around(body) : (body as typeof node.body) }
  }
  const misplaced = (places: string) => {
    const message = `@${construct.name} goes before ${places}, and does nothing here.`
    document.warn(node.position, 'unused-argument', message)
    return node
  }

  const { content = 'nodes' } = construct
  if (content === 'table') return node.type === 'table' ? parsedBy(construct, node, document) : misplaced('a block')
  if (content === 'nodes') {
    const block = node.type === 'paragraph' || node.type === 'list' ? handedUp(node) : node
    return block.type === 'block' ? parsedBy(construct, block, document) : misplaced('a block, a paragraph or a list')
  }
  if (node.type === 'block' && content === 'list-or-nodes' && !startsWithItem(node))
    return parsedBy(construct, node, document)
  const written = node.type === 'block' ? listIn(node, construct.name, attached, autoStart, state) : node
  if (written.type !== 'list') return misplaced('a list or a block')
  if (content === 'outline') keepNamesLiteral(written, state)
  const list = parsedBy(construct, written, document)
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
