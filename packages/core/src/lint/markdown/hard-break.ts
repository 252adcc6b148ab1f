import { change, type Finding } from '../finding.ts'
import type { Line } from '../line.ts'

/** Two spaces or a backslash at the end of a line, with more of the paragraph to come. */
export function hardBreak(line: Line): Finding | undefined {
  if (!line.isProse || line.index + 1 >= line.construct.next || line.text.startsWith('//')) return undefined
  if (/^\s*(?:[*#+-]+|\d+[.)])\s/.test(line.at(1))) return undefined
  const written = line.source.line(line.index)
  // A path may end in a backslash too.
  const hasBackslash = written.endsWith('\\') && !/\\\S*\\$|\b[A-Z]:\\$/.test(written.slice(-200))
  if (!hasBackslash && !written.endsWith('  ')) return undefined
  const start = hasBackslash ? line.end() - 1 : line.start() + line.text.length
  return {
    start,
    end: line.end(),
    message: `${hasBackslash ? 'A backslash' : 'Two spaces'} at the end of a line: Markdown breaks the line here, and Mau does not.`,
    changes: [change(start, line.end(), '[br]()')],
    hint: 'For a line break, write [br]() at the end of the line.',
  }
}
