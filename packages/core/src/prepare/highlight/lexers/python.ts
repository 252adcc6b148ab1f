import { POP, type Rule, re, type State, state, words } from '../engine/table.ts'
import type { TokenClass } from '../engine/token-class.ts'
import {
  between,
  ESCAPE,
  HASH_COMMENT,
  LETTERS,
  LINE_START,
  NAME,
  NUMBERS,
  PRINTF,
  UNTIL_LINE_END,
} from './shared-rules.ts'

const WORDS = words({
  k: `as assert async await break class continue def del elif else except finally for from global if lambda nonlocal
    pass raise return try while with yield`,
  kn: 'import',
  ow: 'and in is not or',
  kc: 'False None True',
  bp: 'cls Ellipsis NotImplemented self',
  nb: `abs aiter all anext any ascii bin bool breakpoint bytearray bytes callable chr classmethod compile complex
    delattr dict dir divmod enumerate eval exec filter float format frozenset getattr globals hasattr hash help hex id
    input int isinstance issubclass iter len list locals map max memoryview min next object oct open ord pow print
    property range repr reversed round set setattr slice sorted staticmethod str sum super tuple type vars zip`,
  ne: `BaseException Exception ExceptionGroup GeneratorExit KeyboardInterrupt StopAsyncIteration StopIteration
    SystemExit Warning`,
})

const PLACEHOLDER: Rule = [/\{[\w.[\]]*(?:![rsa])?(?::[^{}\s"']*)?\}/, 'si']
const DOUBLED_BRACE: Rule = [/\{\{|\}\}/, 'se']

const QUOTES: [RegExp, TokenClass][] = [
  [/"""/, 's2'],
  [/'''/, 's1'],
  [/"/, 's2'],
  [/'/, 's1'],
]

function strings({ raw, formatted }: { raw: boolean; formatted: boolean }): Rule[] {
  return QUOTES.map(([quote, name]) => {
    const ending = quote.source.length === 1 ? [UNTIL_LINE_END] : []
    return between(quote, quote, name, () => [
      raw ? [/\\[\\'"\n]/, name] : [/\\N\{[\w -]+\}|\\(?=[{}])/, 'se'],
      ...(raw ? [] : [ESCAPE]),
      ...(formatted ? [DOUBLED_BRACE, [/\{/, 'si', field(quote, ending)] as const] : []),
      ...(formatted || raw ? [] : [DOUBLED_BRACE, PLACEHOLDER, PRINTF]),
      ...ending,
    ])
  })
}

/** What an f-string has in braces. */
function field(quote: RegExp, ending: Rule[]): State {
  const format = state(() => [[/\}/, 'si', POP], [/\{/, 'si', value], [re`(?=${quote})`, '', POP], ...ending], 'si')
  // A field may span lines even where its string may not, unless no brace is near to close it.
  const unclosed = ending.map((): Rule => [/$(?![^}]{0,500}\})/, '', POP])
  const code = () => [...unclosed, HASH_COMMENT, ...expression()]
  const value: State = state(() => [
    [/=?(?:![rsa])?\}/, 'si', POP],
    [/=?(?:![rsa])?:/, 'si', POP, format],
    [/[([{]/, '', brackets],
    ...code(),
  ])
  const brackets: State = state(() => [[/[)\]}]/, '', POP], [/[([{]/, '', brackets], ...code()])
  return value
}

/** The same rule, for a state that is over once the rule has matched. */
const leaving = ([pattern, paint, ...moves]: Rule): Rule => [pattern, paint, POP, ...moves]

function afterPrefix(raw: boolean, formatted: boolean): State {
  return state(() => strings({ raw, formatted }).map(leaving))
}

const prefix = state(() => [
  ...docstrings(/[ru]/i).map(leaving),
  [/[bu](?!r)/i, 'sa', POP, afterPrefix(false, false)],
  [/[ft](?!r)/i, 'sa', POP, afterPrefix(false, true)],
  [/[ft]r|r[ft]/i, 'sa', POP, afterPrefix(true, true)],
  [/\w+/, 'sa', POP, afterPrefix(true, false)],
])

function docstrings(before: RegExp | ''): Rule[] {
  return [/"""/, /'''/].map((quotes) =>
    between(re`${LINE_START}${before}${quotes}`, quotes, 'sd', () => [[/\\[\s\S]/, 'sd']]),
  )
}

const STRINGS: Rule[] = [
  ...strings({ raw: false, formatted: false }),
  [/(?=(?:[bfrtu]|[bftu]r|r[bft])["'])/i, '', prefix],
]

const expression = (): Rule[] => [
  ...STRINGS,
  // Neither an attribute nor a keyword argument is the built-in of that name.
  [re`(?<![^.]\.)${NAME}(?![\w=])`, WORDS],
  [/__\w+__(?=\()/, 'fm'],
  [/__\w+__\b/, 'vm'],
  [/[A-Z]\w*(?:Error|Warning)\b/, 'ne'],
  [NAME, ''],
  ...NUMBERS,
  [/[-+*/%=<>&|^~@]+|[!:]=/, 'o'],
  [/\.\.\./, 'bp'],
]

const functionName = state(() => [
  [/__\w+__\b/, 'fm', POP],
  [NAME, 'nf', POP],
  [/(?=[^ ])/, '', POP],
])

export const python = state(() => [
  HASH_COMMENT,
  ...docstrings(''),
  [/def(?= )/, 'k', functionName],
  [re`(class)( +)(${NAME})(?:(\()([\w., ]+)(?=\)))?`, ['k', '', 'nc', '', state(() => [[NAME, 'nc']])]],
  [re`${LINE_START}from\b`, 'kn'],
  [re`${LINE_START}(?:(?:match|case)(?= [^=.].*:)|type(?= \w+(?:\[| =)))`, 'k'],
  [re`${LINE_START}@[${LETTERS}][.\d${LETTERS}]*`, 'nd'],
  ...expression(),
])
