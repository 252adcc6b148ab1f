import { errorAt } from '../../diagnostics/diagnostic.ts'
import type { Tag, Token } from './lexer.ts'

const CONSTANTS = new Map(
  Object.entries({ true: 'true', True: 'true', false: 'false', False: 'false', none: 'none', None: 'none' }),
)
/** From the loosest to the tightest. */
const PRECEDENCE = [['+', '-'], ['~'], ['*', '/', '//', '%'], ['**']]
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>=', 'in']
const ENDS_A_TEST = ['else', 'or', 'and']

/** Nunjucks for "this operation of the runtime, on these operands". */
export function apply(operation: string, first: string, ...others: string[]): string {
  return `(${first}|${operation}(${others.join(',')}))`
}

export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`
}

export function list(items: readonly string[]): string {
  return `[${items.join(',')}]`
}

/** Reads the inside of one tag with Jinja's grammar. Each rule gives the nunjucks that means the same. */
export class Expressions {
  readonly #tag: Tag
  #next = 0

  constructor(tag: Tag) {
    this.#tag = tag
  }

  /** Whether these words or operators come next. */
  sees(...texts: string[]): boolean {
    return texts.every((text, ahead) => this.#peek(ahead)?.text === text && this.#peek(ahead)?.kind !== 'string')
  }

  takes(...texts: string[]): boolean {
    const seen = this.sees(...texts)
    if (seen) this.#next += texts.length
    return seen
  }

  get ended(): boolean {
    return this.#peek() === undefined
  }

  expect(text: string): void {
    if (!this.takes(text)) throw this.#expected(`"${text}"`)
  }

  end(): void {
    if (!this.ended) throw this.#expected('the end of the tag')
  }

  name(): string {
    const token = this.#peek()
    if (token?.kind !== 'name') throw this.#expected('a name')
    this.#next++
    return token.text
  }

  /** Items with commas between them, up to a closing bracket. */
  until<Item>(closer: string, read: () => Item): Item[] {
    const items: Item[] = []
    while (!this.takes(closer)) {
      items.push(read())
      if (!this.sees(closer) && !this.takes(',')) throw this.#expected(`"," or "${closer}"`)
    }
    return items
  }

  /** One expression, or a tuple without brackets. */
  tuple(read = () => this.expression()): string {
    const items = [read()]
    if (!this.sees(',')) return items[0] as string
    while (this.takes(',') && !this.ended && !this.sees(')')) items.push(read())
    return apply('tuple', list(items))
  }

  expression(): string {
    let value = this.unconditional()
    while (this.takes('if')) {
      const condition = apply('isTrue', this.unconditional())
      value = `(${value} if ${condition} else ${this.takes('else') ? this.expression() : apply('missing', '"else"')})`
    }
    return value
  }

  /** `and` and `or` give one of their operands, so each is wrapped in a list, which nunjucks finds true. */
  unconditional(): string {
    let value = this.#conjunction()
    while (this.takes('or')) value = apply('unwrap', `(${apply('wrapIf', value, 'true')} or [${this.#conjunction()}])`)
    return value
  }

  /** `name(…) | name(…)`, applied to a value. */
  filters(value: string): string {
    let filtered = value
    do filtered = apply('filter', 's', quote(this.name()), filtered, this.takes('(') ? this.arguments() : '[]')
    while (this.takes('|'))
    return filtered
  }

  /** After the opening bracket. Each is a pair of its name, if any, and its value. */
  arguments(): string {
    const argument = () => {
      const isNamed = this.#peek()?.kind === 'name' && this.#peek(1)?.text === '=' && this.#peek(1)?.kind === 'operator'
      const name = isNamed ? this.name() : (this.#takeAny(['*', '**']) ?? '')
      if (isNamed) this.expect('=')
      return list([quote(name), this.expression()])
    }
    return list(this.until(')', argument))
  }

  /** A name, with its attributes: what `call` calls. */
  callee(): string {
    let value = this.#primary()
    while (this.takes('.')) value = apply('attribute', value, quote(this.name()))
    return value
  }

  #conjunction(): string {
    let value = this.#negation()
    while (this.takes('and')) value = apply('unwrap', `(${apply('wrapIf', value, 'false')} or [${this.#negation()}])`)
    return value
  }

  #negation(): string {
    if (this.takes('not')) return apply('isFalse', this.#negation())
    const first = this.#binary(0)
    const chain: string[] = []
    for (;;) {
      const operator = this.takes('not', 'in') ? 'not in' : this.#takeAny(COMPARISONS)
      if (!operator) return chain.length > 0 ? apply('compare', first, ...chain) : first
      chain.push(list([quote(operator), this.#binary(0)]))
    }
  }

  #binary(level: number): string {
    const operators = PRECEDENCE[level]
    if (!operators) return this.#filtered(this.#signed())
    let value = this.#binary(level + 1)
    for (let operator = this.#takeAny(operators); operator; operator = this.#takeAny(operators)) {
      value = apply('operate', value, quote(operator), this.#binary(level + 1))
    }
    return value
  }

  #signed(): string {
    const sign = this.#takeAny(['-', '+'])
    return sign ? apply('operate', '0', quote(sign), this.#signed()) : this.#postfix(this.#primary())
  }

  #filtered(operand: string): string {
    if (this.takes('|')) return this.#filtered(this.filters(operand))
    if (!this.takes('is')) return operand
    const negated = this.takes('not')
    const name = quote(this.name())
    const next = this.#peek()
    const bare =
      next && (next.kind === 'operator' ? '[{'.includes(next.text) : !ENDS_A_TEST.some((word) => this.sees(word)))
    const args = this.takes('(') ? this.arguments() : bare ? `[["",${this.#postfix(this.#primary())}]]` : '[]'
    const test = apply('test', 's', name, operand, args)
    return this.#filtered(negated ? apply('isFalse', test) : test)
  }

  #postfix(owner: string): string {
    if (this.takes('(')) return this.#postfix(apply('call', 's', owner, this.arguments()))
    if (this.takes('[')) return this.#postfix(this.#subscript(owner))
    if (!this.takes('.')) return owner
    if (this.#peek()?.kind === 'integer') return this.#postfix(apply('item', owner, this.#primary()))
    const name = quote(this.name())
    return this.#postfix(apply(this.sees('(') ? 'method' : 'attribute', owner, name))
  }

  #subscript(owner: string): string {
    const bound = () => (this.sees(':') || this.sees(']') ? 'none' : this.expression())
    const bounds = [this.sees(':') ? 'none' : this.expression()]
    while (bounds.length < 3 && this.takes(':')) bounds.push(bound())
    this.expect(']')
    return apply(bounds.length === 1 ? 'item' : 'slice', owner, ...bounds)
  }

  #primary(): string {
    if (this.takes('[')) return list(this.until(']', () => this.expression()))
    if (this.takes('{')) return apply('dict', list(this.until('}', () => this.#pair())))
    if (this.takes('(')) {
      const inner = this.sees(')') ? apply('tuple', '[]') : this.tuple()
      this.expect(')')
      return inner
    }
    const token = this.#peek()
    if (!token || token.kind === 'operator') throw this.#expected('a value')
    this.#next++
    if (token.kind === 'name') return CONSTANTS.get(token.text) ?? apply('variable', 's', quote(token.text))
    if (token.kind !== 'string') return apply(token.kind, quote(token.text.replaceAll('_', '')))
    let { text } = token
    for (let next = this.#peek(); next?.kind === 'string'; next = this.#tag.tokens[++this.#next]) text += next.text
    return quote(text)
  }

  #pair(): string {
    const key = this.expression()
    this.expect(':')
    return list([key, this.expression()])
  }

  #takeAny(texts: readonly string[]): string | undefined {
    return texts.find((text) => this.takes(text))
  }

  #peek(ahead = 0): Token | undefined {
    return this.#tag.tokens[this.#next + ahead]
  }

  #expected(what: string): Error {
    const token = this.#peek()
    const found = token ? `"${token.text}"` : 'the end of the tag'
    return errorAt(token?.at ?? this.#tag.at, 'bad-template', `Expected ${what}, not ${found}.`)
  }
}
