import { POP, type Rule, re, type State, state, words } from '../engine/table.ts'
import { JSDOC } from './jsdoc.ts'
import {
  BLOCK_COMMENT,
  between,
  ESCAPE,
  LETTERS,
  LINE_START,
  NUMBERS,
  quoted,
  SLASH_COMMENT,
  TYPE_NAME,
  UNTIL_LINE_END,
} from './shared-rules.ts'

const NAME = re`[$#${LETTERS}][$\d${LETTERS}]*`
const TAG_NAME = re`[$${LETTERS}][-.:$\d${LETTERS}]*`

const KEYWORDS = words({
  k: 'await break case catch continue debugger default do else finally for if return switch throw try while with yield',
  kd: 'class const enum extends function let var',
  kn: 'export import',
  ow: 'delete in instanceof new typeof void',
  kc: 'false Infinity NaN null true undefined',
  bp: 'arguments super this',
})
/** These are names too, unless a name or a value follows. */
const SOFT_KEYWORDS = words({
  k: 'as satisfies',
  kd: `abstract accessor async declare get implements interface module namespace override private protected public
    readonly set static type using`,
  kn: 'from',
  ow: 'asserts infer is keyof of unique',
})
const TYPES = words({ kt: 'any bigint boolean never number object string symbol unknown void' })

/** Not a property of that name, as in `sizes.default`. */
const KEYWORD_BEFORE_VALUE = re`(?<![$#\d${LETTERS}]|(?<!\.\.)\.)(?:return|typeof|case|default|yield|await|else|in|of|throw|void|do)`
/** Where a value can start, and so where `/` and `<` are not operators. */
const BEFORE_VALUE = re`(?<=(?:^|[(,=:[&|?{;>~^]|\.\.\.|(?<![\w)\]])!|[\s)\w][-+*%]|${KEYWORD_BEFORE_VALUE})[ \t]*)`
/** After `)`, `}` or a comment, only what follows tells a regular expression from a division. */
const USED_REGEX = /(?=\/(?![\s*/])(?:\\.|\[(?:\\.|[^\]\\\n]){0,80}\]|[^/[\\\n]){1,200}\/[dgimsuvy]*\.(?:test|exec)\()/
/** A sum that goes on in the next line, or a tag's end in a fragment. */
const NOT_A_REGEX = re`(?!(?<=[\w)\]]\n[ \t]*)/=? |/>[^/\n]*$)`
const BEFORE_TYPE = /(?<=(?:[:<|&,[]|=>|\bas|\bis|\bextends|\btype \w+ =) ?)/
/** A key or a parameter may be spelt like a keyword. */
const NOT_A_KEY = re`[a-zA-Z]+(?![$\d${LETTERS}])(?:(?!\??:)|(?<=default|true|false|null|undefined|this))`
const TYPE_ARGUMENTS = /<[^<>()\n]*(?:<[^<>()\n]*>[^<>()\n]*)?>/
const PARAMETERS = /\([^()]*(?:\([^()]*\)[^()]*)?\)(?::[^=;(){}\n]+| *)/
const CALL = re`(?:\?\.?|${TYPE_ARGUMENTS})? ?\(|\x60`
const IS_FUNCTION = re`(?: ?=|\??:) ?(?:async ?)?(?:function\b|(?:${TYPE_ARGUMENTS}?${PARAMETERS}|[\w$]+ ?)=>)`

const regex = state(() => [[/\/[a-z]*/, 'sr', POP], ESCAPE, [/\[/, 'sr', characterClass], UNTIL_LINE_END], 'sr')
const characterClass = state(() => [[/\]/, 'sr', POP], ESCAPE, UNTIL_LINE_END], 'sr')
const directive = state(() => [[/(?<=<)[-\w]+/, 'nt'], [/[-\w]+/, 'na'], [/=/, 'o'], ...STRINGS, UNTIL_LINE_END], 'c1')
const COMMENTS: Rule[] = [[/^\/\/\/ ?(?=<(?:reference|amd-))/, 'c1', directive], SLASH_COMMENT, JSDOC, BLOCK_COMMENT]
const STRINGS = quoted(() => [ESCAPE, UNTIL_LINE_END])

function script({ types, jsx }: { types: boolean; jsx: boolean }): { code: State; embedded: State } {
  const typed = (...rules: Rule[]) => (types ? rules : [])
  const rules = (): Rule[] => [
    [/\.\.\./, 'o'],
    ...typed([re`(?<=(?:[:<|&]|\bextends|\bas) ?[\w$]+)(\.)(${TYPE_NAME})(?![.($\d${LETTERS}])`, ['', 'nc']]),
    [re`\.(?=[$#${LETTERS}])`, '', property],
    ...typed([re`${BEFORE_TYPE}[a-z]+\b(?![.(:]| =>)`, TYPES]),
    [NOT_A_KEY, KEYWORDS],
    [/module(?=\.exports\b)|exports(?=\.| =)/, 'nb'],
    [/[a-z]+(?= +(?!(?:in|of|as|instanceof) )[\w$#{['"]| \*[\w ])|(?:async|as|of)(?= [(<*`])/, SOFT_KEYWORDS],
    [re`(?=[A-Z])(?<=\b(?:class|interface|extends|implements|instanceof) )${NAME}(?![.$\d${LETTERS}])`, 'nc'],
    [re`${NAME}(?=${CALL}|${IS_FUNCTION})`, 'nf'],
    ...typed([re`${TYPE_NAME}(?![.$\d${LETTERS}]|\??:)`, 'nc']),
    [/^#!.*/, 'c1'],
    [NAME, ''],
    ...COMMENTS,
    ...STRINGS,
    template,
    ...NUMBERS,
    [/\{/, '', code],
    [re`${BEFORE_VALUE}${NOT_A_REGEX}/(?=.*?/)`, 'sr', regex],
    [re`${USED_REGEX}/`, 'sr', regex],
    ...(jsx ? elements() : []),
    [/[-+*%=!>&|^~]+|\?(?!\.\D)|<+|\//, 'o'],
    [/@[\w$.]+/, 'nd'],
  ]
  const code: State = state(() => [[/\}/, '', POP], ...rules()])
  const embedded: State = state(() => [[/\}/, 'si', POP], ...rules()])
  const template = between(/`/, /`/, 'sb', () => [ESCAPE, [/\$\{/, 'si', embedded]])

  const elements = (): Rule[] => [
    // `<T,>` and `<T>(` start the type parameters of a function.
    [re`${BEFORE_VALUE}<(?=[>${LETTERS}])(?!\w+(?:,| extends | = )|[A-Z]\w*>\(|const )`, '', attributes, tagName],
    [re`${LINE_START}</(?=[\w.]*>)`, '', closingTag, tagName],
  ]
  const attributes: State = state(() => [
    [/\/>/, '', POP],
    [/>/, '', POP, children],
    [TAG_NAME, 'na'],
    [/"[^"]*"?/, 's2'],
    [/'[^']*'?/, 's1'],
    [/\{/, 'si', embedded],
    [/=/, 'o'],
    [/</, '', typeArguments],
    ...COMMENTS,
    [/(?=[;)}])/, '', POP],
  ])
  const typeArguments: State = state(() => [[/>/, '', POP], [/</, '', typeArguments], [/=>/, 'o'], ...rules()])
  const children: State = state(() => [
    [/<\//, '', POP, closingTag, tagName],
    [re`<(?=[>${LETTERS}])`, '', attributes, tagName],
    [/\{/, 'si', embedded],
    [/&#?\w+;/, 'ni'],
    // An element that was never closed, as in a fragment.
    [/^(?=(?:import|export|const|let|function) |[})])/, '', POP],
  ])
  return { code, embedded }
}

const property = state(() => [
  [/(?<=\bmodule\.)exports\b/, 'nb', POP],
  [re`${NAME}(?=${CALL}|${IS_FUNCTION})`, 'nf', POP],
  [re`${NAME}?`, '', POP],
])
const tagName = state(() => [
  [/[a-z][-\w:]*(?![-\w:.])/, 'nt', POP],
  [re`${TAG_NAME}?`, 'nc', POP],
])
const closingTag = state(() => [[/>|$/, '', POP]])

const withTypes = script({ types: true, jsx: false })

export const javascript = script({ types: false, jsx: true }).code
export const typescript = withTypes.code
export const tsx = script({ types: true, jsx: true }).code
/** An expression in a template language, up to its `}`. */
export const expressionInBraces = withTypes.embedded
