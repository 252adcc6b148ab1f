import { anyOf, firstCharacters, initialsOf, NOT_ASCII } from './first-characters.ts'
import type { TokenClass } from './token-class.ts'

/** The move back to the state before this one. */
export const POP = null

export type Words = Map<string, TokenClass>

/**
 * What a match becomes: a token of a class; a word of the class that a map gives it, or else no match; or a part for
 * each group. A part is a token, or a text that another state reads by itself, or `null` if it is within another part.
 */
export type Paint = TokenClass | Words | readonly (TokenClass | State | null)[]

/**
 * A pattern, what its match becomes, and the states to enter or leave. `^` and `$` are the ends of a line.
 *
 * To keep a lexer linear, a pattern that may read far must either match what it has read, closed or not, or give up
 * where it could itself start again.
 */
export type Rule = readonly [pattern: RegExp, paint: Paint, ...moves: (State | typeof POP)[]]

export interface ReadyRule {
  pattern: RegExp
  /** By character code, 1 if a match can start with it. */
  first: Uint8Array
  name: TokenClass
  words: Words | undefined
  parts: readonly (TokenClass | State | null)[] | undefined
  moves: (State | typeof POP)[]
  onlyLeaves: boolean
  ignoreCase: boolean
}

export class State {
  /** By character code, the rules that can start with it. Filled in as characters are met. */
  readonly candidates: (ReadyRule[] | undefined)[] = new Array(NOT_ASCII + 1).fill(undefined)
  /** The class of what no rule matches. */
  readonly rest: TokenClass
  /** Finds the next character at which a rule can start. */
  #next: RegExp | undefined
  readonly #table: () => readonly Rule[]
  #rules: ReadyRule[] | undefined

  constructor(table: () => readonly Rule[], rest: TokenClass) {
    this.#table = table
    this.rest = rest
  }

  /** This state and all that it leads to, with a template language's rules before their own. */
  within(tags: () => Rule[], copies = new Map<State, State>()): State {
    const copyOf = (move: State | typeof POP) => move?.within(tags, copies) ?? POP
    const own = () => this.#table().map(([pattern, paint, ...moves]): Rule => [pattern, paint, ...moves.map(copyOf)])
    const copy = copies.get(this) ?? new State(() => [...tags(), ...own()], this.rest)
    copies.set(this, copy)
    return copy
  }

  findCandidates(code: number): ReadyRule[] {
    this.#rules ??= this.#table().map(ready)
    const rules = this.#rules.filter(({ first }) => first[code] === 1)
    this.candidates[code] = rules
    return rules
  }

  /** The next place after `at` where a rule can start. Strings and comments are mostly passed over so. */
  skip(text: string, at: number): number {
    this.#next ??= anyOf(this.candidates.map((rules, code) => (rules ?? this.findCandidates(code)).length > 0))
    this.#next.lastIndex = at + 1
    return this.#next.test(text) ? this.#next.lastIndex - 1 : text.length
  }
}

/** The first rule that matches wins. The table is a function, so that states can name each other. */
export function state(table: () => readonly Rule[], rest: TokenClass = ''): State {
  return new State(table, rest)
}

export function words(lists: { [name in TokenClass]?: string }): Words {
  const map: Words = new Map()
  for (const [name, list] of Object.entries(lists))
    for (const word of list.split(/\s+/)) map.set(word, name as TokenClass)
  return map
}

/** A pattern made of other patterns. It ignores case if one of them does. */
export function re(template: TemplateStringsArray, ...parts: (RegExp | string)[]): RegExp {
  const sources = parts.map((part) => (typeof part === 'string' ? part : `(?:${part.source})`))
  const ignoreCase = parts.some((part) => typeof part !== 'string' && part.ignoreCase)
  return new RegExp(String.raw(template, ...sources), ignoreCase ? 'i' : '')
}

// States share most of their patterns, and compiling them is much of a first pass.
const compiled = new Map<string, Pick<ReadyRule, 'pattern' | 'first'>>()

function ready([written, paint, ...moves]: Rule): ReadyRule {
  const { source, flags, ignoreCase } = written
  const { pattern, first } = compiled.get(`${flags}/${source}`) ?? {
    pattern: new RegExp(source, `${flags}my`),
    first: firstCharacters(written),
  }
  compiled.set(`${flags}/${source}`, { pattern, first })
  const name = typeof paint === 'string' ? paint : ''
  const words = paint instanceof Map ? paint : undefined
  return {
    pattern,
    first: words ? initialsOf(words.keys(), ignoreCase) : first,
    name,
    words,
    parts: Array.isArray(paint) ? paint : undefined,
    moves,
    onlyLeaves: moves.at(-1) === POP,
    ignoreCase,
  }
}
