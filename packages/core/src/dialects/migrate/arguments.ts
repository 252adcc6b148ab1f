import { Excerpt } from '../../parse/inline/passage.ts'
import { expandVariables } from '../../parse/inline/variable-pass.ts'
import { valuesOf } from '../arguments.ts'
import { VARIABLE } from '../lines.ts'
import type { Pending } from '../pending.ts'
import type { Value } from '../value.ts'
import { type Definition, type RewriteState, unlessInvalid } from './state.ts'
import { noteUses } from './variables.ts'

const NAMED = /^[A-Za-z_][\w.:-]*[ \t]*=/
const LEADING_VARIABLE = /^\[\{([\w.+-]+)\}[ \t]*[,\]]/

/** A value's text, with its variables where they stand for this value alone. */
export function textOf(state: RewriteState, { value, at }: Value): string {
  const written = at?.source.text.slice(at.start, at.end).replaceAll('\\"', '"')
  if (at && written?.includes('{')) {
    const { text } = expandVariables(new Excerpt(at.source, at.start, written), state)
    if (value === text) return written
    if (value === `*${text}`) return `*${written}`
  }
  return value.replaceAll('{', '\\{')
}

export function spell(state: RewriteState, value: Value): string {
  const { key } = value
  const text = textOf(state, value)
  const quoted = value.quoted || /^(?:[\s"]|$)|[,\]]|\s$/.test(text) || (key === undefined && NAMED.test(text))
  return (key === undefined ? '' : `${key}=`) + (quoted ? `"${text.replaceAll('"', '\\"')}"` : text)
}

export function areSame(before: readonly Value[], after: readonly Value[]): boolean {
  const known = new Set(before)
  return before.length === after.length && after.every((value) => known.has(value))
}

/** Commas are spaced as the author spaced them. */
export function separatorOf(line: string): string {
  return line.includes(',') && !line.replace(/"[^"]*"/g, '').includes(', ') ? ',' : ', '
}

/** The arguments of a node. They are spelled at once, and written when it is known what the node needs besides. */
export class ArgumentsLine {
  readonly #state: RewriteState
  readonly #index: number
  readonly #node: number
  readonly #spelled: string[]
  #changed: boolean

  /** `mean` turns older values into those of Mau 5. */
  constructor(state: RewriteState, pending: Pending, node: number, mean: (values: readonly Value[]) => Value[]) {
    this.#state = state
    this.#index = pending.argumentsLine
    this.#node = node
    const values = mean(pending.values)
    const spelled = values.map((value) => spell(state, value))
    const line = state.source.line(this.#index)
    this.#changed = !areSame(pending.values, values)
    this.#spelled = (this.#changed && keepingVariable(state, line, spelled, mean)) || spelled
    noteUses(state, this.#changed ? this.#spelled.join() : line)
  }

  /** The line before which more lines for the node go. */
  get start(): number {
    return this.#index < 0 ? this.#node : this.#index
  }

  add(argument: string): void {
    if (this.#spelled.includes(argument)) return
    const line = this.#state.source.line(this.#index).trimEnd()
    if (!this.#changed && this.#index >= 0) this.#spelled.splice(0, Infinity, line.slice(1, -1).replace(/, ?$/, ''))
    this.#spelled.push(argument)
    this.#changed = true
  }

  write(): void {
    if (!this.#changed) return
    const { source, visit } = this.#state
    const inside = this.#spelled.filter(Boolean).join(separatorOf(source.line(this.#index)))
    const lines = inside === '' ? [] : [`[${inside}]`]
    if (this.#index < 0) visit.draft.prepend(this.#node, lines)
    else visit.draft.replace(this.#index, lines)
  }
}

/** Where a variable of this file holds the leading arguments, it is its definition that changes, and it stays in use. */
function keepingVariable(
  state: RewriteState,
  line: string,
  spelled: string[],
  mean: (values: readonly Value[]) => Value[],
): string[] | undefined {
  const name = LEADING_VARIABLE.exec(line)?.[1] ?? ''
  const definitions = state.findings.definitions.get(name) ?? []
  const respelled = (definition: Definition | undefined) => {
    const { source } = state
    const written = source.line(definition?.index ?? -1)
    if (definition?.draft !== state.visit.draft || !written.includes(',') || written.includes('{')) return undefined
    const [prefix] = VARIABLE.exec(written) as RegExpExecArray
    state.document.expand(written.length, source.lineSpan(definition.index))
    const passage = new Excerpt(source, source.startOf(definition.index) + prefix.length, written.slice(prefix.length))
    const values = unlessInvalid(() => mean(valuesOf(state, passage)))?.map((value) => spell(state, value))
    return values && { values, line: prefix + values.join(separatorOf(written)) }
  }

  const held = new Set(respelled(definitions.at(-1))?.values)
  const rest = spelled.filter((argument) => !held.has(argument))
  if (held.size === 0 || rest.length + held.size !== spelled.length) return undefined
  // An earlier definition may be the one that counts on the other side of a condition.
  for (let count = definitions.length - 1; definitions[count]?.rewritten === false; count--) {
    const definition = definitions[count] as Definition
    const rewritten = respelled(definition)
    if (rewritten) definition.draft.replace(definition.index, [rewritten.line])
    definition.rewritten = true
  }
  const holdsNamed = [...held].some((argument) => NAMED.test(argument))
  const leading = holdsNamed ? rest.filter((argument) => !NAMED.test(argument)) : []
  return [...leading, `{${name}}`, ...rest.slice(leading.length)]
}
