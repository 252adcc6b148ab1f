import { lastAtOrBefore } from '../../source/source-file.ts'

/**
 * Where a piece of text came from, which decides how it is written out:
 *
 * - `template`: typed in the template. It is written as it is, unless it passes `e`.
 * - `markup`: rendered already, and never escaped again.
 * - `value`: from a document. It is escaped, unless it passes `safe`.
 * - `prose`: from a document, and always escaped.
 *
 * Python Mau escapes prose before its templates see it, and nothing else. Following each piece through `~`, `join`,
 * `format` and the like is what lets its templates keep their markup while every value is escaped once.
 */
export type Origin = 'template' | 'markup' | 'value' | 'prose'

export interface Piece {
  text: string
  origin: Origin
}

export class Text {
  readonly pieces: readonly Piece[]
  readonly raw: string
  readonly starts: number[] = []

  constructor(pieces: readonly Piece[]) {
    this.pieces = pieces
    let raw = ''
    for (const { text } of pieces) {
      this.starts.push(raw.length)
      raw += text
    }
    this.raw = raw
  }
}

/** A plain string is all from the template. */
export type Str = string | Text

export function isStr(value: unknown): value is Str {
  return typeof value === 'string' || value instanceof Text
}

export function textFrom(origin: Origin, text: string): Str {
  return origin === 'template' ? text : new Text([{ text, origin }])
}

export function raw(text: Str): string {
  return typeof text === 'string' ? text : text.raw
}

export function piecesOf(text: Str): readonly Piece[] {
  return typeof text === 'string' ? [{ text, origin: 'template' }] : text.pieces
}

export function join(parts: readonly Str[], separator: Str = ''): Str {
  if (typeof separator === 'string' && parts.every((part) => typeof part === 'string')) return parts.join(separator)
  const spaced = parts.flatMap((part, index) => (index > 0 ? [separator, part] : [part]))
  return new Text(spaced.flatMap(piecesOf).filter(({ text }) => text !== ''))
}

export function slice(text: Str, from: number, to = raw(text).length): Str {
  if (typeof text === 'string') return text.slice(from, to)
  const pieces: Piece[] = []
  for (let index = lastAtOrBefore(text.starts, from); (text.starts[index] ?? to) < to; index++) {
    const start = text.starts[index] as number
    const { text: whole, origin } = text.pieces[index] as Piece
    pieces.push({ text: whole.slice(Math.max(from - start, 0), to - start), origin })
  }
  return new Text(pieces)
}

export function mapText(text: Str, change: (text: string) => string): Str {
  if (typeof text === 'string') return change(text)
  return new Text(text.pieces.map((piece) => ({ ...piece, text: change(piece.text) })))
}

/** Replaces the first `limit` matches of a global pattern. */
export function substitute(
  text: Str,
  pattern: RegExp,
  replace: (matched: Str, match: RegExpExecArray) => Str,
  limit = Number.POSITIVE_INFINITY,
): Str {
  const parts: Str[] = []
  let copied = 0
  for (const match of raw(text).matchAll(pattern)) {
    if (parts.length >= 2 * limit) break
    const end = match.index + match[0].length
    parts.push(slice(text, copied, match.index), replace(slice(text, match.index, end), match))
    copied = end
  }
  return join([...parts, slice(text, copied)])
}

/** What stands between the first `limit` matches of a global pattern. */
export function splitAt(text: Str, pattern: RegExp, limit = Number.POSITIVE_INFINITY): Str[] {
  const parts: Str[] = []
  let copied = 0
  for (const match of raw(text).matchAll(pattern)) {
    if (parts.length >= limit) break
    parts.push(slice(text, copied, match.index))
    copied = match.index + match[0].length
  }
  return [...parts, slice(text, copied)]
}

export function matchesIn(text: Str, pattern: RegExp): Str[] {
  return Array.from(raw(text).matchAll(pattern), ({ index, 0: found }) => slice(text, index, index + found.length))
}

/** Python counts code points. */
export function characters(text: Str): Str[] {
  return typeof text === 'string' ? [...text] : matchesIn(text, /./gsu)
}

export function lengthOf(text: Str): number {
  return [...raw(text)].length
}

export function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&')
}
