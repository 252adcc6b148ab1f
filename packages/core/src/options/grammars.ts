import { check, isRecord, listOf, type Shape, text } from './check.ts'

/** A TextMate grammar, as in a `.tmLanguage.json` file. */
export interface Grammar {
  /** What a source block names as its language, in any case. */
  name: string
  scopeName: string
  aliases?: string[]
  patterns?: unknown[]
  [field: string]: unknown
}

export const GRAMMAR_SHAPE: Shape = {
  expected: 'a TextMate grammar, as an object',
  fits: isRecord,
  inspect({ name, scopeName, aliases = [] }: Record<string, unknown>, path, at) {
    check(name, text, at, [...path, 'name'])
    check(scopeName, text, at, [...path, 'scopeName'])
    check(aliases, listOf(text), at, [...path, 'aliases'])
  },
}
