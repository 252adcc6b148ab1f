import { FOLLOW_UP } from '../../diagnostics/recovery.ts'
import { spanWithArguments } from '../../parse/attachments.ts'
import { Parameters } from '../../parse/attributes.ts'
import { parseLists } from '../../parse/blocks/list.ts'
import { restOfLine } from '../../parse/inline/markup.ts'
import { LIST_ITEM } from '../../parse/lines.ts'
import { leaveUnread } from '../../parse/unread.ts'
import { breakInSource } from '../../tree/line-breaks.ts'
import type { BlockNode, HeaderNode, ListNode } from '../../tree/nodes.ts'
import { walk } from '../../tree/walk.ts'
import { valuesAfter, valuesOfLine } from '../arguments.ts'
import { commandAt, listsReferences } from '../command.ts'
import { conditionOfLine } from '../condition.ts'
import { headerPrefix, olderId, unusedId } from '../header-id.ts'
import { followDirective, includeAt, withLines } from '../included.ts'
import { JoinedLines } from '../joined-lines.ts'
import { type Construct, constructAt } from '../lines.ts'
import { defineBlock, includeMeaning, nodeMeaning } from '../meaning.ts'
import { Pending } from '../pending.ts'
import type { OlderState } from '../state.ts'
import type { Value } from '../value.ts'
import { defineOlderVariable } from '../variable.ts'
import { controlHolds } from './control.ts'
import { readFenced } from './fenced.ts'
import { attach, readInline } from './inline.ts'
import { readParagraph } from './paragraph.ts'

export function readBlocks(state: OlderState, from: number, end: number): BlockNode[] {
  const { source } = state
  const { recovery, suspects } = state.document
  const nodes: BlockNode[] = []
  let pending = new Pending()
  for (let index = from, next = from; index < end; index = next) {
    const construct = constructAt(state, index, end)
    next = construct.next
    switch (construct.kind) {
      case 'blank':
      case 'comment':
      case 'comment-block':
        continue
      case 'variable':
        defineOlderVariable(state, index)
        suspects?.addLines(state, 'variable', index, next, from, end)
        continue
      case 'control': {
        const passes = recovery.attempt(() =>
          controlHolds(conditionOfLine(state, index), source.lineSpan(index), state),
        )
        pending.dropped = !passes
        pending.undecided = passes === undefined
        break
      }
      case 'arguments': {
        const values = recovery.attempt(() => valuesOfLine(state, index))
        suspects?.addLines(state, 'arguments', index, next, from, end)
        pending.argumentsLine = index
        pending.values = values ?? []
        pending.unreadable = !values
        if (!values) leaveUnread(state, index, next)
        break
      }
      case 'label':
        pending.titleLine = index
        break
      default: {
        const place = nodes.length
        const after = recovery.attempt(() => addNodes(state, construct, end, pending, nodes))
        if (after === undefined || pending.undecided)
          leaveUnread(state, pending.first < 0 ? index : pending.first, next)
        if (!pending.dropped) suspects?.addLines(state, construct.kind, index, next, from, end, nodes[place])
        next = after ?? next
        pending = new Pending()
        continue
      }
    }
    if (pending.first < 0) pending.first = index
  }
  if (pending.first >= 0) {
    const message = 'This line applies to what follows it, but nothing does, so it is left out.'
    state.document.warn(source.lineSpan(pending.first), 'dangling-attachment', message)
  }
  return nodes
}

/** Gives the line after them. */
function addNodes(state: OlderState, construct: Construct, end: number, pending: Pending, nodes: BlockNode[]): number {
  const { kind, next } = construct
  if (pending.unreadable && (kind === 'fence' || kind === 'command' || kind === 'include')) throw FOLLOW_UP
  if (kind === 'fence') return readFenced(state, construct, end, pending, nodes)
  if (!pending.dropped) for (const node of readNodes(state, construct, pending)) nodes.push(node)
  return next
}

function readNodes(state: OlderState, { kind, index, runs }: Construct, pending: Pending): BlockNode[] {
  if (kind === 'command' || kind === 'include') return readCommand(state, index, pending)
  if (kind === 'header') return [readHeader(state, index, pending)]
  if (kind === 'list-item') return readLists(state, runs, pending)
  const attached = attach(pending, nodeMeaning(pending.values, state), index, state)
  if (kind === 'text') return [readParagraph(state, runs[0] as number[], attached)]
  const { attributes, labels } = attached
  return [{ type: 'horizontal-rule', position: state.source.lineSpan(index), attributes, labels }]
}

function readHeader(state: OlderState, index: number, pending: Pending): HeaderNode {
  const { level, column } = headerPrefix(state, index)
  const { attributes, labels, argumentsAt } = attach(pending, nodeMeaning(pending.values, state, true), index, state)
  const content = readInline(restOfLine(state, index, column), state, state.dialect === 3 ? 'plain' : 'prose')
  const parameters = new Parameters(attributes)
  const name = parameters.named('name') ?? null
  // Whoever sets the option `headerId` has asked for other ids.
  const makesIds = state.document.settings.headerId === undefined
  const internalId = parameters.named('internal_id') ?? (makesIds ? unusedId(state, olderId(state, index)) : '')
  const position = spanWithArguments(state.source.lineSpan(index), argumentsAt)
  return { type: 'header', position, attributes: parameters.rest(), labels, level, internalId, name, content }
}

/** Mau 5 nests the items by their markers alone, and then each is given its text. */
function readLists(state: OlderState, items: number[][], pending: Pending): ListNode[] {
  const { source } = state
  const markerOf = (index: number) => LIST_ITEM.exec(source.line(index))?.[0] ?? ''
  const attached = attach(pending, nodeMeaning(pending.values, state), items[0]?.[0] as number, state)
  const lists = parseLists(withLines(state, markerOf), items, attached)
  let taken = 0
  for (const list of lists) {
    walk(list, (node) => {
      if (node.type !== 'list-item') return node.type === 'list'
      const lines = items[taken++] as number[]
      node.content = readInline(
        new JoinedLines(source, lines, markerOf(lines[0] as number).length, breakInSource),
        state,
        'prose',
      )
      return false
    })
  }
  return lists
}

function readCommand(state: OlderState, index: number, pending: Pending): BlockNode[] {
  const { document, variables } = state
  const { name, column } = commandAt(state, index)
  const attachWith = (inline: Value[]) => attach(pending, includeMeaning(inline, pending.values, state), index, state)
  if (name === '#include') {
    // The text stands in place of the line, so it shares the variables and does not get a copy.
    return [followDirective(state, index, (source) => state.parseFile(document, source, variables), attachWith([]))]
  }
  if (name === 'references') {
    return listsReferences(state, index) ? [includeAt(state, index, 'footnotes', attachWith([]))] : []
  }
  const inline = valuesAfter(state, index, column)
  if (name !== 'defblock') return [includeAt(state, index, name, attachWith(inline))]
  defineBlock(inline, state.source.lineSpan(index), state)
  return []
}
