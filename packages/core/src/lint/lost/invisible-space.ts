import { change, type Finding } from '../finding.ts'
import type { Line } from '../line.ts'

/** A marker counts only at the very end of its line. */
export function spaceAfterMarker(line: Line): Finding | undefined {
  if (line.construct.kind !== 'code' || line.at(line.construct.first - 1 - line.index).includes('marker_delimiter'))
    return undefined
  const marker = /(?<=\s):(?:\w+|@[\w+!-]*):$|(?<=[^\w:]):(?:\d+|@[\w+!-]*):$/.exec(line.text.slice(-60))?.[0]
  if (!marker) return undefined
  const end = line.start() + line.text.length
  return {
    start: end - marker.length,
    end: line.end(),
    message: `A space follows the marker ${marker}, so it is shown as code.`,
    hint: `End the line with ${marker}`,
    changes: [change(end, line.end(), '')],
  }
}

/** On a Mac, Option and the space bar type one, and Option is still down from typing `#`. */
export function noBreakSpace(line: Line): Finding | undefined {
  const marker = line.isProse ? /^[ \t]*[*#]+(?=[\u00a0\u202f\u2007\u3000])/.exec(line.text)?.[0] : undefined
  if (!marker) return undefined
  const at = line.start() + marker.length
  const message = `The space after "${marker.trim()}" is a no-break or wide space, so this line is no list item.`
  return { start: line.start(), end: line.end(), message, changes: [change(at, at + 1, ' ')], certain: true }
}
