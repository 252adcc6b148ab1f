import { POP, type Rule, re, type State, state } from '../engine/table.ts'
import { css, preprocessedCss } from './css.ts'
import { expressionInBraces, javascript, tsx, typescript } from './javascript.ts'
import { json } from './json.ts'
import { between, LETTERS, quoted, TEXT_END } from './shared-rules.ts'

const ENTITY: Rule = [/&#?\w+;/, 'ni']
const ATTRIBUTE = /[^\s"'<>/={}]+/

/** What a template language adds to HTML. */
interface Dialect {
  inText?: () => Rule[]
  inTag?: () => Rule[]
  inValue?: () => Rule[]
  /** For scripts and styles, if they hold its tags too. */
  inCode?: (language: State) => State
}

export function markup({ inText = () => [], inTag = () => [], inValue = inText, inCode }: Dialect): State {
  const attributes = (): Rule[] => [
    ...inTag(),
    [re`(on[a-z]+)(=)(")([^"{]*)(")`, ['na', 'o', 's2', javascript, 's2']],
    // Only a value can be quoted. A template's tag may stand between it and its `=`.
    [/(?<![=}]\s{0,80})["']/, ''],
    ...quoted(() => [...inValue(), ENTITY]),
    [/(?<==)[^\s"'<>`{][^\s<>`{]*/, 's'],
    [ATTRIBUTE, 'na'],
    [/=/, 'o'],
  ]
  const tag = state(() => [[/>|(?=<)/, '', POP], ...attributes()])

  /** The text of these elements ends at their end tag, whatever it holds. */
  function rawText(name: RegExp, having: string, language: State): Rule {
    const rest = re`([\s\S]*?)(?=</${name}|${TEXT_END})`
    const content = state(() => [[rest, [inCode?.(language) ?? language], POP]])
    const start = state(() => [[/\/>|(?=<)/, '', POP], [/>/, '', POP, content], ...attributes()])
    return [re`(<)(${name})(?=[\s>])${having && `(?=[^<>]*${having})`}`, ['', 'nt'], start]
  }

  return state(() => [
    ...inText(),
    between(/<!--/, /-->/, 'cm'),
    between(/<!\[CDATA\[/, /\]\]>/, 's'),
    [/<[!?][^<>]*>?/, 'cp'],
    rawText(/script/i, 'lang=.tsx', tsx),
    rawText(/script/i, 'lang=.(?:ts|typescript)', typescript),
    rawText(/script/i, 'type=.(?:[a-z/+]*json|importmap|speculationrules)', json),
    rawText(/script/i, 'type=.text/(?!javascript|babel|jsx|ecmascript)', plain),
    rawText(/script/i, '', javascript),
    rawText(/style/i, 'lang=.(?:s[ac]ss|less|styl)', preprocessedCss),
    rawText(/style/i, '', css),
    [/(<\/?)([A-Z][A-Z\d]*[a-z][\w.]*)(?![-\w:])/, ['', 'nc'], tag],
    [re`(</?)([${LETTERS}][-.:\d${LETTERS}]*)`, ['', 'nt'], tag],
    ENTITY,
  ])
}

const plain = state(() => [])

/** Code that is called HTML is often a template, of Go, Liquid, PHP or ERB, whose quotes end no value. */
const templateTag = (): Rule[] => [[/\{[{%][^{}\n]{0,200}[%}]\}|<[?%][^<>\n]{0,200}[?%]>/, 'si']]

export const html = markup({ inTag: templateTag, inValue: templateTag })

const DIRECTIVE = /(?:v-|[:@#])[^\s"'<>/={}]*/

export const vue = markup({
  inText: () => [[re`(\{\{)([\s\S]*?)(\}\}|(?=\{\{)|${TEXT_END})`, ['si', typescript, 'si']]],
  inTag: () => [
    [re`(${DIRECTIVE}|generic)(=)(")([^"]*)("?)`, ['na', 'o', 's2', typescript, 's2']],
    [re`(${DIRECTIVE})(=)(')([^']*)('?)`, ['na', 'o', 's1', typescript, 's1']],
  ],
  inValue: () => [],
})

const inSvelte = (): Rule[] => [
  [/(\{)([#:/@](?:else if|[a-z]+))/, ['si', 'k'], expressionInBraces],
  [/\{/, 'si', expressionInBraces],
]

export const svelte = markup({ inText: inSvelte, inTag: inSvelte })
