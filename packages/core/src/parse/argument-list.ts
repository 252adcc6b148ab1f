import { errorAt } from '../diagnostics/diagnostic.ts'
import { BACKSLASH, COMMA, closingQuote, QUOTE, skipSpaces, trimSpacesEnd } from './characters.ts'
import { type Passage, Patchwork } from './inline/passage.ts'

/** One value between commas. */
export interface Argument {
  key: string | undefined
  value: string
  quoted: boolean
  /** Where the value lies in its passage, without its quotes. */
  start: number
  end: number
}

const KEY = /([A-Za-z_][\w.:-]*)[ \t]*=/y

/** Splits what stands between `from` and `to` at its commas. */
export function splitArguments(passage: Passage, from: number, to: number): Argument[] {
  // A slice keeps every search below inside the arguments, however long the line is.
  const text = passage.text.slice(from, to)
  const fail = (start: number, end: number, message: string, hint: string) =>
    errorAt(passage.span(from + start, from + end), 'bad-arguments', message, hint)

  const list: Argument[] = []
  const mayHaveKeys = text.includes('=')
  let named = false
  for (let at = skipSpaces(text, 0); at < text.length; at = skipSpaces(text, at + 1)) {
    const first = at
    KEY.lastIndex = at
    const key = mayHaveKeys ? KEY.exec(text)?.[1] : undefined
    if (key !== undefined) at = skipSpaces(text, KEY.lastIndex)

    const quoted = text.charCodeAt(at) === QUOTE
    const start = quoted ? at + 1 : at
    const end = quoted ? closingQuote(text, at) : endOfBareValue(text, at)
    if (end < 0) throw fail(at, text.length, 'This quote is never closed.', 'For a quote inside a value, write \\".')
    at = quoted ? skipSpaces(text, end + 1) : end
    if (at < text.length && text.charCodeAt(at) !== COMMA) {
      throw fail(at, at + 1, 'A comma must follow a quoted value.', 'For a quote inside a value, write \\".')
    }
    if (named && key === undefined) {
      const hint = 'Move it forward, or put quotes around the value before it if the comma belongs to that.'
      throw fail(first, at, 'An unnamed value cannot follow a named one.', hint)
    }
    named ||= key !== undefined

    const written = quoted ? text.slice(start, end) : trimSpacesEnd(text.slice(start, end))
    const value = written.includes('\\') ? written.replaceAll(quoted ? '\\"' : '\\,', quoted ? '"' : ',') : written
    list.push({ key, value, quoted, start: from + start, end: from + start + written.length })
  }
  return list
}

/** In a macro, a `\)` outside quotes is a `)` of the value. */
export function splitMacroArguments(passage: Passage, from: number, to: number): Argument[] {
  const list = splitArguments(passage, from, to)
  for (const argument of list) if (!argument.quoted) argument.value = withParentheses(argument.value)
  return list
}

export function withParentheses(value: string): string {
  return value.includes('\\)') ? value.replace(/\\[\\)]/g, (pair) => (pair === '\\)' ? ')' : pair)) : value
}

function endOfBareValue(text: string, start: number): number {
  let comma = text.indexOf(',', start)
  while (comma > 0 && text.charCodeAt(comma - 1) === BACKSLASH) comma = text.indexOf(',', comma + 1)
  return comma < 0 ? text.length : comma
}

/** An argument's value as text of its own, with its place in the file. */
export function passageOf({ value, start, end }: Argument, line: Passage): Passage {
  if (value.length !== end - start) return new Patchwork().insert(value, line.span(start, end))
  return { text: value, span: (from, to) => line.span(start + from, start + to) }
}
