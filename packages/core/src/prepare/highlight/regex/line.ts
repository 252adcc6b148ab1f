import type { Mask } from './study.ts'

/** A line of code, with its line break, as the tokeniser hands it to scanners. */
export class Line {
  readonly content: string
  readonly isAscii: boolean
  /** Which ASCII characters it holds. */
  readonly #held: Mask = [0, 0, 0, 0]

  constructor(content: string) {
    this.content = content
    let isAscii = true
    for (let at = 0; at < content.length; at++) {
      const code = content.charCodeAt(at)
      if (code < 128) (this.#held[code >> 5] as number) |= 1 << code
      else isAscii = false
    }
    this.isAscii = isAscii
  }

  /** False if it is sure to have no character of one of the sets. */
  mayHold(sets: Mask[]): boolean {
    const held = this.#held
    for (let index = 0; index < sets.length; index++) {
      const set = sets[index] as Mask
      if (((held[0] & set[0]) | (held[1] & set[1]) | (held[2] & set[2]) | (held[3] & set[3])) === 0)
        return !this.isAscii
    }
    return true
  }
}
