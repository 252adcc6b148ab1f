import { trimSpaces } from '../characters.ts'
import { restOfLine } from '../inline/markup.ts'
import { expandVariables } from '../inline/variable-pass.ts'
import { VARIABLE } from '../lines.ts'
import type { ParseState } from '../state.ts'

/** `:name:value`, or the flags `:+name:` and `:-name:`. */
export function defineVariable(state: ParseState, index: number): void {
  const { document, source } = state
  const [prefix, sign, name = ''] = VARIABLE.exec(source.line(index)) as RegExpExecArray
  const at = source.lineSpan(index)
  const written = restOfLine(state, index, prefix.length)
  const value = sign ? sign === '+' : trimSpaces(expandVariables(written, state).text)

  if (sign && written.text !== '') {
    const message = `The flag "${name}" is ${value}, and "${trimSpaces(written.text)}" is left out.`
    document.warn(at, 'unused-argument', message, `To give it a value, write :${name}:VALUE.`)
  } else if (value === '') {
    document.warn(at, 'empty-variable', `Variable "${name}" is empty.`, `For a flag, write :+${name}: or :-${name}:.`)
  }

  state.variables.set(name, String(value))
  if (document.depth === 0) document.definitions.set(name, { value, at })
}
