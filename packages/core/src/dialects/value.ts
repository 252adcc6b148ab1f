import type { Argument } from '../parse/argument-list.ts'
import type { Span } from '../source/source-file.ts'

/** An argument, with its place in the file if it was written there. */
export interface Value extends Argument {
  at?: Span
}

export function made(value: string, key?: string): Value {
  return { key, value, quoted: false, start: 0, end: 0 }
}
