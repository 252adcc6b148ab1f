import { resolve } from 'node:path'
import { type PrintedChapter, printChapter } from './chapter.ts'
import { imageAt } from './images.ts'
import type { Fragile, Manuscript } from './manuscript.ts'
import type { PdfOptions } from './options.ts'
import { Printer } from './printer.ts'
import { languageOf, settingsOf } from './settings.ts'
import { array, call, content, dictionary, optional, stacked, string } from './syntax.ts'
import template from './template.typ'

/** A book as Typst, in the order of its parts. */
export interface Source {
  /** The options, and our template. */
  preamble: string
  /** The user's template. */
  own: { file: string; text: string } | undefined
  body: string
}

export async function sourceOf(manuscript: Manuscript, options: PdfOptions): Promise<Source> {
  const { book } = manuscript
  const { context } = book
  const printed: (PrintedChapter & { printer: Printer })[] = []
  let inPart = false
  for (const chapter of book.chapters) {
    // What has no number, such as an index, belongs to no part.
    inPart &&= chapter.kind === 'chapter' && chapter.number !== undefined
    const printer = new Printer(manuscript, chapter, Number(inPart))
    printed.push({ printer, ...(await printChapter(printer, context.target ?? 'pdf')) })
    inPart ||= chapter.kind === 'part'
  }
  const chapters = printed.map(({ printer, title, body }) => {
    const { chapter, offset } = printer
    const named = {
      key: string(chapter.key),
      number: optional(string, chapter.number),
      name: optional(content, printer.prose(chapter.label ?? '', chapter.header ?? chapter.context.document.tree)),
      title: optional(content, title),
      offset: offset || undefined,
    }
    const language = languageOf(chapter.context.language ?? book.language)
    const own = language === languageOf(book.language) ? '' : `#set text(lang: ${string(language)})`
    const whole = content(`${own}\n${manuscript.missingAnchors(chapter)}${body}\n`)
    return call(book.isSingle ? 'article' : chapter.kind === 'part' ? 'part' : 'chapter', named, whole)
  })
  // Text with no title before the first chapter, such as a dedication, stands before the contents.
  const firstTitled = book.chapters.findIndex(({ title }) => title.length > 0)
  const front = book.isSingle ? [] : chapters.splice(0, firstTitled)
  const opening = book.isSingle
    ? []
    : [coverOf(manuscript), '#title-page(about)', ...front, '#contents(about)', '#show: main-matter']
  const file = options.template && resolve(context.root, options.template)
  return {
    preamble: stacked([settingsOf(book, options), `#let about = ${aboutOf(manuscript)}`, template]),
    own: file ? { file, text: context.read(file) } : undefined,
    body: stacked([...opening, ...chapters]),
  }
}

/** `between` may add rules. A fragile thing that `failed` is replaced by its stand-in. */
export function joined(source: Source, manuscript: Manuscript, between = '', failed = new Set<Fragile>()): string {
  const definitions = manuscript.fragile.map(
    (each, index) => `#let ${each.kind}-${index + 1} = ${failed.has(each) ? each.standIn : each.code}`,
  )
  return `${stacked([source.preamble, source.own?.text, between, definitions.join('\n'), source.body])}\n`
}

function coverOf(manuscript: Manuscript): string | undefined {
  const {
    metadata,
    title,
    context,
    chapters: [first],
  } = manuscript.book
  if (typeof metadata.cover !== 'string' || !first) return undefined
  const printer = new Printer(manuscript, { ...first, context }, 0)
  const written = { url: metadata.cover, position: context.document.tree.position }
  return call('cover', {}, imageAt(written, { alt: title, width: '100%', height: '100%' }, printer))
}

function aboutOf(manuscript: Manuscript): string {
  const { title, authors, metadata, context, language } = manuscript.book
  const field = (value: unknown) => {
    const text = typeof value === 'string' || typeof value === 'number' ? String(value) : ''
    manuscript.noteText(text, { context, node: context.document.tree })
    return optional(string, text) ?? 'none'
  }
  const keywords = [metadata.keywords ?? metadata.tags ?? []].flat().filter((word) => typeof word === 'string')
  return dictionary({
    title: field(title),
    authors: array(authors.filter(Boolean).map(field)),
    keywords: array(keywords.map(string)),
    contents: field(context.words.contents),
    date: field(dateOf(metadata.date, language) ?? metadata.date),
    rights: field(metadata.rights ?? metadata.copyright),
    ...Object.fromEntries(
      ['subtitle', 'description', 'publisher', 'isbn'].map((name) => [name, field(metadata[name])]),
    ),
  })
}

function dateOf(value: unknown, language: string): string | undefined {
  if (!(value instanceof Date) && !/^\d{4}-\d\d-\d\d/.test(String(value))) return undefined
  try {
    const day = value instanceof Date ? value : new Date(String(value).slice(0, 10))
    return new Intl.DateTimeFormat(language, { dateStyle: 'long', timeZone: 'UTC' }).format(day)
  } catch {
    return undefined
  }
}
