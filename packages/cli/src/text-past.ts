import type { MauError } from '@mau-js/core'

/** Errors whose cause is a reference, which nothing else in the document rests on. */
const IN_REFERENCE = /^(?:undefined-(?:variable|header|footnote|group)|missing-file|outside-root|include-loop)$/

/**
 * The document with the cause of an error made harmless, and all else in its place, so that the next error can be
 * found. Nothing where that might itself cause errors.
 */
export function textPast({ code, line, column }: MauError, read: () => string): string | undefined {
  if (!IN_REFERENCE.test(code)) return undefined
  const lines = read().split(/\r\n?|\n/)
  const text = lines[line - 1] ?? ''
  const opener = text[column - 1]
  // What a control guards, or an arguments line describes, would be read as something else without it.
  if (/^@if|^\[[^\]]*\]\s*$/.test(text) || (text.startsWith(':') && opener !== '{')) return undefined
  if (text.startsWith('<<') && !text.slice(2).includes('mau:')) lines[line - 1] = '---'
  else if (text.startsWith('<<')) return undefined
  else if (opener === '{' || opener === '[') lines[line - 1] = `${text.slice(0, column - 1)}…${text.slice(column)}`
  else return undefined
  return lines.join('\n')
}
