import { splitArguments } from '../parse/argument-list.ts'
import { insideBrackets } from '../parse/attributes.ts'
import { restOfLine } from '../parse/inline/markup.ts'
import type { Passage } from '../parse/inline/passage.ts'
import { expandVariables } from '../parse/inline/variable-pass.ts'
import { edited, respellBraces } from './respell.ts'
import type { OlderState } from './state.ts'
import type { Value } from './value.ts'

/** The values of an arguments line. */
export function valuesOfLine(state: OlderState, index: number): Value[] {
  return valuesOf(state, insideBrackets(state.source, index))
}

/** The values after the colon of a command or an include, where braces were text. */
export function valuesAfter(state: OlderState, index: number, column: number): Value[] {
  const written = restOfLine(state, index, column)
  return valuesOf(state, edited(written, respellBraces(written.text, state, true)))
}

export function valuesOf(state: OlderState, written: Passage): Value[] {
  const passage = expandVariables(written, state)
  const list = splitArguments(passage, 0, passage.text.length)
  return list.map((argument) => ({ ...argument, at: passage.span(argument.start, argument.end) }))
}
