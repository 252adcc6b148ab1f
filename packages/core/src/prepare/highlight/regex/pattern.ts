import type { Line } from './line.ts'
import { ESCAPE, type Mask, type Studies, type Study, type Translation } from './study.ts'

export interface Capture {
  start: number
  end: number
  length: number
}

/** As Oniguruma reports a group that took no part. */
const UNMATCHED: Capture = { start: 0, end: 0, length: 0 }
const ANYWHERE: Mask = [-1, -1, -1, -1]
/** V8 compiles a pattern twice, first for its interpreter, unless the first text that it meets is this long. */
const LONG_TEXT = ' '.repeat(1000)

/** One pattern of a grammar. It is compiled when a line first comes that it might match. */
export class Pattern {
  readonly #translation: Translation
  readonly #groups: number[][]
  readonly #anchored: boolean
  readonly #clipped: boolean
  readonly #startsInWord: Mask = ANYWHERE
  readonly #startsElsewhere: Mask = ANYWHERE
  readonly #needs: Mask[] = []
  readonly #properties: Studies['properties'] = {}
  #ascii: RegExp | undefined
  #unicode: RegExp | undefined

  constructor(translation: Translation | Study, studies?: Studies) {
    this.#translation = translation
    // Translations have several shapes, and each new one would undo V8's work on the code that reads them.
    this.#groups = translation.groups
    this.#anchored = translation.flags.includes('y')
    this.#clipped = translation.clipped === true
    if (!studies || !('starts' in translation)) return
    const mask = (index: number) => studies.masks[index] as Mask
    this.#startsInWord = mask(translation.starts[0])
    this.#startsElsewhere = mask(translation.starts[1])
    this.#needs = translation.needs.map(mask)
    this.#properties = studies.properties
  }

  canStartAt(code: number, inWord: boolean): boolean {
    const mask = inWord ? this.#startsInWord : this.#startsElsewhere
    return ((mask[code >> 5] as number) & (1 << code)) !== 0
  }

  /** The match that starts exactly at `at`, in a search that began at `from`. */
  matchAt(line: Line, at: number, from: number): Capture[] | undefined {
    if ((this.#anchored && at !== from) || !line.mayHold(this.#needs)) return undefined
    const regex = (line.isAscii ? this.#ascii : this.#unicode) ?? this.#compile(line.isAscii)
    const cut = this.#clipped ? from : 0
    const text = cut === 0 ? line.content : line.content.slice(cut)
    regex.lastIndex = at - cut
    // `test` makes no objects, and most tries fail.
    return regex.test(text) ? this.#captures(regex, text, at, cut) : undefined
  }

  #captures(regex: RegExp, text: string, at: number, cut: number): Capture[] {
    const whole = capture(at, regex.lastIndex + cut)
    const captures = [whole]
    let ranges: RegExpIndicesArray | undefined
    for (const numbers of this.#groups) {
      let found = UNMATCHED
      for (const number of numbers) {
        regex.lastIndex = at - cut
        if (number > 0) ranges ??= regex.exec(text)?.indices
        const range = ranges?.[number]
        found = number === 0 ? whole : range ? capture(range[0] + cut, range[1] + cut) : found
      }
      captures.push(found)
    }
    return captures
  }

  /** Without all of Unicode's letters, a pattern compiles many times faster. */
  #compile(forAscii: boolean): RegExp {
    const { source, flags } = this.#translation
    const narrowed = forAscii ? source.replace(ESCAPE, (found) => this.#properties[found] ?? found) : source
    const regex = new RegExp(narrowed, `${flags.replace('y', '')}dy`)
    if (forAscii) {
      regex.lastIndex = LONG_TEXT.length
      regex.test(LONG_TEXT)
      this.#ascii = regex
    } else {
      this.#unicode = regex
    }
    return regex
  }
}

function capture(start: number, end: number): Capture {
  return { start, end, length: end - start }
}
