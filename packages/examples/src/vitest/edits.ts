import type { NodeOf } from '@mau-js/core'
import type { Place } from '../example/example.ts'
import type { TestedExample } from './suite.ts'

export interface Edit {
  from: Place
  to: Place
  text: string
  /** Of an output: the text that it is to have. */
  output?: string
}

/** The change to a file that gives a check this value. `source` is the text of that file. */
export function editFor({ written, output }: TestedExample['checks'][number], text: string, source: string): Edit {
  if (!written) return outputEdit(output as NodeOf<'engine'>, text, source)
  const space = written.before.endsWith('=>') && written.from.column === written.to.column ? ' ' : ''
  return { from: written.from, to: written.to, text: space + text.replaceAll('\n', `\n${written.indent}// `) }
}

/** An output that holds its own fence gets another. */
function outputEdit({ position: { file, line, endLine } }: NodeOf<'engine'>, output: string, source: string): Edit {
  const lines = source.split('\n')
  const printed = output === '' ? [] : output.split('\n')
  const old = lines[endLine - 1] as string
  let fence = old
  if (printed.includes(old)) {
    fence = '++++'
    while (printed.includes(fence) || lines.includes(fence)) fence += '+'
  }
  const from = { file, line: lines.indexOf(old, line - 1) + 1, column: 1 }
  return {
    from,
    to: { file, line: endLine, column: old.length + 1 },
    text: [fence, ...printed, fence].join('\n'),
    output,
  }
}

/** `placeOf` gives where each line of the text starts in its file. An edit that is not within the text is left out. */
export function withEdits(lines: string[], placeOf: (index: number) => Place, edits: Edit[]): string {
  const starts = new Map<string, number>()
  let offset = 0
  for (const [index, text] of lines.entries()) {
    const { file, line, column } = placeOf(index)
    starts.set(`${line} ${file}`, offset - column)
    offset += text.length + 1
  }
  const offsetOf = ({ file, line, column }: Place) => (starts.get(`${line} ${file}`) ?? Number.NaN) + column
  return edits
    .map(({ from, to, text }) => ({ start: offsetOf(from), end: offsetOf(to), text }))
    .filter(({ start, end }) => start <= end)
    .sort((a, b) => b.start - a.start)
    .reduce((all, { start, end, text }) => all.slice(0, start) + text + all.slice(end), lines.join('\n'))
}
