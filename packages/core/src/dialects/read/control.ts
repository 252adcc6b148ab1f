import { FOLLOW_UP } from '../../diagnostics/recovery.ts'
import type { Position } from '../../tree/nodes.ts'
import type { Condition } from '../condition.ts'
import type { OlderState } from '../state.ts'

/** Mau 4 set this to the output format. Here a document is parsed before its target is known. */
export const FORMAT = 'mau.visitor.format'

export function assumeFormat({ name }: Condition, at: Position, { variables, document }: OlderState): void {
  if (name !== FORMAT || variables.get(name) !== undefined) return
  const hint = 'Give it a value with the option "variables".'
  document.warn(at, 'undefined-variable', `Variable "${name}" is not defined, and is taken to be "html".`, hint)
  variables.set(name, 'html')
}

/** The variable of an `@if:` must be defined. */
export function controlHolds(condition: Condition, at: Position, state: OlderState): boolean {
  assumeFormat(condition, at, state)
  state.variables.require(condition.name, at)
  return conditionHolds(condition, state)
}

/** That of a block's `condition=` need not be, and then has none of the values. */
export function conditionHolds({ name, equal, value }: Condition, { variables, document }: OlderState): boolean {
  const actual = variables.get(name)
  if (actual === undefined ? variables.mayBeLost(name) : document.recovery.holeIn(actual)) throw FOLLOW_UP
  return (actual === value) === equal
}
