import { type NodeOf, plainText, type RenderContext } from '@mau-js/core'
import type { Printer } from './printer.ts'
import { array, call, content, spread } from './syntax.ts'

// All in characters, which is near enough to choose by.
const LINE = 75
const NARROW_COLUMN = 24
const SHORT_TABLE = 500
const TALL_ROW = 700

export function table(node: NodeOf<'table'>, out: RenderContext, printer: Printer): string {
  const [first] = node.content
  if (!first?.content.length) return ''
  const cellsOf = (row: NodeOf<'table-row'>) => row.content.map((cell) => content(out.render(cell))).join(', ')
  const { markup, anchors } = printer.hoisting(() => (first.isHeader ? `(${cellsOf(first)},)` : ''))
  const lengths = node.content.map((row) => row.content.map((cell) => plainText(cell.content).length))
  const named = {
    columns: array(widthsOf(first.content.map((_, column) => lengths.map((row) => row[column] ?? 0)))),
    align: array(first.content.map(({ align }) => align ?? 'start')),
    head: markup || undefined,
    breakable: lengths.length > 6 || sum(lengths.flat()) > SHORT_TABLE,
    'breakable-rows': lengths.some((row) => sum(row) > TALL_ROW),
  }
  return anchors + call('data-table', named, spread(node.content.slice(first.isHeader ? 1 : 0).map(cellsOf)))
}

/** Left alone, Typst gives the same width to all the columns that must wrap, however much they hold. */
function widthsOf(columns: number[][]): string[] {
  const longest = columns.map((lengths) => lengths.reduce((most, length) => Math.max(most, length), 0))
  const narrow = longest.filter((length) => length <= NARROW_COLUMN)
  if (sum(longest) <= LINE || sum(narrow) + narrow.length * 3 > LINE * 0.6) return columns.map(() => 'auto')
  return columns.map((lengths, at) => {
    const widest = longest[at] ?? 0
    return widest <= NARROW_COLUMN ? 'auto' : `${Math.round(Math.sqrt(widest + (2 * sum(lengths)) / lengths.length))}fr`
  })
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0)
}
