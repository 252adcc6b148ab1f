import { POP, type Rule, re, type State, state } from '../engine/table.ts'
import { between, LINE_START, TEXT_END } from './shared-rules.ts'

const PUNCTUATION = /[!-/:-@[-`{-~]/
const ESCAPED: Rule = [re`\\${PUNCTUATION}`, 'se']
const VARIABLES: Rule[] = [
  [/\{\{[^{}\n]*\}\}/, ''],
  [/\{[\w.+-]+\}/, 'nt'],
]
const ARGUMENT_START = /(?<![^\s,:[(])/

const inArguments = (): Rule[] => [
  between(/"(?<=(?:^|[,:[(=])[ \t]*")(?=.*?")/, /"/, 's2', () => [
    [/\\./, 's2'],
    [/$/, '', POP],
  ]),
  ESCAPED,
  ...VARIABLES,
  [re`${ARGUMENT_START}[A-Za-z_][\w.:-]*(?==)`, 'na'],
  [re`${ARGUMENT_START}[@*#][\w:.-]+`, 'nf'],
  [/\w[\w.:-]*/, ''],
]
const argumentList = state(inArguments)
const macroArguments: State = state(() => [[/\)|$/, '', POP], [/\(/, '', macroArguments], ...inArguments()])
const formula: State = state(
  () => [
    [/\)|$/, '', POP],
    [/\(/, 's', group],
  ],
  's',
)
const group: State = state(
  () => [
    [/\)|$/, 's', POP],
    [/\(/, 's', group],
  ],
  's',
)

const inline = (): Rule[] => [
  ESCAPED,
  ...VARIABLES,
  [/`.*?(?<![^\\]\\)`/, 'sb'],
  [/(?<!\w)([$%])(?!\s)[^$%\n]+(?<!\s)\1(?!\w)/, 's'],
  [/(\[math\])(\()/, ['nf', ''], formula],
  [/(\[[^\s[\]()]+\])(\()/, ['nf', ''], macroArguments],
  [/\*[^*\n]+\*/, 'gs'],
  [/_[^_\n]+_/, 'ge'],
  [/\^[^^\n]+\^|~[^~\n]+~/, 'ss'],
]
const text = state(inline)

const ARGUMENTS = /^(\[)(.*)(\])(?=[ \t]*$)/
const attachments = (): Rule[] => [
  [/^(@if)([ \t]+)([\w.+-]+)([ \t]*)([!=]=)(.*)/, ['k', '', 'nt', '', 'o', 's']],
  [ARGUMENTS, ['k', argumentList, 'k']],
  [/^(\.(?!\.)[a-z0-9_-]*)(.*)/, ['k', text]],
]

/** Its groups are the whole fence, and the character that a fence of four or a longer one repeats. */
const FENCE = re`^((\S)\2{3}|(${PUNCTUATION})\3{4,})(?=[ \t]*$)`
const markers = state(() => [[/:[^\s:()[\]{}"']+:$/, 'nf']])

/** After the arguments of a block whose content is not Mau. */
const literalBlock = state(() => [
  [re`${FENCE}([\s\S]*?)(^\1(?=[ \t]*$)|${TEXT_END})`, ['o', null, null, markers, 'o'], POP],
  ...attachments(),
  [/^/, '', POP],
])

const frontMatter = state(() => [
  [re`${LINE_START}#.*`, 'c1'],
  [/^([ \t-]*)(\w[\w.-]*)(?=:(?!\S))/, ['', 'nt']],
])

/** The rules for lines are in the parser's order. */
export const mau = state(() => [
  [/(?<![\s\S])(---)$([\s\S]*?)(^---$)/, ['o', frontMatter, 'o']],
  between(/^\/{4}(?=[ \t]*$)/, /^\/{4}(?=[ \t]*$)/, 'cm'),
  [/^\/\/.*/, 'c1'],
  [/^---(?=[ \t]*$)/, 'o'],
  [FENCE, 'o'],
  [/^(<<)([ \t]*)([a-z0-9_#.-]+)(?:(:)(.*))?$/, ['k', '', 'nf', '', argumentList]],
  [/^(:[\w.+-]+:)(.*)/, ['nt', 's']],
  [
    re`^(?=.*(?:[[,] ?@(?:source|math|diagram)\b|engine=(?!default|table)))${ARGUMENTS}`,
    ['k', argumentList, 'k'],
    literalBlock,
  ],
  ...attachments(),
  [re`${LINE_START}[*#]+(?=[ \t])`, 'k'],
  [/^=.*/, 'gh'],
  ...inline(),
])
