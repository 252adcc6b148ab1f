import { errorAt } from '../../diagnostics/diagnostic.ts'
import { Span } from '../../source/source-file.ts'
import { flagFrom } from '../../tree/attributes.ts'
import { NO_ATTRIBUTES } from '../../tree/empty.ts'
import type { InlineNode, TableCellNode, TableNode, TableRowNode } from '../../tree/nodes.ts'
import type { DocumentState } from '../state.ts'
import type { UnreadBlock } from './unread-block.ts'

export type Alignment = TableCellNode['align']

export interface WrittenRow {
  position: Span
  cells: { position: Span; content: InlineNode[] }[]
}

/** The rows that a block or a file holds, of any length. */
export interface Grid {
  rows: WrittenRow[]
  /** What the rows themselves say. `align=` wins. */
  alignments: Alignment[]
  hintForLongRow: string
}

const ALIGNMENTS = ['left', 'center', 'right'] as const
/** What an empty cell costs in the output. */
const CELL_WEIGHT = 10

/** The first row sets the number of columns. A shorter row is filled up, and a longer one is an error. */
export function tableFrom(grid: Grid, block: Omit<UnreadBlock, 'from' | 'to'>, document: DocumentState): TableNode {
  const { position, parameters, labels, classes } = block
  const width = grid.rows[0]?.cells.length ?? 0
  const { recovery } = document
  const hasHeader = recovery.attempt(() => flagFrom(parameters.named('header'), 'header', position)) ?? true
  const alignments =
    recovery.attempt(() => alignmentsFrom(parameters.named('align'), width, position)) ?? grid.alignments
  if (width === 0) document.warn(position, 'empty-table', 'This table has no rows.')

  const content = grid.rows.map(({ position, cells }, index): TableRowNode => {
    const surplus = cells.slice(width).find((cell) => cell.content.length > 0)
    if (surplus) {
      const message = `This row has ${cells.length} cells, but the first row has ${width}.`
      recovery.report(errorAt(surplus.position, 'bad-table', message, grid.hintForLongRow))
    }
    if (cells.length < width) document.expand((width - cells.length) * CELL_WEIGHT, position)
    const isHeader = hasHeader && index === 0
    const content = Array.from({ length: width }, (_, column): TableCellNode => {
      const cell = cells[column] ?? { position: new Span(position.source, position.end, position.end), content: [] }
      return { type: 'table-cell', ...cell, attributes: NO_ATTRIBUTES, isHeader, align: alignments[column] ?? null }
    })
    return { type: 'table-row', position, attributes: NO_ATTRIBUTES, isHeader, content }
  })
  return { type: 'table', position, attributes: parameters.rest(), labels, classes, content }
}

/** `lcr` or `"left, center, right"` names the columns in order. One value alone is for all of them. */
function alignmentsFrom(written: string | undefined, width: number, at: Span): Alignment[] | undefined {
  if (written === undefined) return undefined
  const hint = 'Write align=right for every column, or one a column: align=lcr or align="left, center, right".'
  const words = /^[lcr]+$/.test(written) ? [...written] : written.trim().split(/[\s,]+/)
  const alignments = words.map((word) => {
    const alignment = ALIGNMENTS.find((name) => name === word || name[0] === word)
    if (alignment) return alignment
    throw errorAt(at, 'bad-arguments', `"${word}" is not an alignment.`, hint)
  })
  if (alignments.length === 1) return new Array(width).fill(alignments[0])
  if (alignments.length <= width) return alignments
  throw errorAt(at, 'bad-arguments', `align names ${alignments.length} columns, but the table has ${width}.`, hint)
}
