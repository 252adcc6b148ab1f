import { errorAt } from '../../diagnostics/diagnostic.ts'
import { limitError } from '../../options/limits.ts'
import { Span } from '../../source/source-file.ts'
import { NO_ATTRIBUTES, NO_LABELS } from '../../tree/empty.ts'
import { breakInSource } from '../../tree/line-breaks.ts'
import type { ListItemNode, ListNode } from '../../tree/nodes.ts'
import type { Attached } from '../attachments.ts'
import { skipSpaces } from '../characters.ts'
import { parseInline, restOfLine } from '../inline/markup.ts'
import { type Passage, Patchwork } from '../inline/passage.ts'
import { kindOf, LIST_ITEM, runOfText } from '../lines.ts'
import type { ParseState } from '../state.ts'

const INTEGER = /^[+-]?\d{1,15}$/

/** The lines of each item in a run of items, and the line after them. */
export function gatherItems(state: ParseState, first: number, end: number): { items: number[][]; next: number } {
  const items: number[][] = []
  let next = first
  while (next < end && kindOf(state, next, end) === 'list-item') {
    const run = runOfText(state, next, end)
    items.push(run.lines)
    next = run.next
  }
  return { items, next }
}

/** A run of items is one list, unless an item is shallower than the first: that starts another. */
export function parseLists(state: ParseState, items: number[][], attached: Attached): ListNode[] {
  const { document, source } = state
  const lists: ListNode[] = []
  const open: { list: ListNode; level: number; start: number }[] = []

  for (const lines of items) {
    const [prefix, marker = ''] = LIST_ITEM.exec(source.line(lines[0] as number)) as RegExpExecArray
    const position = source.lineSpan(lines[0] as number, lines.at(-1))
    const level = marker.length
    while ((open.at(-1)?.level ?? 0) > level) open.pop()

    const outer = open.at(-1)
    if (outer?.level !== level) {
      const { limits } = document.settings
      if (document.depth + open.length >= limits.nesting) throw limitError(position, limits, 'nesting')
      const own = lists.length === 0 ? attached : undefined
      const list: ListNode = {
        type: 'list',
        position,
        attributes: own?.attributes ?? NO_ATTRIBUTES,
        labels: own?.labels ?? NO_LABELS,
        ordered: marker[0] === '#',
        mainNode: !outer,
        start: own ? firstNumber(own, state) : 1,
        content: [],
      }
      if (outer) outer.list.content.push(list)
      else lists.push(list)
      open.push({ list, level, start: position.start })
    }

    const content = parseInline(itemText(state, lines, prefix.length), state)
    const item: ListItemNode = { type: 'list-item', position, attributes: NO_ATTRIBUTES, level, content }
    open.at(-1)?.list.content.push(item)
    for (const { list, start } of open) list.position = new Span(source, start, position.end)
  }

  const ordered = lists.findLast((list) => list.ordered)
  if (ordered) document.nextListNumber = ordered.start + ordered.content.filter(({ type }) => type !== 'list').length
  return lists
}

/** `[start=auto]` carries on from the previous ordered list. */
export function firstNumber({ attributes, argumentsAt }: Attached, state: ParseState): number {
  const { start } = attributes.kwargs
  if (start === undefined || !argumentsAt) return 1
  if (start === 'auto') return state.document.nextListNumber
  if (INTEGER.test(start)) return Number(start)
  const message = `start must be a number or "auto", not "${start}".`
  state.document.recovery.report(errorAt(argumentsAt, 'bad-arguments', message))
  return 1
}

/** The lines of a wrapped item, joined as those of a paragraph are. */
function itemText(state: ParseState, lines: number[], column: number): Passage {
  if (lines.length === 1) return restOfLine(state, lines[0] as number, column)
  const joined = new Patchwork()
  let previous = ''
  for (const index of lines) {
    const line = restOfLine(state, index, index === lines[0] ? column : skipSpaces(state.source.line(index), 0))
    const joint = previous === '' ? '' : breakInSource(previous, line.text)
    if (joint) joined.insert(joint, line.span(0, 0))
    previous = line.text
    joined.copy(line, 0, line.text.length)
  }
  return joined
}
