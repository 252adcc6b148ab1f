import { BACKSLASH, CLOSE_PAREN, OPEN_PAREN, opensValue, QUOTE } from '../characters.ts'

/** Where the parts of `[NAME](ARGUMENTS)` lie. */
export interface MacroExtent {
  start: number
  /** The `]`. */
  nameEnd: number
  /** The `)`. */
  close: number
}

const NAME = /[^\s~^_*`()[\]"\\$%]+\]\(/y
const PARENTHESIS = /[()]/g

/** Finds the macros of one passage. It remembers what it has searched, so a line of openers stays linear. */
export class MacroFinder {
  readonly #text: string
  #nextBracket = 0
  #closers: Int32Array | undefined
  #closersFrom = 0
  #released = false

  constructor(text: string) {
    this.#text = text
  }

  /** The macro whose `[` is at `start`. Starts must be asked for from left to right. */
  at(start: number): MacroExtent | undefined {
    const nameEnd = this.#endOfName(start)
    if (nameEnd < 0) return undefined
    const close = this.#plainClose(nameEnd + 2) ?? this.#anyClose(start, nameEnd + 2)
    return close < 0 ? undefined : { start, nameEnd, close }
  }

  /** Nearly always, the next parenthesis is the closing one, and plainly stands in no quotes. */
  #plainClose(from: number): number | undefined {
    const text = this.#text
    PARENTHESIS.lastIndex = from
    const at = PARENTHESIS.test(text) ? PARENTHESIS.lastIndex - 1 : -1
    if (at < 0 || text.charCodeAt(at) !== CLOSE_PAREN || text.charCodeAt(at - 1) === BACKSLASH) return undefined
    const inside = text.slice(from, at)
    if (!inside.includes('"')) return at
    const quote = from + inside.lastIndexOf('"')
    const quoted = opensValue(text, quote, from) || text.charCodeAt(quote - 1) === BACKSLASH
    return quoted ? undefined : at
  }

  #anyClose(start: number, from: number): number {
    if (!this.#closers) {
      this.#closersFrom = start
      this.#closers = closingParentheses(this.#text, start)
    }
    const close = this.#closers[from - this.#closersFrom] as number
    // Macros inside each other would each hold a table of their own while the innermost is read. Only once,
    // since a reader that goes on inside the macro would have the table made again for each level.
    if (!this.#released && close - start > this.#closers.length / 2) {
      this.#closers = undefined
      this.#released = true
    }
    return close
  }

  #endOfName(start: number): number {
    const text = this.#text
    if (text.startsWith('[if:', start) || text.startsWith('[ifeval:', start)) {
      if (this.#nextBracket >= 0 && this.#nextBracket <= start) this.#nextBracket = text.indexOf(']', start)
      return this.#nextBracket >= 0 && text[this.#nextBracket + 1] === '(' ? this.#nextBracket : -1
    }
    NAME.lastIndex = start + 1
    return NAME.test(text) ? NAME.lastIndex - 2 : -1
  }
}

/**
 * For each index from `from` on, the `)` at which arguments that had reached that index would end, or -1.
 * Read from the right, each answer is one that is already known.
 */
function closingParentheses(text: string, from: number): Int32Array {
  const any = new Int32Array(text.length - from + 1).fill(-1)
  // `\)` closes a `(` of the arguments, but ends them only if nothing else does.
  const unescaped = text.includes('\\)', from) ? any.slice() : undefined
  let nextQuote = -1
  for (let at = text.length - 1; at >= from; at--) {
    const code = text.charCodeAt(at)
    /** The end of what starts here: this character, a quoted value, or a pair of parentheses. */
    let last = at
    if (code === OPEN_PAREN) {
      last = any[at + 1 - from] as number
    } else if (code === QUOTE) {
      if (nextQuote >= 0 && opensValue(text, at, from)) last = nextQuote
      if (text.charCodeAt(at - 1) !== BACKSLASH) nextQuote = at
    }
    if (last < 0) continue
    const closes = code === CLOSE_PAREN
    any[at - from] = closes ? at : (any[last + 1 - from] as number)
    if (unescaped) unescaped[at - from] = closes && !isEscaped(text, at) ? at : (unescaped[last + 1 - from] as number)
  }
  return unescaped?.map((closer, index) => (closer < 0 ? (any[index] as number) : closer)) ?? any
}

function isEscaped(text: string, at: number): boolean {
  let first = at
  while (text.charCodeAt(first - 1) === BACKSLASH) first--
  return (at - first) % 2 === 1
}
