import type { Example, Line } from '../example/example.ts'
import type { Range } from './question.ts'

/** The part of a range that is on one line, as offsets in that line. */
export interface Piece {
  line: Line
  start: number
  end: number
}

/** Gives the function that finds a range's lines. A range has at least one piece, unless its module is empty. */
export function locatorOf({ modules }: Example): (range: Range) => Piece[] {
  const startsOfModules = modules.map(({ lines }) => {
    let next = 0
    return lines.map(({ text }) => {
      next += text.length + 1
      return next - text.length - 1
    })
  })
  return ({ module, start, end }) => {
    const starts = startsOfModules[module] ?? []
    const first = lastAtOrBefore(starts, start)
    const last = Math.max(first, lastAtOrBefore(starts, end - 1))
    return (modules[module]?.lines.slice(first, last + 1) ?? []).map((line, index) => {
      const offset = starts[first + index] as number
      return { line, start: Math.max(start - offset, 0), end: Math.min(end - offset, line.text.length) }
    })
  }
}

function lastAtOrBefore(sorted: number[], value: number): number {
  let [low, high] = [0, sorted.length - 1]
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if ((sorted[middle] as number) <= value) low = middle
    else high = middle - 1
  }
  return low
}
