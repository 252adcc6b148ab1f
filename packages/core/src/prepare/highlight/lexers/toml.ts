import { POP, type Rule, re, type State, state } from '../engine/table.ts'
import { between, ESCAPE, HASH_COMMENT, LETTERS, LINE_START, NUMBERS, UNTIL_LINE_END } from './shared-rules.ts'

const BARE = re`[-.\d${LETTERS}]+`

const values = (): Rule[] => [
  HASH_COMMENT,
  [re`(?:${BARE}|"(?:[^"\\\n]|\\.){0,200}"|'[^'\n]*')(?=[ \t]*=|(?<=\.)["'])`, 'nt'],
  between(/"""/, /"{3,5}/, 's2', () => [ESCAPE]),
  between(/'''/, /'{3,5}/, 's1'),
  between(/"/, /"/, 's2', () => [ESCAPE, UNTIL_LINE_END]),
  [/'[^'\n]*'?/, 's1'],
  [/(?:true|false)\b/, 'kc'],
  [/\d{4}-\d\d-\d\d(?:[Tt ]\d[-+:.\dZz]*)?|\d\d:\d\d[:.\d]*|[-+]?(?:inf|nan)\b/, 'm'],
  ...NUMBERS.map(([number, name]): Rule => [re`[-+]?${number}(?![-.\w])`, name]),
  [BARE, ''],
  [/=/, 'o'],
  [/\[/, '', array],
]

const array: State = state(() => [[/\]|^(?=\[\[?[a-z][-\w.]{0,60}\]\]?$)/, '', POP], ...values()])

export const toml = state(() => [
  [re`${LINE_START}(\[\[?)((?:"[^"\n]{0,200}"|'[^'\n]{0,200}'|[^\]\n]){0,500})`, ['', 'nn']],
  ...values(),
])
