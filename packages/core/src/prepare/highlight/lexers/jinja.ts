import { POP, type Rule, re, type State, state, words } from '../engine/table.ts'
import { between, ESCAPE, NAME, NUMBERS, quoted, TEXT_END } from './shared-rules.ts'

const WORDS = words({
  k: 'as context else if ignore import missing only recursive scoped with without',
  ow: 'and in is not or',
  kc: 'False false None none True true',
  bp: 'caller kwargs loop self super varargs',
})

const expression = (): Rule[] => [
  // The next tag ends one that was left open.
  [/(?=\{[%#]|\{\{)/, '', POP],
  ...quoted(() => [ESCAPE]),
  [re`(?<!\.)${NAME}`, WORDS],
  [re`(?<=\| ?|\bis (?:not )?)${NAME}|${NAME}(?=\()`, 'nf'],
  [re`(?<=\.)${NAME}`, ''],
  [NAME, 'nv'],
  ...NUMBERS,
  [/[-+*/%=!<>|~]/, 'o'],
  [/\{/, '', dictionary],
]
const dictionary: State = state(() => [[/\}/, '', POP], ...expression()])
const output = state(() => [[/[-+]?\}\}/, 'cp', POP], ...expression()])
const statement = state(() => [[/[-+]?%\}/, 'cp', POP], ...expression()])

export const jinjaTags = (): Rule[] => [
  between(/\{#/, /#\}/, 'c'),
  [re`(\{%-?\s*)(raw)(\s*-?%\})([\s\S]*?)(?=\{%-?\s*endraw|${TEXT_END})`, ['cp', 'k', 'cp', '']],
  [/(\{%[-+]?)(\s*)(\w*)/, ['cp', '', 'k'], statement],
  [/\{\{[-+]?/, 'cp', output],
]

export const jinja = state(jinjaTags)
