import { edited, respell } from '../dialects/respell.ts'
import { closingBacktick } from '../parse/characters.ts'
import { closingSign } from '../parse/inline/literal.ts'
import { type MacroExtent, MacroFinder } from '../parse/inline/macro-finder.ts'
import type { Passage } from '../parse/inline/passage.ts'
import { expandVariables } from '../parse/inline/variable-pass.ts'
import { writtenAt } from '../source/source-file.ts'
import { addValues, bind, valuesIn } from './arguments.ts'
import { partOf } from './edit.ts'
import type { Scanner } from './scanner.ts'
import { signatureOf } from './signature.ts'

/** In macros. Each splits all that is inside it again. */
const DEEPEST = 8
/** In any dialect: `@if a==b`, `[ifeval:a==b]`, `@if:a:=b` and `ifnot:a:b`. */
const TESTED = /^@?if(?:eval|not)?[\s:]\s*([^\s:=!]+)/d

/** Reads text in the parser's two passes, and gives it with the values of its variables. */
export function scanInline(scanner: Scanner, written: Passage): string {
  const { state, isOlder } = scanner
  if (!/[{[]/.test(written.text)) return written.text
  const passage = expandVariables(isOlder ? edited(written, respell(written, state, 'prose').edits) : written, state)
  scanMacros(scanner, passage)
  return passage.text
}

export function scanCondition(scanner: Scanner, condition: Passage): void {
  const { start, end } = condition.span(0, condition.text.length)
  const written = scanner.text(start, end)
  const name = TESTED.exec(written.text)?.indices?.[1]
  if (name) scanner.add('variable', partOf(written, ...name))
}

export function scanMacros(scanner: Scanner, passage: Passage, depth = 0): void {
  const { text } = passage
  const macros = new MacroFinder(text)
  const notable = /[\\[`$%]/g
  for (let found = notable.exec(text); found; found = notable.exec(text)) {
    const { 0: sign, index } = found
    const macro = sign === '[' ? macros.at(index) : undefined
    // One that a variable has brought is found where that variable is defined.
    if (macro && writtenAt(passage.span(index, index + 1)) === '[') scanMacro(scanner, passage, macro, depth)
    let last = macro?.close ?? index
    if (sign === '\\') last++
    else if (sign === '`') last = closingBacktick(text, index)
    else if (sign !== '[') last = closingSign(text, index)
    notable.lastIndex = Math.max(index, last) + 1
  }
}

function scanMacro(scanner: Scanner, passage: Passage, { start, nameEnd, close }: MacroExtent, depth: number): void {
  const head = partOf(passage, start + 1, nameEnd)
  const name = /^if(?:eval)?(?=:)/.exec(head.text)?.[0] ?? head.text
  scanner.add('macro', partOf(head, 0, name.length))
  if (name !== head.text) scanCondition(scanner, head)
  if (name === 'math' || depth === DEEPEST) return

  const inside = partOf(passage, nameEnd + 2, close)
  const values = valuesIn(scanner, inside, true)
  const signature = signatureOf(scanner.settings, { kind: 'macro', name })
  const via = name === 'image' ? name : undefined
  if (name !== 'ifeval' && name !== 'raw') addValues(scanner, bind(values, signature.positional), signature, { via })
  if (signature.content === 'text') return
  // The text of `[del](…)` need not be a list of arguments, and the commas of a macro in it are that macro's.
  const isList = values.length > 0 && values.every(({ value, quoted }) => quoted || !/\]\([^)]*$/.test(value))
  for (const { written = inside } of isList ? values : [{}]) {
    if (name === 'ifeval') scanner.add('variable', written)
    else if (name === 'raw') scanner.addHtml(written)
    else if (written.text.includes('[')) scanMacros(scanner, written, depth + 1)
  }
}
