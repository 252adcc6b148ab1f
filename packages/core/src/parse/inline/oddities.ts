import type { Argument } from '../argument-list.ts'
import { isPunctuation, isSpace } from '../characters.ts'
import { CURLY_QUOTE } from '../suspects.ts'

// What makes a passage worth the lint's time.

const [QUOTE, PAREN, DOT, SLASH] = [34, 40, 46, 47]

/** Whether the markers at `open` and `close` stand otherwise than around whole words. */
export function isOddStyle(text: string, open: number, close: number): boolean {
  const first = text.charCodeAt(open + 1)
  if (close === open + 1 || isSpace(first) || first === DOT || first === SLASH) return true
  const before = open > 0 ? text.charCodeAt(open - 1) : 32
  if (isSpace(text.charCodeAt(close - 1)) || !(isSpace(before) || before === PAREN || before === QUOTE)) return true
  const after = close + 1 < text.length ? text.charCodeAt(close + 1) : 32
  return !isSpace(after) && !isPunctuation(after)
}

/** Whether the `<`, `&` or `:` at `at` may start a tag, an entity or an emoji. */
export function isOddSign(text: string, at: number): boolean {
  if (at + 1 === text.length || isSpace(text.charCodeAt(at + 1))) return false
  return text[at] !== ':' || at === 0 || isSpace(text.charCodeAt(at - 1))
}

/** A value in curly quotes, or a comma with no space after it, which may be a part of a URL. */
export function areOddArguments(list: readonly Argument[]): boolean {
  if (list.length > 1 && (list[1] as Argument).start - 1 === (list[0] as Argument).end) return true
  for (const { value } of list)
    if (value !== '' && value.charCodeAt(0) > 255 && CURLY_QUOTE.test(value.charAt(0))) return true
  return false
}
