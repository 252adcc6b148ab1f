import { type NodeOf, plainText, type RenderContext } from '@mau-js/core'
import type { Printer } from './printer.ts'
import { array, call, content, spread } from './syntax.ts'

// All in characters, which is near enough to choose by.
const LINE = 80
const PADDING = 3
const NARROW_COLUMN = 24
const LONGEST_WORD = 16
const IMAGE = ' ########'.repeat(4)
const SHORT_TABLE = 500
const TALL_ROW = 700

interface Column {
  longest: number
  mean: number
  /** The width that its longest word needs. */
  least: number
}

export function table(node: NodeOf<'table'>, out: RenderContext, printer: Printer): string {
  const [first] = node.content
  if (!first?.content.length) return ''
  const cellsOf = (row: NodeOf<'table-row'>) => row.content.map((cell) => content(out.render(cell))).join(', ')
  const { markup, anchors, notes } = printer.hoisting(() => (first.isHeader ? `(${cellsOf(first)},)` : ''))
  const texts = node.content.map((row) => row.content.map(textOf))
  const columns = first.content.map((_, at) => columnOf(texts.map((row) => row[at] ?? '')))
  const lengths = texts.map((row) => row.join('').length)
  const named = {
    columns: array(widthsOf(columns)),
    least: sum(columns.map(({ least }) => least)),
    align: array(first.content.map(({ align }) => align ?? 'start')),
    head: markup || undefined,
    notes: content(notes),
    breakable: lengths.length > 6 || sum(lengths) > SHORT_TABLE || texts.flat().some((text) => text.endsWith(IMAGE)),
    'breakable-rows': most(lengths) > TALL_ROW,
  }
  return anchors + call('data-table', named, spread(node.content.slice(first.isHeader ? 1 : 0).map(cellsOf)))
}

/** What stands for a cell's width. A wide character counts twice, and a line may break after it. */
function textOf({ content: nodes }: NodeOf<'table-cell'>): string {
  const text = plainText(nodes).replace(/[\u2e80-\ud7a3\uff00-\uff60]/g, '# ')
  return nodes.some(({ type }) => type === 'macro-image') ? text + IMAGE : text
}

function columnOf(texts: string[]): Column {
  const lengths = texts.map(({ length }) => length)
  const word = most(texts.flatMap((text) => text.split(' ').map(({ length }) => length)))
  return { longest: most(lengths), mean: sum(lengths) / lengths.length, least: Math.min(word, LONGEST_WORD) + PADDING }
}

/** Left alone, Typst gives the same width to all the columns that must wrap, however much they hold. */
function widthsOf(columns: Column[]): string[] {
  if (sum(columns.map(({ longest }) => longest + PADDING)) <= LINE * 0.8) return columns.map(() => 'auto')
  const isNarrow = ({ longest }: Column) => longest <= NARROW_COLUMN
  const needed = sum(columns.map((column) => (isNarrow(column) ? column.longest + PADDING : column.least * 1.5)))
  return columns.map((column) => {
    const { longest, mean, least } = column
    if (isNarrow(column) && needed <= LINE * 0.9) return 'auto'
    const share = Math.sqrt(Math.max(longest + PADDING - least, 0) * (mean / Math.max(longest, 1)))
    return `${Math.round(least + share * (needed > LINE * 1.3 ? 1 : 4))}fr`
  })
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0)
}

function most(numbers: number[]): number {
  return numbers.reduce((greatest, number) => Math.max(greatest, number), 0)
}
