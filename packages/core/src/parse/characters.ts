const TAB = 9
const SPACE = 32
export const QUOTE = 34
export const OPEN_PAREN = 40
export const CLOSE_PAREN = 41
export const COMMA = 44
const EQUALS = 61
export const BACKSLASH = 92
const BACKTICK = 96

export function isSpace(code: number): boolean {
  return code === SPACE || code === TAB
}

export function isLetter(code: number): boolean {
  return (code > 64 && code < 91) || (code > 96 && code < 123)
}

export function isPunctuation(code: number): boolean {
  return (code > 32 && code < 48) || (code > 57 && code < 65) || (code > 90 && code < 97) || (code > 122 && code < 127)
}

/** The first index from `index` on that holds no space or tab. */
export function skipSpaces(text: string, index: number): number {
  let at = index
  while (isSpace(text.charCodeAt(at))) at++
  return at
}

/** Unlike `trimEnd`, this keeps a no-break space, which an author put there on purpose. */
export function trimSpacesEnd(text: string): string {
  let end = text.length
  while (end > 0 && isSpace(text.charCodeAt(end - 1))) end--
  return end === text.length ? text : text.slice(0, end)
}

export function trimSpaces(text: string): string {
  return trimSpacesEnd(text).slice(skipSpaces(text, 0))
}

/** The backtick that closes the one at `open`, or -1. A backslash hides the character after it. */
export function closingBacktick(text: string, open: number): number {
  for (let at = open + 1; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === BACKTICK) return at
    if (code === BACKSLASH) at++
  }
  return -1
}

/** The first quote after the one at `open` that has no backslash before it, or -1. */
export function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1)
  while (at > 0 && text.charCodeAt(at - 1) === BACKSLASH) at = text.indexOf('"', at + 1)
  return at
}

/** A quote opens a value only where a value can start, so the one in `5" nail` is a character like any other. */
export function opensValue(text: string, quote: number, listStart: number): boolean {
  let before = quote - 1
  while (before >= listStart && isSpace(text.charCodeAt(before))) before--
  const code = text.charCodeAt(before)
  return before < listStart || code === COMMA || code === EQUALS || code === OPEN_PAREN
}
