import { re, state, words } from '../engine/table.ts'
import { BLOCK_COMMENT, between, ESCAPE, NAME, NUMBERS, quoted, SLASH_COMMENT, UNTIL_LINE_END } from './shared-rules.ts'

/** With comments, and what JSON5 allows. */
export const json = state(() => [
  between(/"(?=(?:[^"\\\n]|\\.){0,1000}"[ \t]*:)/, /"/, 'nt', () => [ESCAPE]),
  ...quoted(() => [ESCAPE, UNTIL_LINE_END]),
  [re`${NAME}(?=[ \t]*:)`, 'nt'],
  [NAME, words({ kc: 'false Infinity NaN null true' })],
  [NAME, ''],
  [/-(?=\d+[.eE])/, 'mf'],
  [/-(?=\d)/, 'mi'],
  ...NUMBERS,
  SLASH_COMMENT,
  BLOCK_COMMENT,
])
