import type { Finding } from '../finding.ts'
import type { Line } from '../line.ts'

const DASHES = /^\s*:?-+:?\s*$/

function isRowOfDashes(text: string): boolean {
  const cells = text.trim().replace(/^\||\|$/g, '')
  return text.includes('|') && /--|:|^\s*\|/.test(text) && cells.split('|').every((cell) => DASHES.test(cell))
}

/** Mau reads the same rows, but only in a block. The row of dashes gives a table away. */
export function table(line: Line): Finding | undefined {
  if (!line.isProse || !line.at(-1).includes('|') || !isRowOfDashes(line.text)) return undefined
  const last = line.lastOfRun((text) => text.includes('|'))
  const head = /^\[[^\]]*\]$/.test(line.at(-2)) ? [] : [line.dialect === 5 ? '[@table]' : '[engine=table]']
  const rows = line.lines(-1, last).map((row) => row.trim())
  const message = 'This is a Markdown table. Outside a block, Mau runs its rows together as prose.'
  return { ...line.asBlock(-1, last, head, rows, message), certain: head.length > 0 || line.at(-2).includes('table') }
}
