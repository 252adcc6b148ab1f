import { trimSpaces } from '../parse/characters.ts'
import { restOfLine } from '../parse/inline/markup.ts'
import { expandVariables } from '../parse/inline/variable-pass.ts'
import { VARIABLE } from './lines.ts'
import { edited, respell } from './respell.ts'
import type { OlderState } from './state.ts'

/** Mau 3 has the flags `:name:` and `:!name:`, and replaces no variables in a value. */
export function defineOlderVariable(state: OlderState, index: number): string | boolean {
  const { document, source, shared, dialect } = state
  const [prefix, sign, name = ''] = VARIABLE.exec(source.line(index)) as RegExpExecArray
  const written = restOfLine(state, index, prefix.length)
  let value: string | boolean = sign === undefined || sign === '+'
  if (!sign && (dialect === 4 || written.text !== '')) {
    const { edits } = respell(written, state, dialect === 3 ? 'title' : 'prose')
    value = trimSpaces(expandVariables(edited(written, edits), state).text)
    shared.flags.delete(name)
  } else {
    shared.flags.add(name)
  }
  state.variables.set(name, String(value))
  if (document.depth === 0) document.definitions.set(name, { value, at: source.lineSpan(index) })
  return value
}
