import { isSpace } from '../characters.ts'

const ALL_PUNCTUATION = /^[!-/:-@[-`{-~]+$/
const ENDS_IN_WORD = /[\p{L}\p{N}]$/u
const STARTS_WITH_WORD = /^[\p{L}\p{N}]/u

/**
 * The sign that closes the `$` or `%` at `open`, or -1. The pair keeps its content from being read as markup, but
 * only where it cannot be two prices, percentages or shell variables.
 */
export function closingSign(text: string, open: number): number {
  const close = text.indexOf(text[open] as string, open + 1)
  const before = text.slice(Math.max(0, open - 2), open)
  if (close <= open + 1 || /\d$/.test(before)) return -1
  if (ALL_PUNCTUATION.test(text.slice(open + 1, close))) return close
  const padded = isSpace(text.charCodeAt(open + 1)) || isSpace(text.charCodeAt(close - 1))
  const touched = ENDS_IN_WORD.test(before) || STARTS_WITH_WORD.test(text.slice(close + 1, close + 3))
  return padded || touched ? -1 : close
}
