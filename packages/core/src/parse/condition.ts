import { errorAt } from '../diagnostics/diagnostic.ts'
import { FOLLOW_UP } from '../diagnostics/recovery.ts'
import type { Position } from '../tree/nodes.ts'
import { trimSpaces } from './characters.ts'
import type { ParseState } from './state.ts'

const COMPARISON = /^[ \t]*([A-Za-z0-9_.+-]+)[ \t]*(==|!=)/

/** Whether `NAME==VALUE` or `NAME!=VALUE` is true. Values are compared as text. */
export function holds(condition: string, at: Position, state: ParseState): boolean {
  const match = COMPARISON.exec(condition)
  if (!match) {
    const hint = 'Write NAME==VALUE or NAME!=VALUE. A flag is tested with NAME==true.'
    throw errorAt(at, 'bad-condition', `"${condition}" is not a condition.`, hint)
  }
  const written = trimSpaces(condition.slice(match[0].length))
  const quoted = written.length > 1 && written.startsWith('"') && written.endsWith('"')
  const value = quoted ? written.slice(1, -1).replaceAll('\\"', '"') : written
  const actual = state.variables.require(match[1] as string, at)
  const { recovery } = state.document
  if (recovery.holeIn(actual) || recovery.holeIn(value)) throw FOLLOW_UP
  return (actual === value) === (match[2] === '==')
}
