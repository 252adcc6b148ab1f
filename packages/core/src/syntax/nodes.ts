import { blockMeaning, defineBlock, includeMeaning, nodeMeaning } from '../dialects/meaning.ts'
import { made } from '../dialects/value.ts'
import type { Passage } from '../parse/inline/passage.ts'
import { expandVariables } from '../parse/inline/variable-pass.ts'
import { addValues, bind, hasPrefix, type Value, valuesIn } from './arguments.ts'
import { partOf } from './edit.ts'
import { scanCondition } from './inline.ts'
import type { Scanner } from './scanner.ts'
import { signatureOf } from './signature.ts'
import type { Reading } from './syntax.ts'

const CALL = 'call:'

/** The values of an arguments line, or those after the colon of an include. */
export function scanArguments(scanner: Scanner, written: Passage): Value[] {
  const passage = expandVariables(written, scanner.state)
  const values = valuesIn(scanner, passage)
  for (const value of values) {
    const { key, start } = value
    if (hasPrefix(value) && value.value[0] === '@') scanner.add('alias', partOf(passage, start + 1, value.end))
    if (!key?.startsWith(CALL)) continue
    const end = passage.text.lastIndexOf(key, start - key.length) + key.length
    const name = partOf(passage, end - key.length + CALL.length, end)
    scanner.add('variable', name, { defines: true, value: value.value, via: 'call' })
  }
  return values
}

/** The arguments of a paragraph, a list, a rule or, with its text, a header. */
export function scanNode(scanner: Scanner, values: Value[], header?: string): void {
  const meant = scanner.isOlder ? nodeMeaning(values, scanner.state, header !== undefined) : values
  const { bound, signature } = withAlias(scanner, meant, header === undefined ? 'list' : 'header')
  addValues(scanner, bound, signature, { about: header })
}

/** Gives its values by name, with those of its alias. `implied` is the alias of a block that has none. */
export function scanBlock(scanner: Scanner, values: Value[], about: string, implied?: string) {
  const { state, source, isOlder } = scanner
  const condition = isOlder && values.findLast(({ key }) => key === 'condition')?.written
  if (condition) scanCondition(scanner, condition)
  const older = isOlder ? scanner.attempt(() => blockMeaning(values, source.lineSpan(0), state, false)) : undefined
  const { bound, signature, alias } = withAlias(scanner, older?.values ?? values, 'block', implied)
  addValues(scanner, bound, signature, { about })
  // A block in the syntax of another dialect is still code to its author.
  const isOlderSource = values[0]?.value === 'source' || values.some(({ value }) => value === '*source')
  const engine = bound.get('engine')?.value ?? (isOlderSource ? 'source' : 'default')
  return { alias, engine, hasVariables: hasVariables(bound) }
}

export function scanInclude(scanner: Scanner, type: string, inline: Value[], before: Value[]): void {
  const { state, source, isOlder } = scanner
  if (isOlder && type === 'defblock') scanner.attempt(() => defineBlock(inline, source.lineSpan(0), state))
  const values = isOlder ? includeMeaning(inline, before, state) : inline.length > 0 ? inline : before
  const signature = signatureOf(scanner.settings, { kind: 'include', name: type })
  const { bound } = withAlias(scanner, values, 'node', '', signature.positional)
  const reading: Reading = type === 'raw' ? 'html' : hasVariables(bound) ? 'template' : 'text'
  addValues(scanner, bound, signature, { via: type === 'mau' || type === 'image' ? type : reading })
}

function hasVariables(bound: Map<string, Value>): boolean {
  return bound.get('variables')?.value === 'true'
}

function withAlias({ settings }: Scanner, values: Value[], node: string, implied = '', names: string[] = []) {
  const alias = values.find((value) => hasPrefix(value) && value.value[0] === '@')?.value.slice(1) ?? implied
  const { names: leading = [], args = {} } = settings.aliases.get(alias) ?? {}
  const plain = values.filter((value) => !hasPrefix(value))
  const bound = bind(plain, [...leading, ...names])
  for (const [key, value] of Object.entries(args)) if (!bound.has(key)) bound.set(key, made(String(value), key))
  return { alias, bound, signature: signatureOf(settings, { kind: 'block', name: alias }, node) }
}
