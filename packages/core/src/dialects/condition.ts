import { errorAt } from '../diagnostics/diagnostic.ts'
import { trimSpacesEnd } from '../parse/characters.ts'
import type { ParseState } from '../parse/state.ts'
import type { Position } from '../tree/nodes.ts'
import { CONTROL } from './lines.ts'

export interface Condition {
  name: string
  /** Whether the variable must have the value, or any other. */
  equal: boolean
  value: string
}

const TEST = /^([\w.+-]+):(?:(!?)=(.*)|&(true|false))$/
const BLOCK_TEST = /^if(not)?:([\w.+-]+)(?::(.*))?$/

/** `NAME:=VALUE`, `NAME:!=VALUE`, `NAME:&true` or `NAME:&false`. */
export function conditionOf(test: string, at: Position): Condition {
  const [, name, negated, value, flag] = TEST.exec(test) ?? []
  if (name) return { name, equal: !negated, value: flag ?? value ?? '' }
  const hint = 'Write NAME:=VALUE, NAME:!=VALUE, NAME:&true or NAME:&false.'
  throw errorAt(at, 'bad-condition', `"${test}" is not a condition.`, hint)
}

export function conditionOfLine({ source }: ParseState, index: number): Condition {
  return conditionOf(trimSpacesEnd(source.line(index)).slice(CONTROL.length), source.lineSpan(index))
}

/** A block's `condition="if:NAME:VALUE"` or `"ifnot:NAME:VALUE"`. No value means true. */
export function conditionOfBlock(test: string, at: Position): Condition {
  const [, negated, name, value] = BLOCK_TEST.exec(test) ?? []
  if (name) return { name, equal: !negated, value: value || 'true' }
  const hint = 'Write "if:NAME:VALUE" or "ifnot:NAME:VALUE". For a flag, leave the value out.'
  throw errorAt(at, 'bad-condition', `"${test}" is not a condition.`, hint)
}

/** As Mau 5 writes it. */
export function spellCondition({ name, equal, value }: Condition): string {
  const spelled = /^[\s"]|\s$/.test(value) ? `"${value.replaceAll('"', '\\"')}"` : value
  return `${name}${equal ? '==' : '!='}${spelled}`
}
