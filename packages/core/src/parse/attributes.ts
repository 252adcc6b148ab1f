import { errorAt, withFix } from '../diagnostics/diagnostic.ts'
import { spellingFix } from '../diagnostics/fix.ts'
import { didYouMean } from '../diagnostics/nearest.ts'
import { FOLLOW_UP } from '../diagnostics/recovery.ts'
import type { SourceFile } from '../source/source-file.ts'
import { dictionary, NO_ATTRIBUTES, NONE } from '../tree/empty.ts'
import type { Attributes, Position } from '../tree/nodes.ts'
import { type Argument, splitArguments } from './argument-list.ts'
import { Excerpt, type Passage } from './inline/passage.ts'
import { expandVariables } from './inline/variable-pass.ts'
import type { ParseState } from './state.ts'
import { surviveHoles } from './unread.ts'

const INTERNAL_TAG = '#mau:'

const MOST_KNOWN_LINES = 1000

/** A site has the same few lines, such as `[@source, js]`, before most of its blocks. Each is read once. */
export function parseArgumentsLine(index: number, state: ParseState): Attributes {
  const { source, document } = state
  const { knownArguments } = document.settings
  const line = source.line(index)
  const known = knownArguments.get(line)
  if (known) return known

  const attributes = parseAttributes(insideBrackets(source, index), state)
  if (line.includes('{') || line.length > 100) return attributes
  if (knownArguments.size >= MOST_KNOWN_LINES) knownArguments.clear()
  // A copy, since slices of the line would keep the whole document in memory. Frozen, since documents share it.
  const shared = frozenCopy(attributes)
  knownArguments.set(structuredClone(line), shared)
  return shared
}

/** What stands between the brackets of an arguments line. */
export function insideBrackets(source: SourceFile, index: number): Passage {
  const line = source.line(index)
  return new Excerpt(source, source.startOf(index) + 1, line.slice(1, line.lastIndexOf(']')))
}

function frozenCopy(attributes: Attributes): Attributes {
  const { args, kwargs, tags, internalTags, subtype } = structuredClone(attributes)
  const { freeze } = Object
  return freeze({
    args: freeze(args),
    kwargs: freeze(dictionary(kwargs)),
    tags: freeze(tags),
    internalTags: freeze(internalTags),
    subtype,
  })
}

/** Reads the arguments of an arguments line or an include. One variable may hold several of them. */
export function parseAttributes(written: Passage, state: ParseState): Attributes {
  const passage = expandVariables(written, state)
  const list = splitArguments(passage, 0, passage.text.length)
  return attributesFrom(list, written.span(0, written.text.length), state)
}

/** Sorts values by their prefix into tags, a subtype and an alias, and applies the alias. */
export function attributesFrom(list: readonly Argument[], at: Position, state: ParseState): Attributes {
  if (list.length === 0) return NO_ATTRIBUTES
  const args: string[] = []
  const kwargs = dictionary<string>()
  const tags: string[] = []
  const internalTags: string[] = []
  let subtype: string | undefined
  let aliasName: string | undefined

  for (const { key, value, quoted } of list) {
    const prefix = quoted || value.length < 2 ? '' : value[0]
    if (key !== undefined) kwargs[key] = value
    else if (prefix === '#' && value.startsWith(INTERNAL_TAG)) internalTags.push(value.slice(INTERNAL_TAG.length))
    else if (prefix === '#') tags.push(value.slice(1))
    else if (prefix === '*') subtype = only('subtype', subtype, value, at)
    else if (prefix === '@' && !isPath(value, state)) aliasName = only('alias', aliasName, value, at)
    else args.push(value)
  }

  if (aliasName !== undefined) {
    const { aliases } = state.document.settings
    const alias = aliases.get(aliasName)
    if (!alias) {
      const hint = didYouMean(aliasName, aliases.keys()) ?? 'Define it with the option "aliases", or put it in quotes.'
      const error = errorAt(at, 'unknown-alias', `There is no alias "@${aliasName}".`, hint)
      throw withFix(error, spellingFix(at, aliasName, aliases.keys()))
    }
    for (const name of alias.names ?? NONE)
      if (!(name in kwargs) && args.length > 0) kwargs[name] = args.shift() as string
    for (const name in alias.args) kwargs[name] ??= String(alias.args[name])
    subtype ??= alias.subtype
    if (alias.construct) internalTags.push(alias.construct)
  }
  const attributes = { args, kwargs, tags, internalTags, subtype: subtype ?? null }
  const { recovery } = state.document
  if (recovery.hasHoles && !surviveHoles(attributes, recovery)) throw FOLLOW_UP
  return attributes
}

/** `@/a.svg` and `@assets/a.svg` start with an alias of the bundler's, not with one of Mau's. */
function isPath(value: string, { document }: ParseState): boolean {
  return value.includes('/') && !document.settings.aliases.has(value.slice(1))
}

function only(what: string, earlier: string | undefined, value: string, at: Position): string {
  if (earlier === undefined) return value.slice(1)
  throw errorAt(at, 'bad-arguments', `A node has one ${what}, but here are "${earlier}" and "${value.slice(1)}".`)
}

/** Hands out the arguments that become a node's fields. What nobody takes stays among its attributes. */
export class Parameters {
  readonly #attributes: Attributes
  #taken: string[] | undefined
  #unnamedTaken = 0

  constructor(attributes: Attributes) {
    this.#attributes = attributes
  }

  named(name: string): string | undefined {
    if (this.#attributes === NO_ATTRIBUTES) return undefined
    const value = this.#attributes.kwargs[name]
    if (value === undefined) return undefined
    this.#taken ??= []
    this.#taken.push(name)
    return value
  }

  /** By name, or else the next unnamed value. */
  positional(name: string): string | undefined {
    const { args } = this.#attributes
    return this.named(name) ?? (this.#unnamedTaken < args.length ? args[this.#unnamedTaken++] : undefined)
  }

  rest(): Attributes {
    if (!this.#taken && this.#unnamedTaken === 0) return this.#attributes
    const { args, kwargs, tags, internalTags, subtype } = this.#attributes
    const taken = this.#taken ?? NONE
    let kept: Record<string, string> | undefined
    for (const name in kwargs) {
      if (taken.includes(name)) continue
      kept ??= dictionary()
      kept[name] = kwargs[name] as string
    }
    const left = args.length - this.#unnamedTaken + tags.length + internalTags.length
    if (!kept && left === 0 && subtype === null) return NO_ATTRIBUTES
    return { args: args.slice(this.#unnamedTaken), kwargs: kept ?? dictionary(), tags, internalTags, subtype }
  }
}
