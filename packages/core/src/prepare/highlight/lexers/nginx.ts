import { POP, type Rule, state } from '../engine/table.ts'
import { ESCAPE, HASH_COMMENT, quoted } from './shared-rules.ts'

const VARIABLE: Rule = [/\$(?:\w+|\{\w*\}?)/, 'nv']

/** What follows a directive's name, up to its `;` or its block. */
const values = state(() => [
  [/[;{}]/, '', POP],
  [/(?<=\s)#.*/, 'c1'],
  [/(?<=~\*? +)[^\s"'{;][^\s;]*(?<!\))/, 'sr'],
  VARIABLE,
  // Within a word, a quote is a character like any other.
  [/(?<=[^\s(=])["']/, ''],
  ...quoted(() => [ESCAPE, VARIABLE]),
  [/(?<=\s)(?:on|off)(?=[\s;])/, 'kc'],
  [/(?<=[\s=:])\d+(?:ms|[a-zA-Z])?(?=[\s;])/, 'mi'],
  [/(?<=\s)(?:!?~\*?|\^~|!?=)(?=\s)/, 'o'],
  [/[\w./-]+/, ''],
])

export const nginx = state(() => [HASH_COMMENT, [/[A-Za-z_][\w/+.-]*/, 'k', values], [/(?=[^\s;{}.])/, '', values]])
