import { POP, type Rule, re, type State, state, words } from '../engine/table.ts'
import {
  BLOCK_COMMENT,
  between,
  ESCAPE,
  HASH_COMMENT,
  LETTERS,
  LINE_START,
  NUMBERS,
  SLASH_COMMENT,
  TEXT_END,
  UNTIL_LINE_END,
} from './shared-rules.ts'

const NAME = re`[${LETTERS}][-\d${LETTERS}]*`

const WORDS = words({
  k: 'else endfor endif for if in',
  kc: 'false null true',
  kt: 'any bool list map number object set string tuple',
})
const SCOPES = words({ nb: 'count data each local module path self terraform var' })

const template = (): Rule[] => [
  [/\$\$\{|%%\{/, 'se'],
  [/[$%]\{~?/, 'si', interpolation],
]
const heredoc = state(template, 'sh')

const expression = (): Rule[] => [
  HASH_COMMENT,
  SLASH_COMMENT,
  BLOCK_COMMENT,
  between(/"/, /"/, 's2', () => [ESCAPE, ...template(), UNTIL_LINE_END]),
  [re`(<<-?)(${NAME})$([\s\S]*?)(^[ \t]*\2$|${TEXT_END})`, ['o', 'sh', heredoc, 'sh']],
  [re`${NAME}(?=[ \t]*=(?![=>]))`, 'na'],
  [re`(?<!\.)${NAME}`, WORDS],
  [re`(?<!\.)${NAME}(?=\.)`, SCOPES],
  [re`${NAME}(?=\(|::)`, 'nf'],
  [NAME, ''],
  ...NUMBERS,
  [/[-+*%=!<>&|?]+|\/|\.\.\./, 'o'],
]
const braces: State = state(() => [[/\}/, '', POP], [/\{/, '', braces], ...expression()])
const interpolation: State = state(() => [[/~?\}/, 'si', POP], [/\{/, '', braces], ...expression()])

const LABEL = re`"[^"\n]*"|${NAME}`
const names = state(() => [
  [LABEL, 'nv'],
  [/(?=\S)/, '', POP],
])
const labels = state(() => [
  [LABEL, 'nc', POP, names],
  [/(?=\S)/, '', POP],
])

export const terraform = state(() => [
  [re`${LINE_START}${NAME}(?=(?: +${LABEL}){0,3} *\{)`, 'k', labels],
  ...expression(),
])
