import type { Finding } from '../finding.ts'
import type { Line } from '../line.ts'

const BREAK = /^ {0,3}([-*_])(?: *\1){2,}$/

/** Mau knows only three dashes. */
export function thematicBreak(line: Line): Finding | undefined {
  const { kind, next, to } = line.construct
  const isUnclosed = kind === 'fence' && next > to && line.at(1) === '' && !/^[[.]/.test(line.at(-1))
  if (isUnclosed && (line.neighbour(-1) === '' || line.neighbour(1) === '')) return undefined
  if (!(line.isProse || isUnclosed) || line.text.length > 200 || !BREAK.test(line.text)) return undefined
  // Underscores under or between lines of text are a blank to fill in.
  const standsApart = line.at(-1) === '' && line.at(1) === ''
  if (!standsApart && (line.text.includes('_') || line.at(-1).startsWith('[@') || line.text.length > 5))
    return undefined
  return {
    start: line.start(),
    end: line.end(),
    message: 'This is a horizontal rule in Markdown, but not in Mau.',
    changes: [line.replace(0, 0, ['---'])],
    certain: standsApart && line.isProse && line.index > 0,
    inside: 'nothing',
  }
}
