import { parse } from 'node-html-parser'

const TABLE = /<table>.*?<\/table>/gs
const LONGEST_IN_A_COLUMN = 40

/**
 * Marks the tables of sentences, which a phone shows as a list of rows, and names each cell's column for it.
 * A table of figures or short words keeps its columns.
 */
export function withStackableTables(html) {
  return html.replace(TABLE, (written) => {
    const table = parse(written).firstChild
    const names = table.querySelectorAll('thead th').map(({ text }) => text)
    const rows = table.querySelectorAll('tbody tr').map((row) => row.querySelectorAll('td'))
    if (!rows.flat().some(({ text }) => text.length > LONGEST_IN_A_COLUMN)) return written
    table.classList.add('stackable')
    if (names.length > 2) {
      for (const cells of rows)
        for (const [place, cell] of cells.entries()) cell.setAttribute('data-column', names[place] ?? '')
    }
    return table.outerHTML
  })
}
