import type { Rendering } from '../../render/rendering.ts'
import type { TableNode } from '../../tree/nodes.ts'
import { plainText } from '../../tree/plain-text.ts'
import { inside } from '../structure.ts'
import { inNote } from './footnotes.ts'

/** About how many characters fit across the page, and how many the gap between two columns takes. */
const PAGE = 72
const GAP = 2.5
const ALIGNMENTS = { left: '\\raggedright', center: '\\centering', right: '\\raggedleft' }

export function table(node: TableNode, out: Rendering): string {
  if (node.content.length === 0) return ''
  // Only `longtable` can be broken across pages, but it cannot stand in a note.
  const environment = inNote(out) ? 'tabular' : 'longtable'
  const margins = String.raw`\LTleft\csname @totalleftmargin\endcsname\LTright\fill\LTpre\medskipamount\LTpost\medskipamount`
  const lines = [
    inNote(out) ? '{\\noindent' : `{${margins}`,
    `\\tabcolsep${Math.min(6, 60 / (node.content[0]?.content.length ?? 1)).toFixed(1)}pt`,
    `\\begin{${environment}}{${columnsOf(node)}}`,
    inside(node, out),
    `\\end{${environment}}}`,
  ]
  return lines.join('\n')
}

export function tableRows({ content: rows }: TableNode, out: Rendering): string {
  const lines = rows.map((row) => out.render(row))
  const head = rows[0]?.isHeader ? [lines.shift(), inNote(out) ? '\\midrule' : '\\midrule\\endhead'] : []
  return ['\\toprule', ...head, ...lines, '\\bottomrule'].join('\n')
}

/** Columns are as wide as their text. Where that is too wide for the page, they share it, and their text wraps. */
function columnsOf({ content: rows }: TableNode): string {
  const columns = (rows[0]?.content ?? []).map(({ align }, index) => {
    const texts = rows.map((row) => plainText(row.content[index]?.content ?? []))
    const longest = (parts: string[]) => parts.reduce((most, part) => Math.max(most, part.length), 1)
    const word = Math.min(longest(texts.flatMap((text) => text.split(' '))), 25)
    return { align: align ?? 'left', most: longest(texts), word }
  })
  const sum = (width: (column: (typeof columns)[number]) => number) =>
    columns.reduce((total, column) => total + width(column) + GAP, 0)
  if (sum(({ most }) => most) <= PAGE) return columns.map(({ align }) => align[0]).join('')

  // Each gets room for its longest word, and a share of the rest by how much more it holds.
  const least = sum(({ word }) => word)
  const share = Math.max(0, PAGE - least) / Math.max(1, sum(({ most }) => most) - least)
  const widthOf = ({ word, most }: { word: number; most: number }) => word + (most - word) * share
  const whole = sum(widthOf)
  return columns
    .map((column) => {
      const width = `\\dimexpr${((widthOf(column) + GAP) / whole).toFixed(4)}\\linewidth-2\\tabcolsep\\relax`
      return `>{${ALIGNMENTS[column.align]}\\hspace{0pt}}p{${width}}`
    })
    .join('')
}
