import { definePlugin } from '@mau-js/core'
import { parse } from 'node-html-parser'

const TABLE = /<table>.*?<\/table>/gs
/** How many characters fit side by side on a phone, and how many of them the space beside a column takes. */
const PHONE = { characters: 36, gap: 3 }

/** Marks each table that is too wide for a phone, which then shows it as a list of rows, with the columns' names. */
export default definePlugin({ name: 'tables', version: '1.0.0', html: (html) => html.replace(TABLE, stackable) })

function stackable(written) {
  const table = parse(written).firstChild
  const rows = table.querySelectorAll('tr').map((row) => row.querySelectorAll('th, td'))
  const widthOf = (_, place) => PHONE.gap + Math.max(...rows.map((cells) => cells[place]?.text.length ?? 0))
  if (rows[0].map(widthOf).reduce((sum, width) => sum + width) <= PHONE.characters) return written
  table.classList.add('stackable')
  const names = table.querySelectorAll('thead th').map(({ text }) => text)
  if (names.length > 2) {
    for (const cells of rows.slice(1))
      for (const [place, cell] of cells.entries()) cell.setAttribute('data-column', names[place] ?? '')
  }
  return table.outerHTML
}
