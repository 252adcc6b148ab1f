import { POP, type Rule, re, type State, state, words } from '../engine/table.ts'
import { between, ESCAPE, LETTERS, LINE_START, TEXT_END } from './shared-rules.ts'

const WORD = /[^\s|&;()<>"'`$\\]+/
const WORD_START = /(?<![^\s|&;()`])/
const WORD_END = /(?![^\s|&;()<>`])/
const VARIABLE = re`[${LETTERS}]\w*`

/** A command follows each of these. */
const KEYWORDS = words({ k: 'coproc do done elif else esac fi if then time until while', o: '!', '': '{ }' })
const BUILT_INS = words({
  k: 'break continue return',
  nb: `. : alias bg bind builtin cd command dirs disown echo eval exec exit false fg getopts hash history jobs kill let
    mapfile popd printf pushd pwd read set shift shopt source test trap true type ulimit umask unalias unset wait`,
})

export const COMMENT: Rule = [re`${WORD_START}#.*`, 'c1']

const expansions = (): Rule[] => [
  [/\$\(\(/, 'si', arithmetic],
  [/\$\(/, 'si', substitution],
  [/(\$\{)([#!]?)(\w+|[@*#?$!-])?/, ['si', 'o', 'nv'], parameter],
  [re`\$(?:${VARIABLE}|[\d@*#?$!-])`, 'nv'],
  [re`(\x60)([\s\S]*?)((?<!\\)\x60|${TEXT_END})`, ['sb', shell, 'sb']],
]
const inDoubleQuotes = (): Rule[] => [[/\\[$`"\\\n]/, 'se'], ...expansions()]

export const quoting = (): Rule[] => [
  // One that is never closed is an apostrophe, as in a program's output.
  [/'[^']*'|(?<!\w)'.*/, 's1'],
  [/'/, ''],
  between(/\$'/, /'/, 's1', () => [ESCAPE]),
  between(/\$?"/, /"/, 's2', inDoubleQuotes),
  [/\\\n/, 'o'],
  [/\\./, 'se'],
  ...expansions(),
]

const parameter: State = state(() => [
  [/\}|$/, 'si', POP],
  [/(?<=\$\{[#!]?\w+)(?::?[-=?+]|##?|%%?|\/\/?|\^\^?|,,?|:)/, 'o'],
  [/'[^'\n}]*'/, 's1'],
  [/'/, ''],
  ...quoting(),
])
const sum = (): Rule[] => [
  ...quoting(),
  [/\(/, '', parentheses],
  [/\d[\w#]*/, 'mi'],
  [VARIABLE, 'nv'],
  [/[-+*/%=!<>&|^~?:]+/, 'o'],
]
const arithmetic: State = state(() => [[/\)\)?/, 'si', POP], ...sum()])
const parentheses: State = state(() => [[/\)/, '', POP], ...sum()])

/** The rest of the line is still the command's. The text starts below it. */
export function heredocs(restOfLine: State, expanded: State): Rule[] {
  const text = re`(.*)([\s\S]*?)(^[ \t]*\3(?=\)|$)|${TEXT_END})`
  return [
    // The text of a second one starts after that of the first.
    [
      re`(<<-?[ \t]*)(['"]?\w+['"]?)([^<#\x27"\n]*)(<<-?[ \t]*)(['"]?(\w+)['"]?)(.*)([\s\S]*?(?:^[ \t]*\6$|${TEXT_END}))`,
      ['o', 'sh', restOfLine, 'o', 'sh', null, restOfLine, 'sh'],
    ],
    [re`(<<-?[ \t]*)(['"\\])((?<=\\)[^\s'"]+|[^\n'"]+)(['"]?)${text}`, ['o', 'sh', 'sh', 'sh', restOfLine, 'sh', 'sh']],
    [re`(<<-?[ \t]*)()([\w!][-\w.]*)()${text}`, ['o', 'sh', 'sh', 'sh', restOfLine, expanded, 'sh']],
  ]
}
const heredoc = state(() => [[/\\[$`\\]/, 'se'], ...expansions()], 'sh')
const afterHeredoc = state(() => [[/(?:)/, '', shell, args]])

const inArguments = (): Rule[] => [
  COMMENT,
  ...quoting(),
  [/<<</, 'o'],
  ...heredocs(afterHeredoc, heredoc),
  [/[<>]\(/, 'si', substitution],
  [/(?:&|\d)?(?:>[>|]?|<)(?:&[\d-]?)?/, 'o'],
  [/(?<=\s)(?:--|-[A-Za-z])[-\w.:]*/, 'no'],
  [re`(?<=\s)\d+${WORD_END}`, 'mi'],
  [WORD, ''],
]
export const args: State = state(() => [...inArguments(), [/(?=[;|&()])|$/, '', POP]])
const test: State = state(() => [
  [/\]\]?(?![^\s;&|)])|$(?<!&&|\|\|)/, 'k', POP],
  [/(?<=\s)(?:[=!]=?|=~|<|>|&&|\|\||-[a-zA-Z]{1,2})(?=\s)/, 'o'],
  ...inArguments(),
])
const list: State = state(() => [[/\)/, '', POP], ...inArguments()])
const value: State = state(() => [[/(?<==)\(/, '', list], ...quoting(), [/(?=[\s;|&()<>])/, '', POP]])
const assignment = (): Rule => [re`(${VARIABLE})(\[[^[\]\s]*\])?(\+?=)`, ['nv', '', 'o'], value]
const declarations = state(() => [assignment(), [VARIABLE, 'nv'], ...inArguments(), [/(?=[;|&()])|$/, '', POP]])

const subject = state(() => [[re`in${WORD_END}`, 'k', POP, patterns], ...inArguments(), [/(?=;)/, '', POP]])
const patterns = state(() => [[/\)|(?=esac\b)/, '', POP], COMMENT, ...quoting(), [/\|/, 'o'], [WORD, 's']])

const commands = (): Rule[] => [
  COMMENT,
  [re`${LINE_START}\$ (?=\S)`, 'gp'],
  [/\\\n/, 'o'],
  [re`case${WORD_END}`, 'k', subject],
  [/;;&?|;&/, 'o', patterns],
  [re`(for|select)( +)(${VARIABLE})( +in\b)?`, ['k', '', 'nv', 'k'], args],
  [/for(?= ?\(\()/, 'k'],
  [re`(?:declare|export|local|readonly|typeset)${WORD_END}`, 'kd', declarations],
  [re`(function)( +)(${WORD})`, ['k', '', 'nf']],
  assignment(),
  [/\[\[?(?=\s)/, 'k', test],
  [/\(\(/, 'si', arithmetic],
  [/\(/, '', subshell],
  [/&&|\|\||[|&](?!>)/, 'o'],
  [WORD, KEYWORDS],
  [WORD, BUILT_INS, args],
  [re`${WORD}(?= ?\(\))`, 'nf'],
  [/(?=\d?[<>]|&>|["'`$\\]|-)/, '', args],
  [WORD, 'nf', args],
]
const subshell: State = state(() => [[/\)/, '', POP], ...commands()])
const substitution: State = state(() => [[/\)/, 'si', POP], ...commands()])

export const shell: State = state(commands)
