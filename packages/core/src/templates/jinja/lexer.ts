import { errorAt } from '../../diagnostics/diagnostic.ts'
import { type SourceFile, Span } from '../../source/source-file.ts'

export interface Token {
  kind: 'name' | 'string' | 'integer' | 'float' | 'operator'
  /** A string's is without quotes and escapes. */
  text: string
  at: Span
}

/** `{{ … }}` or `{% … %}`. */
export interface Tag {
  prints: boolean
  tokens: Token[]
  at: Span
}

export interface Layout {
  /** Line breaks and indentation are only for the reader. */
  squeezed: boolean
  keepsFinalNewline?: boolean
}

const OPENER = /\{([{%#])([-+]?)/g
const RAW = /\s*raw\s*(-?)%\}/y
const END_RAW = /\{%([-+]?)\s*endraw\s*([-+]?)%\}/g
const TOKEN = new RegExp(
  [
    /(?<float>(?<!\.)\d[\d_]*(?:(?:\.\d[\d_]*)?e[+-]?\d+|\.\d[\d_]*))/,
    /(?<integer>0x[\da-f_]+|0o[0-7_]+|0b[01_]+|\d[\d_]*)/,
    /(?<name>[\p{L}_][\p{L}\p{N}_]*)/u,
    /(?<string>"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')/,
    /(?<operator>\/\/|\*\*|[=!<>]=|[-+*/%~<>=.:|,()[\]{}])/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'yisu',
)
const STRING_ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|([0-7]{1,3})|(.))/gs
const ESCAPED = new Map(
  Object.entries({
    n: '\n',
    t: '\t',
    r: '\r',
    a: '\x07',
    b: '\b',
    f: '\f',
    v: '\v',
    '\n': '',
    '\\': '\\',
    '"': '"',
    "'": "'",
  }),
)

/** Splits a template into text and tags. Comments, `raw` and whitespace control end here. */
export function lex(source: SourceFile, layout: Layout): (string | Tag)[] {
  const text = layout.keepsFinalNewline ? source.text : source.text.replace(/\n$/, '')
  const parts: (string | Tag)[] = []
  let at = 0
  let trimsNext = layout.squeezed
  const addText = (end: number, trimsEnd: boolean) => {
    const started = trimsNext ? text.slice(at, end).trimStart() : text.slice(at, end)
    const kept = squeeze(trimsEnd ? started.trimEnd() : started, layout)
    if (kept) parts.push(kept)
  }

  for (let opener = matchAt(OPENER, text, at); opener; opener = matchAt(OPENER, text, at)) {
    addText(opener.index, opener[2] === '-')
    at = opener.index + opener[0].length
    const opening = new Span(source, opener.index, at)
    const raw = opener[1] === '%' && matchAt(RAW, text, at)
    if (opener[1] === '#') {
      const close = text.indexOf('#}', at)
      if (close < 0) throw unclosed(opening, '#}')
      at = close + 2
    } else if (raw) {
      at += raw[0].length
      trimsNext = raw[1] === '-'
      const close = matchAt(END_RAW, text, at)
      if (!close) throw unclosed(opening, '{% endraw %}')
      addText(close.index, close[1] === '-')
      at = close.index + close[0].length
    } else {
      const tag = readTag(opening, opener[1] === '{', layout)
      parts.push(tag)
      at = tag.at.end
    }
    trimsNext = text[at - 3] === '-'
  }
  addText(text.length, false)
  return parts
}

function readTag(opening: Span, prints: boolean, layout: Layout): Tag {
  const { source } = opening
  const closer = prints ? /-?\}\}/y : /[-+]?%\}/y
  const tokens: Token[] = []
  let openBraces = 0
  for (let at = opening.end; ; ) {
    at += matchAt(/\s*/y, source.text, at)?.[0].length ?? 0
    const close = openBraces <= 0 && matchAt(closer, source.text, at)
    if (close) return { prints, tokens, at: new Span(source, opening.start, at + close[0].length) }
    const match = matchAt(TOKEN, source.text, at)
    if (!match) {
      if (!matchAt(new RegExp(closer, 'g'), source.text, at)) throw unclosed(opening, prints ? '}}' : '%}')
      throw errorAt(new Span(source, at, at + 1), 'bad-template', `Unexpected ${JSON.stringify(source.text[at])}.`)
    }
    const [kind, typed] = Object.entries(match.groups ?? {}).find(([, found]) => found) as [Token['kind'], string]
    const text = kind === 'string' ? unquote(squeeze(typed, layout)) : typed
    tokens.push({ kind, text, at: new Span(source, at, at + typed.length) })
    openBraces += Number(typed === '{') - Number(typed === '}')
    at += typed.length
  }
}

function squeeze(text: string, { squeezed }: Layout): string {
  return squeezed ? text.replace(/\n\s*/g, '') : text
}

function unquote(literal: string): string {
  return literal.slice(1, -1).replace(STRING_ESCAPE, (whole, byte, short, long, octal, other) => {
    if (other !== undefined) return ESCAPED.get(other) ?? whole
    return String.fromCodePoint(Number.parseInt(byte ?? short ?? long ?? octal, octal ? 8 : 16))
  })
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at
  return pattern.exec(text)
}

function unclosed(opening: Span, closer: string): Error {
  return errorAt(opening, 'bad-template', `This is never closed with "${closer}".`)
}
