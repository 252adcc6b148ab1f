import { escapeCode } from '../../../targets/html/escape.ts'
import { TOKEN_CLASSES, type TokenClass } from './token-class.ts'

const SPECIAL = /[&<>]/g
const OPEN = new Map<TokenClass, string>(TOKEN_CLASSES.map((name) => [name, `<span class="${name}">`]))

/** Writes code as HTML whose lines each stand alone. Neighbours of one class become one span. */
export class HtmlWriter {
  /** The class of what is not yet written. */
  name: TokenClass = ''
  readonly #code: string
  #html = ''
  #written = 0
  // Knowing where the next of each is spares most tokens a search.
  #special = -1
  #lineEnd = -1

  constructor(code: string) {
    this.#code = code
  }

  /** The code has this class from `at` on. */
  mark(name: TokenClass, at: number): void {
    if (name === this.name) return
    this.#writeUpTo(at)
    this.name = name
  }

  finish(): string {
    this.#writeUpTo(this.#code.length)
    return this.#html
  }

  #writeUpTo(at: number): void {
    const code = this.#code
    const start = this.#written
    const betweenSurrogates = at < code.length && (code.charCodeAt(at) & 0xfc00) === 0xdc00
    const end = betweenSurrogates ? at + 1 : at
    if (end <= start) return
    this.#written = end

    if (this.#special < start) {
      SPECIAL.lastIndex = start
      this.#special = SPECIAL.test(code) ? SPECIAL.lastIndex - 1 : code.length
    }
    const text = this.#special < end ? escapeCode(code.slice(start, end)) : code.slice(start, end)
    if (this.name === '') {
      this.#html += text
      return
    }

    if (this.#lineEnd < start) {
      const found = code.indexOf('\n', start)
      this.#lineEnd = found < 0 ? code.length : found
    }
    const open = OPEN.get(this.name) as string
    this.#html += this.#lineEnd < end ? text.replace(/[^\n]+/g, `${open}$&</span>`) : `${open}${text}</span>`
  }
}
