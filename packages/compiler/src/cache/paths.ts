import { relative } from 'node:path'
import { digestOf } from '../digest.ts'
import { withSlashes } from '../request.ts'

/** JSON has no such character. Not NUL, which V8 is slow to search for in a text that is not Latin-1. */
export const MARK = '\x01'
const MARKED = new RegExp(`${MARK}(\\d)`, 'g')

/** Takes the project's own place out of the paths in an entry, so that the cache serves a copy of it elsewhere. */
export class PortablePaths {
  /** The top in each of its spellings. The root lies in it. */
  readonly #signs: string[]
  /** The root and the top, as JSON writes them, with the system's slashes and with forward ones. */
  readonly #spellings: string[]
  readonly #pattern: RegExp
  readonly #pins: { toRoot: string; toLayout: string }

  /** `top` is the workspace or the package around the root. */
  constructor(root: string, top: string) {
    this.#signs = [...new Set([top, spelled(top), withSlashes(top)])]
    this.#spellings = [root, top].flatMap((path) => [path, withSlashes(path)]).map(spelled)
    const choices = this.#spellings.map((text) => text.replace(/[^\w/]/g, '\\$&'))
    this.#pattern = new RegExp(`"(${choices.join('|')})(?=[/\\\\"])`, 'g')
    this.#pins = { toRoot: digestOf(root), toLayout: digestOf(relative(top, root)) }
  }

  /** Marks each path at the start of a quoted string. Nothing for a text that could not be restored. */
  pack(text: string): string | undefined {
    if (text.includes(MARK)) return undefined
    return text.replace(this.#pattern, (_, folder) => `"${MARK}${this.#spellings.indexOf(folder)}`)
  }

  unpack(packed: string): string {
    return packed.includes(MARK) ? packed.replace(MARKED, (_, index) => this.#spellings[index] ?? '') : packed
  }

  /** Whether the project's place is written anywhere in a text. */
  areIn(text: string): boolean {
    return this.#signs.some((sign) => text.includes(sign))
  }

  /**
   * What must be the same wherever an entry is used. A path outside the root holds only while the root keeps its place
   * in the workspace. One that the author may have written, or that went into a digest, cannot move at all.
   */
  pinOf(dependencies: string, isFixed: boolean): string {
    if (isFixed) return this.#pins.toRoot
    const packed = this.pack(dependencies) ?? ''
    return packed.includes(`${MARK}2`) || packed.includes(`${MARK}3`) ? this.#pins.toLayout : ''
  }

  fits(pin: string): boolean {
    return pin === '' || pin === this.#pins.toRoot || pin === this.#pins.toLayout
  }
}

function spelled(path: string): string {
  return JSON.stringify(path).slice(1, -1)
}
