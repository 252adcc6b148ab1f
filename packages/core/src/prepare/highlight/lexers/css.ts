import { POP, type Rule, re, state, words } from '../engine/table.ts'
import { BLOCK_COMMENT, LETTERS, quoted, SLASH_COMMENT, UNTIL_LINE_END } from './shared-rules.ts'

const NAME = re`(?:-?[${LETTERS}]|--)[-\d${LETTERS}]*`
const VARIABLE = re`--[-\d${LETTERS}]+`
/** What follows is a value if it ends before any `{`. `a:hover {` is a selector. */
const BEFORE_VALUE =
  /(?=[ \t]*:(?:[ \t\n]|[^{};:\n]*(?:[;}]|$(?<!,)(?!\s*\{))|[-\w]+\((?:[^{};\n]{0,80}[;}]|['\x22]?(?:data|https?):)))/

const anywhere = (): Rule[] => [
  BLOCK_COMMENT,
  ...quoted(() => [[/\\(?:[\da-fA-F]{1,6}|[\s\S])/, 'se'], UNTIL_LINE_END]),
]

const values = (): Rule[] => [
  ...anywhere(),
  [/(url)(\([ \t]*)([^"'\s)](?:\\.|[^)\n])*)/i, ['nf', '', 's']],
  [/\\./, 'se'],
  // Sass and Less have such comments, also within a value of several lines.
  [/(?<!\S)\/\/.*/, 'c1'],
  [/#[\da-fA-F]{3,8}\b/, 'mh'],
  [/[-+]?\d*\.\d+(?:e-?\d+)?(?:%|[a-zA-Z]*)/, 'mf'],
  [/[-+]?\d+(?:%|[a-zA-Z]*)/, 'mi'],
  [/U\+[-\da-fA-F?]+/, 'mh'],
  [/! ?important\b/, 'k'],
  [VARIABLE, 'nv'],
  [re`${NAME}(?=\()`, 'nf'],
  [/(?<= )[-+*/](?= )/, 'o'],
]

const value = state(() => [[/(?=[;{}])/, '', POP], [/^(?=[ \t]*[-\w]+: )/, '', POP], ...values(), [NAME, 'no']])

/** What stands between the name of an at-rule and its block. */
const prelude = state(() => [
  [/(?=[;{}])|^(?=[@.#])/, '', POP],
  [NAME, words({ ow: 'and not only or' })],
  [re`${NAME}(?=:)`, 'nb'],
  ...values(),
  [NAME, 'no'],
  [/[<>=]+/, 'o'],
])

const attribute = state(() => [
  [/\]|$/, '', POP],
  ...anywhere(),
  [re`(?<=\[)${NAME}`, 'na'],
  [/[~|^$*]?=/, 'o'],
  [NAME, 's'],
])

/** Rules may be nested and a fragment may hold only declarations, so both can stand anywhere. */
const stylesheet = (): Rule[] => [
  ...anywhere(),
  [/@[-\w]+/, 'k', prelude],
  [re`${VARIABLE}(?=[ \t]*:)`, 'nv', value],
  [re`(?<![^\s{;/*])${NAME}${BEFORE_VALUE}`, 'nb', value],
  [re`\.${NAME}|\\.[-\w]*`, 'nc'],
  [re`#${NAME}`, 'na'],
  [re`::?${NAME}`, 'nd'],
  [NAME, 'nt'],
  [/\d[\d.]*[%n]?/, 'mi'],
  [/\[/, '', attribute],
  [/[>+~&*]/, 'o'],
]

export const css = state(stylesheet)
/** Enough of Sass and Less for the styles of a component. */
export const preprocessedCss = state(() => [SLASH_COMMENT, [/\$[-\w]+/, 'nv', value], ...stylesheet()])
