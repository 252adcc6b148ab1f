import type { TableNode } from '../../tree/nodes.ts'
import { closingBacktick, skipSpaces, trimSpacesEnd } from '../characters.ts'
import { FormulaFinder } from '../inline/formula.ts'
import { parseInline, restOfLine } from '../inline/markup.ts'
import { type Passage, Patchwork } from '../inline/passage.ts'
import { skipComments } from '../lines.ts'
import type { ParseState } from '../state.ts'
import { type Alignment, tableFrom } from './table-grid.ts'
import type { UnreadBlock } from './unread-block.ts'

const NOTABLE = /[\\`|[]/g
const DASHES = /^:?-+:?$/

/** One row a line, with cells between `|`. Markdown's outer bars and its row of dashes are understood. */
export function parseTable(block: UnreadBlock, state: ParseState): TableNode {
  const { from, to } = block
  const lines: { line: Passage; cells: Passage[] }[] = []
  for (let index = skipComments(state, from, to); index < to; index = skipComments(state, index + 1, to)) {
    const line = restOfLine(state, index, 0)
    if (line.text !== '') lines.push({ line, cells: splitCells(line) })
  }

  const dashes = lines[1] && isRowOfDashes(lines[1].cells) ? lines.splice(1, 1)[0] : undefined
  const first = lines[0]?.cells ?? []
  // Without outer bars, a bar at the start of a row follows an empty cell.
  const framed =
    !!dashes || lines.every(({ cells }) => opensWithBar(cells)) || (opensWithBar(first) && !first.at(-1)?.text)
  const rows = lines.map(({ line, cells }) => ({
    position: line.span(0, line.text.length),
    cells: (framed || cells.length > first.length ? withoutFrame(cells) : cells).map((cell) => ({
      position: cell.span(0, cell.text.length),
      content: parseInline(dashes ? withBarsInVerbatim(cell) : cell, state),
    })),
  }))
  const alignments = withoutFrame(dashes?.cells ?? []).map(alignmentOf)
  return tableFrom({ rows, alignments, hintForLongRow: 'For a bar inside a cell, write \\|.' }, block, state.document)
}

/** A bar is no border after a backslash, in verbatim or in a formula. */
function splitCells(line: Passage): Passage[] {
  const { text } = line
  const formulas = FormulaFinder.in(text)
  const cells: Passage[] = []
  let start = 0
  const endCell = (end: number) => {
    const first = Math.min(skipSpaces(text, start), end)
    cells.push({ text: trimSpacesEnd(text.slice(first, end)), span: (from, to) => line.span(first + from, first + to) })
    start = end + 1
  }
  for (NOTABLE.lastIndex = 0; NOTABLE.test(text); ) {
    const at = NOTABLE.lastIndex - 1
    if (text[at] === '|') endCell(at)
    else if (text[at] === '\\') NOTABLE.lastIndex = at + 2
    else if (text[at] === '`') NOTABLE.lastIndex = Math.max(at, closingBacktick(text, at)) + 1
    else NOTABLE.lastIndex = (formulas?.endOf(at) ?? at) + 1
  }
  endCell(text.length)
  return cells
}

function opensWithBar(cells: Passage[]): boolean {
  return cells[0]?.text === ''
}

function withoutFrame(cells: Passage[]): Passage[] {
  return cells.slice(opensWithBar(cells) ? 1 : 0, cells.length > 2 && cells.at(-1)?.text === '' ? -1 : undefined)
}

/** `- | -` is a row of data that says "none" twice. */
function isRowOfDashes(cells: Passage[]): boolean {
  return withoutFrame(cells).every(({ text }) => DASHES.test(text)) && cells.some(({ text }) => text !== '-')
}

function alignmentOf({ text }: Passage): Alignment {
  if (text.endsWith(':')) return text.startsWith(':') ? 'center' : 'right'
  return text.startsWith(':') ? 'left' : null
}

/** Markdown needs `\|` even in verbatim, where Mau would show the backslash. */
function withBarsInVerbatim(cell: Passage): Passage {
  if (!cell.text.includes('\\|')) return cell
  const result = new Patchwork()
  let copied = 0
  let inVerbatim = false
  for (const { 0: sign, index } of cell.text.matchAll(/\\.|`/g)) {
    if (sign === '`') inVerbatim = !inVerbatim
    if (sign !== '\\|' || !inVerbatim) continue
    result.copy(cell, copied, index)
    copied = index + 1
  }
  return result.copy(cell, copied, cell.text.length)
}
