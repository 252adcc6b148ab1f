import type { Position } from '../../tree/nodes.ts'
import { closingBacktick } from '../characters.ts'
import type { ParseState } from '../state.ts'
import { isForeignName, NAME_RULE } from '../variable-name.ts'
import { FormulaFinder } from './formula.ts'
import { type Passage, Patchwork } from './passage.ts'

const NOTABLE = /[\\`{[]/g
const REFERENCE = /\{([A-Za-z0-9_.+-]+)\}/y
/** One letter in braces is a set, as in {α}. */
const ANY_NAME = /\{([^\s{}]{2,100})\}/y

/** The first pass over inline text: `{name}` becomes the variable's value, which this pass does not read again. */
export function expandVariables(passage: Passage, state: ParseState): Passage {
  const { text } = passage
  if (!text.includes('{') && !text.includes('\\}')) return passage

  const result = new Patchwork()
  const formulas = FormulaFinder.in(text)
  let copied = 0
  const lastDoubleBrace = text.lastIndexOf('}}')
  /** Copies up to `from`, and leaves out what stands from there to `to`. */
  const cut = (from: number, to: number) => {
    result.copy(passage, copied, from)
    copied = to
  }

  for (let at = nextNotable(text, 0); at >= 0; at = nextNotable(text, at)) {
    if (text[at] === '\\') {
      if (text[at + 1] === '{' || text[at + 1] === '}') cut(at, at + 1)
      at += 2
    } else if (text[at] === '`') {
      at = Math.max(at, closingBacktick(text, at)) + 1
    } else if (text[at] === '[') {
      at = (formulas?.endOf(at) ?? at) + 1
    } else if (text[at + 1] === '{' && lastDoubleBrace > at) {
      const close = text.indexOf('}}', at + 2)
      cut(at, at + 1)
      cut(close, close + 1)
      at = close + 2
    } else {
      REFERENCE.lastIndex = at
      const name = REFERENCE.exec(text)?.[1]
      const end = at + (name === undefined ? 1 : name.length + 2)
      if (name !== undefined) {
        const origin = passage.span(at, end)
        const value = state.variables.get(name) ?? holeFor(name, origin, state)
        state.document.expand(value.length, origin)
        cut(at, end)
        result.insert(value, origin)
      } else {
        warnOfForeignName(passage, at, state)
      }
      at = end
    }
  }
  return copied === 0 ? passage : result.copy(passage, copied, text.length)
}

/** Reports a variable that is not defined, and gives what stands in its place. */
function holeFor(name: string, at: Position, { variables, document: { recovery } }: ParseState): string {
  recovery.attempt(() => variables.require(name, at, `For literal braces, write {{${name}}}.`))
  recovery.addHole(name, at)
  return `{${name}}`
}

function warnOfForeignName(passage: Passage, at: number, { document }: ParseState): void {
  ANY_NAME.lastIndex = at
  const name = ANY_NAME.exec(passage.text)?.[1]
  if (name === undefined || !isForeignName(name)) return
  const message = `"${name}" cannot be the name of a variable, so {${name}} is shown as typed.`
  const hint = `${NAME_RULE} For literal braces, write {{${name}}}.`
  document.warn(passage.span(at, at + name.length + 2), 'variable-name', message, hint)
}

function nextNotable(text: string, from: number): number {
  NOTABLE.lastIndex = from
  return NOTABLE.test(text) ? NOTABLE.lastIndex - 1 : -1
}
