import type { Settings } from '../../options/settings.ts'
import type { TableCellNode, TableNode } from '../../tree/nodes.ts'
import { fenced } from './fence.ts'
import { cellPlace, inlineText } from './lines.ts'

/** Columns are lined up when the rows then fit in this many characters. */
const WIDEST = 100
const DASHES = { left: ':--', center: ':-:', right: '--:' }

/** The fenced rows, and the arguments that say how they are aligned and whether the first is a header. */
export function tableText({ content }: TableNode, settings: Settings) {
  const alignments = content[0]?.content.map(({ align }) => align) ?? []
  const align = alignArgument(alignments)
  // Only a row of dashes can leave a column without an alignment before one that has one.
  const hasDashes = align === undefined && alignments.some(Boolean)
  const rows = content.map((row) =>
    row.content.map(({ content }, column) =>
      content.length === 0 ? '' : inlineText(content, cellPlace(column === 0, hasDashes), settings),
    ),
  )
  if (hasDashes)
    rows.splice(
      1,
      0,
      alignments.map((alignment) => (alignment ? DASHES[alignment] : '---')),
    )

  // Outer bars keep an empty cell at the edge, and keep a lone cell from being a fence.
  const framed = hasDashes || alignments.length === 1 || rows.some((cells) => cells[0] === '') || rows[0]?.at(-1) === ''
  const widths = alignments.map((_, column) =>
    rows.reduce((widest, cells) => Math.max(widest, cells[column]?.length ?? 0), 0),
  )
  const padded = widths.reduce((sum, width) => sum + width + 3, 0) <= WIDEST
  const lines = rows.map((cells) => {
    const line = cells.map((cell, column) => cell.padEnd(padded ? (widths[column] as number) : 0)).join(' | ')
    return framed ? `| ${line} |` : line.replace(/ +$/, '')
  })
  return { body: fenced(lines), fields: { header: content[0]?.isHeader === false ? 'false' : undefined, align } }
}

function alignArgument(alignments: TableCellNode['align'][]): string | undefined {
  const [first] = alignments
  if (first && alignments.every((alignment) => alignment === first)) return first
  const given = alignments.slice(0, alignments.findLastIndex(Boolean) + 1)
  return given.length > 1 && given.every(Boolean) ? given.map((alignment) => alignment?.[0]).join('') : undefined
}
