import { type NodeOf, plainText, type RenderContext } from '@mau-js/core'
import { decodeHTML } from 'entities/decode'
import type { Printer } from './printer.ts'
import { array, call, content, dictionary, optional, spread, string } from './syntax.ts'

/** Pygments' classes and ANSI's, by the template's function that gives them our stylesheet's look. */
const LOOKS = new Map(
  Object.entries({
    'ink.comment': 'c c1 cm',
    'ink.muted': 'go ansi-black ansi-dim',
    'ink.red': 'k kd kn ow cp gd ansi-red',
    'ink.green': 's s1 s2 sb sd sh sr gi ansi-green',
    'ink.accent': 'm mi mf mh kc no nt ss bp vm nl gh gp ansi-blue',
    'ink.purple': 'nf fm nd gu ansi-magenta',
    'ink.amber': 'nc ne nn na nv ansi-yellow',
    'ink.teal': 'nb kt se si sa ni o ansi-cyan',
    'ink.italic': 'ge ansi-italic',
    'ink.bold': 'gs ansi-bold',
    'ink.underline': 'ansi-underline',
    'ink.strike': 'ansi-strike',
  }).flatMap(([look, classes]) => classes.split(' ').map((name) => [name, look.replace('.', '-')])),
)
const TOKEN = /<(\/?)(\w+)([^<>]*)>|([^<]+)/g
const TAB = 4
const PALE = 160
const SHORT_LINE = 60
/** Typst breaks no line before these, not even at a space. */
const STAYS_WITH_PREVIOUS = /^[.,;:!?/)\]}]/
/** A line with no such run is broken at its spaces. */
const LONG_RUN = /\S{40}/

interface Token {
  text: string
  looks: string[]
}

type Line = Pick<NodeOf<'source-line'>, 'lineContent' | 'highlightStyle' | 'marker' | 'position'>

export function verbatim(node: NodeOf<'verbatim'>, printer: Printer): string {
  const start = STAYS_WITH_PREVIOUS.test(node.value) ? '#wbr' : ''
  return start + call('code', {}, spread(printer.pieces(node.value.replace(/\s/g, ' '), node)))
}

export function inlineCode(node: NodeOf<'macro'>, out: RenderContext, printer: Printer): string {
  const tokens = tokensOf(plainText(node.content ?? []), out.code(node).lines[0])
  const code = ({ text }: Token) => call('code', {}, spread(printer.pieces(text, node)))
  return tokens.map((token) => inked(code(token), token)).join('')
}

export function source(node: NodeOf<'source'>, out: RenderContext, printer: Printer): string {
  const { lines, firstLineNumber, explanations } = out.code(node)
  const notes = [...explanations].map(([marker, text]) => array([string(marker), content(text)]))
  const breakable = isLong(node.content.map(({ lineContent }) => lineContent))
  const named = { breakable, first: firstLineNumber, notes: notes.length > 0 ? array(notes) : undefined }
  return call('source', named, spread(node.content.map((line, index) => lineOf(line, lines[index], printer))))
}

/** Text that is shown as code, for want of anything better. */
export function plainSource(text: string, { position }: Pick<Line, 'position'>, printer: Printer): string {
  const line = (lineContent: string) => ({ lineContent, position, highlightStyle: null, marker: null })
  const lines = text.split('\n')
  return call(
    'source',
    { breakable: isLong(lines) },
    spread(lines.map((each) => lineOf(line(each), undefined, printer))),
  )
}

/** A short block is not divided between pages. */
function isLong(lines: string[]): boolean {
  return lines.length > 9 || lines.join('').length > 900
}

function lineOf(line: Line, html: string | undefined, printer: Printer): string {
  const { lineContent, highlightStyle, marker } = line
  const breaksAnywhere = LONG_RUN.test(lineContent)
  let column = 0
  const code = tokensOf(lineContent, html).map((token) => {
    const text = withoutTabs(token.text, column)
    column += text.length
    return inked(breaksAnywhere ? printer.exact(text, line) : `#${string(printer.shown(text, line))}`, token)
  })
  if (marker) code.push(`#" "${call('marker', {}, content(printer.exact(marker.value, line)))}`)
  const body = content(code.join(breaksAnywhere ? '#wbr' : '') || '#" "')
  if (column <= SHORT_LINE && !marker && highlightStyle === null) return body
  return dictionary({
    body,
    indent: withoutTabs(/^[ \t]*/.exec(lineContent)?.[0] ?? '', 0).length || undefined,
    highlight: optional(string, highlightStyle),
  })
}

function inked(markup: string, { looks }: Token): string {
  return looks.reduce((inner, look) => `#${look}[${inner}]`, markup)
}

function tokensOf(code: string, html: string | undefined): Token[] {
  const tokens: Token[] = []
  const open: string[][] = []
  for (const [, closing, element = '', attributes = '', escaped] of html?.matchAll(TOKEN) ?? []) {
    if (escaped) {
      const [text, looks, last] = [escaped.includes('&') ? decodeHTML(escaped) : escaped, open.flat(), tokens.at(-1)]
      if (last && (String(last.looks) === String(looks) || (isBlank(text, looks) && isBlank('', last.looks))))
        last.text += text
      else tokens.push({ text, looks })
    } else if (closing) open.pop()
    else if (/^(?:mark|ins|del)$/.test(element)) open.push([`ink-${element}`])
    else open.push(looksOf(attributes))
  }
  // A highlighter of the user's own may give any HTML, and the code matters more than its colours.
  return tokens.map(({ text }) => text).join('') === code ? tokens : [{ text: code, looks: [] }]
}

/** A theme gives colours in place of classes. Those of a dark one would be too pale on paper. */
function looksOf(attributes: string): string[] {
  const colour = /style="[^"#]*(#[\da-f]{6})/i.exec(attributes)?.[1]
  if (colour) {
    const [red = 0, green = 0, blue = 0] = Buffer.from(colour.slice(1), 'hex')
    return red * 0.3 + green * 0.6 + blue * 0.1 < PALE ? [`text.with(fill: rgb(${string(colour)}))`] : []
  }
  const classes = /class="([^"]*)"/.exec(attributes)?.[1] ?? ''
  return classes.split(' ').flatMap((name) => LOOKS.get(name) ?? [])
}

/** A space looks the same in any colour, and each token costs Typst time. */
function isBlank(text: string, looks: string[]): boolean {
  return text.trim() === '' && !looks.some((look) => /mark|ins|del|underline|strike/.test(look))
}

function withoutTabs(text: string, column: number): string {
  let added = column
  return text.replace(/\t/g, (_tab, at: number) => {
    const width = TAB - ((at + added) % TAB)
    added += width - 1
    return ' '.repeat(width)
  })
}
