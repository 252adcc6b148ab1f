import { errorAt } from '../../diagnostics/diagnostic.ts'
import { didYouMean } from '../../diagnostics/nearest.ts'
import type { Span } from '../../source/source-file.ts'
import { apply, Expressions, quote } from './expressions.ts'
import type { Tag } from './lexer.ts'

/** A tag that is being translated. */
export interface Statement {
  read: Expressions
  /** Nunjucks for the scope. Evaluating it notes the tag as the place of any error. */
  scope: string
  at: Span
  keyword: string
}

export type StatementRule = (statement: Statement, translation: Translation) => string

const OPENS_URL = /[\s:"'](href|src|action|formaction|data|poster)\s*=\s*["']?\s*$/i

/** One template on its way from Jinja to nunjucks. */
export class Translation {
  /** Each is a function of a scope `s`: those of loops, macros and blocks, and last the whole template. */
  readonly bodies: string[] = []
  readonly places: Span[] = []
  readonly blocks = new Map<string, number>()
  /** The attribute whose URL would start with the next thing printed. */
  urlAttribute: string | undefined
  readonly #parts: readonly (string | Tag)[]
  readonly #rules: Record<string, StatementRule>
  #next = 0

  constructor(parts: readonly (string | Tag)[], rules: Record<string, StatementRule>) {
    this.#parts = parts
    this.#rules = rules
  }

  whole(): void {
    this.addBody(this.#section([]).code)
  }

  addBody(code: string): string {
    return String(this.bodies.push(code) - 1)
  }

  /** What follows a statement, up to the first of its closing tags. The last of these ends the statement. */
  until(opener: Statement, ...closers: string[]): { code: string; closer: Statement; names: Set<string> } {
    opener.read.end()
    const first = this.#next
    const { code, closer } = this.#section(closers)
    if (!closer) throw errorAt(opener.at, 'bad-template', `This is never closed with {% ${closers.at(-1)} %}.`)
    const tokens = this.#parts.slice(first, this.#next).flatMap((part) => (typeof part === 'string' ? [] : part.tokens))
    return { code, closer, names: new Set(tokens.filter(({ kind }) => kind === 'name').map(({ text }) => text)) }
  }

  /** Like `until`, for a statement with one closing tag that holds nothing else. */
  inside(opener: Statement, closing = `end${opener.keyword}`): { code: string; names: Set<string> } {
    const section = this.until(opener, closing)
    section.closer.read.end()
    return section
  }

  #section(closers: string[]): { code: string; closer?: Statement } {
    let code = ''
    for (let part = this.#parts[this.#next++]; part !== undefined; part = this.#parts[this.#next++]) {
      if (typeof part === 'string') {
        if (part.trim() !== '') this.urlAttribute = OPENS_URL.exec(` ${part.slice(-60)}`)?.[1]?.toLowerCase()
        // As a string, so that nunjucks looks for no tags of its own in it.
        code += `{{ ${quote(part)} }}`
        continue
      }
      const read = new Expressions(part)
      const scope = apply('at', 's', String(this.places.push(part.at) - 1))
      if (part.prints) {
        code += `{{ ${apply('print', scope, read.tuple(), quote(this.urlAttribute ?? ''))} }}`
      } else {
        const statement = { read, scope, at: part.at, keyword: read.name() }
        if (closers.includes(statement.keyword)) return { code, closer: statement }
        code += this.#ruleFor(statement, closers)(statement, this)
      }
      read.end()
    }
    return { code }
  }

  #ruleFor({ keyword, at }: Statement, closers: string[]): StatementRule {
    if (Object.hasOwn(this.#rules, keyword)) return this.#rules[keyword] as StatementRule
    if (/^(?:end|else$|elif$)/.test(keyword)) {
      const hint = closers.length > 0 ? `The open tag ends with {% ${closers.at(-1)} %}.` : undefined
      throw errorAt(at, 'bad-template', `{% ${keyword} %} belongs to no open tag.`, hint)
    }
    const hint = didYouMean(keyword, [...closers, ...Object.keys(this.#rules)])
    throw errorAt(at, 'bad-template', `The tag "${keyword}" is not supported.`, hint)
  }
}
