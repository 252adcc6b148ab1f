import type { Book } from '../print/book.ts'
import { COLORS, type PdfOptions } from './options.ts'
import { array, dictionary, optional, string } from './syntax.ts'

const LENGTH = /^\d*\.?\d+(?:mm|cm|in|pt)$/
const COLOR = /^#(?:[\da-f]{3}|[\da-f]{6})$/i
const PAPERS = new Map(Object.entries({ letter: 'us-letter', legal: 'us-legal', b5: 'iso-b5' }))
const OPTIONS = ['paper', 'margin', 'fontSize', 'twoSided', 'fonts', 'fontFolders', 'colors', 'template']
/** Typst brings these along. */
const FONTS = {
  text: 'Libertinus Serif',
  headings: 'Libertinus Serif',
  code: 'DejaVu Sans Mono',
  math: 'New Computer Modern Math',
}
/** Any font with the glyph would do, but a character's form differs between these languages. */
const CJK_FONTS = new Map(
  Object.entries({
    ja: ['Noto Serif CJK JP', 'Hiragino Mincho ProN', 'Yu Mincho', 'Noto Sans CJK JP'],
    ko: ['Noto Serif CJK KR', 'AppleMyungjo', 'Batang', 'Noto Sans CJK KR'],
    zh: ['Noto Serif CJK SC', 'Songti SC', 'SimSun', 'Noto Sans CJK SC'],
    'zh-hant': ['Noto Serif CJK TC', 'Songti TC', 'PMingLiU', 'Noto Sans CJK TC'],
  }),
)

/** Of a tag such as `pt-BR`. */
export function languageOf(tag: string): string {
  return /^[a-z]{2,3}(?![a-z])/.exec(tag.toLowerCase())?.[0] ?? 'en'
}

/** The variables that the template starts from. A wrong option is reported, and has its default. */
export function settingsOf(book: Book, options: PdfOptions): string {
  const wrong = (name: string, expected: string) => {
    const message = `The book's option "pdf.${name}" ${expected}.`
    book.context.report({ severity: 'error', code: 'bad-pdf-option', message })
  }
  const checked = (name: string, value: unknown, pattern: RegExp, example: string) => {
    if (typeof value === 'string' && pattern.test(value)) return value
    if (value !== undefined) wrong(name, `must be like "${example}", not ${JSON.stringify(value)}`)
    return undefined
  }
  const groups = {
    '': [options, OPTIONS],
    'fonts.': [options.fonts, Object.keys(FONTS)],
    'colors.': [options.colors, Object.keys(COLORS)],
  } as const
  for (const [prefix, [given, known]] of Object.entries(groups))
    for (const name of Object.keys(typeof given === 'object' ? given : {}))
      if (!known.includes(name)) wrong(prefix + name, `does not exist. There are ${known.join(', ')}`)
  for (const name of ['fonts', 'colors'] as const)
    if (typeof (options[name] ?? {}) !== 'object') wrong(name, 'must be an object')

  const tag = book.language.toLowerCase()
  const language = languageOf(tag)
  const isTraditional = /^zh-(?:hant|tw|hk|mo)\b/.test(tag)
  const fallbacks = CJK_FONTS.get(isTraditional ? 'zh-hant' : language) ?? []
  const fonts = Object.entries(FONTS).map(([role, ours]) => {
    const given = options.fonts?.[role as keyof typeof FONTS] ?? (role === 'headings' ? options.fonts?.text : undefined)
    return [role, array([given ?? [], ours, fallbacks].flat().map((name) => string(String(name))))]
  })
  const colors = Object.entries(COLORS).map(([name, ours]) => {
    const given = checked(`colors.${name}`, options.colors?.[name as keyof typeof COLORS], COLOR, ours)
    return [name, `rgb(${string(given ?? ours)})`]
  })
  const sides = String(options.paper).split(/\s*[x×]\s*/)
  const isSize = sides.length === 2 && sides.every((side) => LENGTH.test(side))
  const name = isSize ? undefined : checked('paper', options.paper, /^[a-z][a-z\d-]*$/i, 'a4" or "6in x 9in')
  const paper = name?.toLowerCase() ?? (book.isSingle ? 'a4' : 'iso-b5')
  const settings = dictionary({
    paper: dictionary(isSize ? { width: sides[0], height: sides[1] } : { paper: string(PAPERS.get(paper) ?? paper) }),
    margin: checked('margin', options.margin, LENGTH, '20mm') ?? 'auto',
    'font-size': checked('fontSize', options.fontSize, LENGTH, '11pt') ?? (book.isSingle ? '11pt' : '10.5pt'),
    'two-sided': options.twoSided === true,
    single: book.isSingle,
    language: string(language),
    region: optional(string, /-([a-z]{2})(?=-|$)/.exec(tag)?.[1] ?? (isTraditional ? 'tw' : undefined)) ?? 'none',
  })
  const variables = {
    settings,
    fonts: dictionary(Object.fromEntries(fonts)),
    colors: dictionary(Object.fromEntries(colors)),
  }
  return Object.entries(variables)
    .map(([variable, value]) => `#let ${variable} = ${value}`)
    .join('\n')
}
