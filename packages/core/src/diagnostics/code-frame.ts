import type { Span } from '../source/source-file.ts'

const WIDTH = 110
const LEAD = 40

/** The first line of a span, with the span underlined. A long line is cut to the part that matters. */
export function codeFrame(span: Span): string | undefined {
  const { line, column } = span
  const text = span.source.line(line - 1)
  if (text === '') return undefined
  const from = text.length > WIDTH ? Math.max(0, column - 1 - LEAD) : 0
  const before = (from > 0 ? '…' : '') + text.slice(from, column - 1)
  const rest = text.slice(column - 1, from + WIDTH)
  const shown = before + rest + (from + WIDTH < text.length ? '…' : '')
  const underline = '^'.repeat(Math.max(1, Math.min(span.end - span.start, rest.length)))
  const gutter = ' '.repeat(String(line).length)
  // Control characters in a document must not reach the terminal as commands.
  return `${line} | ${shown.replace(/\p{Cc}/gu, ' ')}\n${gutter} | ${' '.repeat(before.length)}${underline}`
}
