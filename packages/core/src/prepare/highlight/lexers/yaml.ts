import { POP, type Rule, re, type State, state } from '../engine/table.ts'
import { between, ESCAPE, TEXT_END } from './shared-rules.ts'

const CONSTANT = /true|false|null|yes|no|on|off|~/i
const COMMENT: Rule = [/(?<!\S)#.*/, 'c1']

/** The first line of text sets the indentation, which must be more than that of the header's line. */
const BLOCK_SCALAR = re`([|>][-+\d]{0,2})([ \t]*)(#.*|$)(?<=^( *)(?! ).*)(\n\s*?^(\4 +)(?=\S)[\s\S]*?(?=\n(?!\6| *$)|${TEXT_END}))?`

const scalars = (end: RegExp): Rule[] => [
  COMMENT,
  [/(?:"(?:[^"\\\n]|\\.){0,200}"|'[^'\n]*')(?=[ \t]*:(?!\S))/, 'nt'],
  between(/"/, /"/, 's2', () => [ESCAPE]),
  between(/'/, /'/, 's1', () => [[/''/, 'se']]),
  [/[&*][^\s,[\]{}]+/, 'nl'],
  [/![^\s,[\]{}]*/, 'kt'],
  [/[-?:](?!\S)/, ''],
  [re`${CONSTANT}(?=[ \t]*${end})`, 'kc'],
  [re`[-+]?(?:0x[\da-fA-F]+|0o\d+|\d[\d_]*)(?=[ \t]*${end})`, 'mi'],
  [re`[-+]?(?:\d*\.\d+(?:[eE][-+]?\d+)?|\.inf|\.nan)(?=[ \t]*${end})`, 'mf'],
  [re`\d{4}-\d\d-\d\d(?:[T ]\d[-+:.\dZ]*)?(?=[ \t]*${end})`, 'm'],
  [re`\S(?:(?!${end}).)*?(?=:(?!\S))`, 'nt'],
  [re`\S.*?(?=${end})`, 's'],
]

const flow: State = state(() => [
  [/[\]}]/, '', POP],
  [/[[{]/, '', flow],
  [/,|(?<=["'\]}]):/, ''],
  // A key at the margin ends a collection that was left open.
  [/^(?=[\w-]{1,40}:\s)/, '', POP],
  ...scalars(/[,[\]{}]|[ \t]#|$/),
])

export const yaml = state(() => [
  [/^(?:---|\.\.\.)(?!\S)/, 'nn'],
  [/^%[A-Z]+ .*/, 'cp'],
  [BLOCK_SCALAR, ['k', '', 'c1', null, 's', null]],
  [/[[{]/, '', flow],
  ...scalars(/[ \t]#|$/),
])
