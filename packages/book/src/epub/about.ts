import { createHash } from 'node:crypto'
import { basename } from 'node:path'
import type { Book } from '../print/book.ts'
import { LANGUAGE } from './attributes.ts'
import type { Writing } from './resource.ts'

/** What the book says of itself. */
export interface About extends Writing {
  title: string
  authors: string[]
  subjects: string[]
  identifier: string
  modified: string
  date: string | undefined
  subtitle: string | undefined
  description: string | undefined
  publisher: string | undefined
  rights: string | undefined
  isbn: string | undefined
}

const RIGHT_TO_LEFT = /^(?:ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)(?:-|$)/i
/** EPUB requires a time of the last change, and the clock's would give other bytes each time. */
const UNDATED = '1980-01-01'

export function aboutOf(book: Book): About {
  const { metadata, context } = book
  const title = text(book.title) ?? basename(context.file, '.mau')
  const authors = book.authors.flatMap((author) => text(author) ?? [])
  const language = LANGUAGE.test(book.language) ? book.language : 'und'
  const isbn = text(metadata.isbn)
  const date = dateOf(metadata.date)
  const modified = new Date(dateOf(metadata.modified ?? metadata.updated) ?? date ?? UNDATED)
  return {
    title,
    authors,
    language,
    direction: RIGHT_TO_LEFT.test(language) ? 'rtl' : undefined,
    subjects: [metadata.keywords ?? metadata.tags].flat().flatMap((word) => text(word) ?? []),
    identifier:
      text(metadata.identifier) ??
      (isbn ? `urn:isbn:${isbn.replace(/[\s-]/g, '')}` : uuidOf([title, authors, language])),
    modified: modified.toISOString().replace(/\.\d+/, ''),
    date,
    subtitle: text(metadata.subtitle),
    description: text(metadata.description),
    publisher: text(metadata.publisher),
    rights: text(metadata.rights ?? metadata.copyright),
    isbn,
  }
}

function text(value: unknown): string | undefined {
  return (typeof value === 'string' || typeof value === 'number' ? String(value).trim() : '') || undefined
}

/** A year, a month or a day. */
function dateOf(value: unknown): string | undefined {
  const [day] =
    /^\d{4}(?:-\d\d){0,2}(?![\d/.-])/.exec(value instanceof Date ? (value.toJSON() ?? '') : (text(value) ?? '')) ?? []
  return day && !Number.isNaN(Date.parse(day)) ? day : undefined
}

/** It stays the same over editions, so that a reader's library knows the book again. */
function uuidOf(facts: unknown): string {
  const hex = createHash('sha256').update(JSON.stringify(facts)).digest('hex')
  return hex.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, 'urn:uuid:$1-$2-8$3-a$4-$5')
}
