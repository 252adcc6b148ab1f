import { POP, type Rule, type State, state } from '../engine/table.ts'
import { between } from './shared-rules.ts'

const END = /(?=\*\/)/
/** The star at the start of a line. */
const MARGIN: Rule = [/(?<=^[ \t]*)\*(?!\/)/, 'cm']

const type: State = state(() => [[/\}/, 'nc', POP], [/\{/, 'nc', type], [END, '', POP], MARGIN], 'nc')
const maybeType: Rule = [/\{(?!@)/, 'nc', type]
const typed = state(() => [maybeType, [/(?=[^ \t])/, '', POP]], 'cm')
const named = state(
  () => [maybeType, [/[\w$.]+(?:, ?\w+){0,9}|\[(?:[^[\]\n*]|\[\]){1,200}\]|(?=[^ \t])/, '', POP]],
  'cm',
)
const example = state(() => [[END, '', POP], [/(?=@[a-z])(?<=^[ \t*]*)/, '', POP], MARGIN])

export const JSDOC = between(/\/\*\*(?!\/)/, /\*\//, 'cm', () => [
  [
    /(?<![^\s*])@(?:alias|arg|argument|callback|memberof|module|name|param|prop|property|template|typedef)\b/,
    'k',
    named,
  ],
  [/(?<![^\s*])@import\b/, 'k'],
  [/(?<![^\s*])@example\b/, 'k', example],
  [/(?<![^\s*])(@default(?:[vV]alue)?\b)([ \t]*)([^\s*]*)/, ['k', 'cm', '']],
  [/(?<=\{)(@link\w*)([ \t]*)([^\s|}*]*)/, ['k', 'cm', 'nl']],
  [/(?<![^\s*])@[a-zA-Z]+/, 'k', typed],
])
