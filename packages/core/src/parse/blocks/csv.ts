import type * as Csv from 'csv-parse/sync'
import { errorAt } from '../../diagnostics/diagnostic.ts'
import type { SourceFile, Span } from '../../source/source-file.ts'
import { NO_ATTRIBUTES } from '../../tree/empty.ts'
import type { Parameters } from '../attributes.ts'
import type { Grid, WrittenRow } from './table-grid.ts'

/** Of two that fit equally well the first wins: commas are common inside cells, and tabs are not. */
const DELIMITERS = ['\t', ';', ',', '|']
const SAMPLED_ROWS = 50
/** Excel's way to name the delimiter. */
const DECLARATION = /^"?sep=(.)"?$/i
const LENIENT: Csv.Options = { relax_column_count: true, relax_quotes: true, record_delimiter: '\n' }

let library: typeof Csv | undefined

/** Few documents have a CSV file and parsing cannot wait, so the library is required. Where files are, Node is. */
function parseCsv(text: string, delimiter: string, options: Csv.Options): string[][] {
  library ??= process.getBuiltinModule('node:module').createRequire(import.meta.url)('csv-parse/sync') as typeof Csv
  return library.parse(text, { ...LENIENT, delimiter, ltrim: delimiter !== '\t', ...options })
}

/** A CSV file as spreadsheets save it. Its cells are data, so they are plain text and not Mau. */
export function readCsv(source: SourceFile, parameters: Parameters, at: Span): Grid {
  const declared = DECLARATION.exec(source.line(0))?.[1]
  const firstLine = (declared ? 1 : 0) + linesToSkip(parameters.named('skip'), at)
  const text = source.text.slice(source.startOf(firstLine))
  const named = parameters.named('delimiter')
  const delimiter = (named === 'tab' ? '\t' : named) || declared || guessDelimiter(text)

  const rows: WrittenRow[] = []
  let line = firstLine
  const addRow = (values: string[], { lines }: { lines: number }) => {
    const position = source.lineSpan(line, firstLine + lines - 1)
    line = firstLine + lines
    const cells = values.map((value) => cellOf(value.trim(), position))
    if (cells.some(({ content }) => content.length > 0)) rows.push({ position, cells })
    return null
  }
  try {
    parseCsv(text, delimiter, { on_record: addRow })
  } catch (error) {
    if (!(library && error instanceof library.CsvError)) throw error
    const message = error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'A quote in this row is never closed.' : error.message
    throw errorAt(source.lineSpan(line), 'bad-table', message, 'A quote inside a quoted cell is written twice: "".')
  }

  const hintForLongRow =
    `Cells were split at ${JSON.stringify(delimiter)}. Put quotes around a cell that holds it, name another with ` +
    'delimiter=, or pass over lines above the header with skip=.'
  return { rows: withoutEmptyMargins(rows), alignments: [], hintForLongRow }
}

function cellOf(value: string, position: Span): WrittenRow['cells'][number] {
  return { position, content: value === '' ? [] : [{ type: 'text', position, attributes: NO_ATTRIBUTES, value }] }
}

function linesToSkip(written: string | undefined, at: Span): number {
  if (written === undefined || /^\d+$/.test(written)) return Number(written ?? 0)
  throw errorAt(at, 'bad-arguments', `skip must be a number of lines, not "${written}".`)
}

/** The delimiter that splits the first row, and gives the most rows of that length. */
function guessDelimiter(text: string): string {
  let best = { delimiter: ',', score: 0 }
  for (const delimiter of DELIMITERS) {
    const options = { to: SAMPLED_ROWS, skip_records_with_error: true, skip_records_with_empty_values: true }
    const widths = parseCsv(text, delimiter, options).map((row) => row.length)
    const [header = 0] = widths
    const split = widths.filter((width) => width > 1).length
    // A title above the header is not split, but then nearly every other row is.
    const score = header > 1 ? 1 + widths.filter((width) => width === header).length : (2 * split) / widths.length - 1
    if (score > best.score) best = { delimiter, score }
  }
  return best.delimiter
}

/** A spreadsheet also saves the unused columns on either side of a table. */
function withoutEmptyMargins(rows: WrittenRow[]): WrittenRow[] {
  let first = Number.POSITIVE_INFINITY
  let last = 0
  const isFilled = ({ content }: WrittenRow['cells'][number]) => content.length > 0
  for (const { cells } of rows) {
    first = Math.min(first, cells.findIndex(isFilled))
    last = Math.max(last, cells.findLastIndex(isFilled))
  }
  return rows.map(({ position, cells }) => ({ position, cells: cells.slice(first, last + 1) }))
}
