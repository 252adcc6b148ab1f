import type { Line } from './line.ts'
import type { Capture, Pattern } from './pattern.ts'

/** Stands for every place at or after a character that is not ASCII. */
const OTHER = 256

/** Finds the first of a rule's patterns to match. It goes along the line, and tries only those that can start there. */
export class Scanner {
  readonly #patterns: Pattern[]
  readonly #candidates: (number[] | undefined)[] = new Array(OTHER + 1).fill(undefined)

  constructor(patterns: Pattern[]) {
    this.#patterns = patterns
  }

  findNextMatchSync(line: Line, from: number): { index: number; captureIndices: Capture[] } | null {
    const text = line.content
    let before = from > 0 ? text.charCodeAt(from - 1) : 0
    for (let at = from; at <= text.length; at++) {
      const code = at < text.length ? text.charCodeAt(at) : 0
      const place = code > 127 || before > 127 ? OTHER : isWord(before) ? code + 128 : code
      before = code
      const candidates = this.#candidates[place] ?? this.#candidatesAt(place)
      for (let next = 0; next < candidates.length; next++) {
        const index = candidates[next] as number
        const captureIndices = (this.#patterns[index] as Pattern).matchAt(line, at, from)
        if (captureIndices) return { index, captureIndices }
      }
    }
    return null
  }

  #candidatesAt(place: number): number[] {
    const candidates: number[] = []
    for (const [index, pattern] of this.#patterns.entries()) {
      if (place === OTHER || pattern.canStartAt(place & 127, place > 127)) candidates.push(index)
    }
    this.#candidates[place] = candidates
    return candidates
  }
}

function isWord(code: number): boolean {
  return (code > 96 && code < 123) || (code > 64 && code < 91) || (code > 47 && code < 58) || code === 95
}
