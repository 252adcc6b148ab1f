import { type AsyncContext, build, type InlineNode, plainText } from '@mau-js/core'
import { localeOf, word } from '../words.ts'
import type { Name, Work } from './work.ts'

export const STYLES = ['numeric', 'author-year'] as const

export type Style = (typeof STYLES)[number]

type Language = Pick<AsyncContext, 'words' | 'language'>
type Piece = string | InlineNode

const UNSPACED = /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]+$/u

const creatorsOf = ({ authors, editors }: Work) => (authors.length > 0 ? authors : editors)
const listOf = (names: string[], language: Language) => new Intl.ListFormat(localeOf(language)).format(names)
const joined = (separator: string, ...parts: (string | undefined)[]) => parts.filter(Boolean).join(separator)

/** Who a citation names: `Lu`, `Lu and Sen`, `Lu et al.`, or the title if there is nobody. */
export function shortNames(work: Work, language: Language): string | undefined {
  const names = creatorsOf(work).map(({ family }) => family)
  if (names.length === 0) return work.title
  return names.length > 2 || work.hasMoreAuthors ? `${names[0]} et al.` : listOf(names, language)
}

/** By names, then year, then title. */
export function alphabetically(language: Language): (one: Work, other: Work) => number {
  const { compare } = new Intl.Collator(localeOf(language), { numeric: true })
  const names = (work: Work) =>
    creatorsOf(work)
      .map((name) => fullName(name, true))
      .join(', ') ||
    (work.title ?? '')
  return (one, other) =>
    compare(names(one), names(other)) ||
    compare(one.year ?? '', other.year ?? '') ||
    compare(one.title ?? '', other.title ?? '')
}

function fullName({ family, given, suffix }: Name, isInverted: boolean): string {
  if (given && UNSPACED.test(family + given)) return family + given
  return isInverted ? joined(', ', family, given, suffix) : joined(' ', given, family, suffix)
}

/** An entry of the bibliography. With `year`, as in `2020a`, it starts as the author-year style cites it. */
export function entryOf(work: Work, language: Language, year?: string): Piece[] {
  const { authors, editors, title, container, volume, issue, edition, doi } = work
  const names = (list: Name[], isFirst: boolean, hasMore = false) => {
    const full = list.map((name, at) => fullName(name, isFirst && at === 0 && year !== undefined))
    return hasMore ? `${full.join(', ')} et al.` : listOf(full, language)
  }
  const edited = (isFirst: boolean) =>
    editors.length > 0 && `${names(editors, isFirst)} (${word(language, 'editedBy')})`
  const creators = authors.length > 0 ? names(authors, true, work.hasMoreAuthors) : edited(true)
  const shownTitle = title && (container ? title : build.style('underscore', title))
  const numbers = joined(
    ', ',
    volume && issue ? `${volume}(${issue})` : (volume ?? issue),
    work.pages?.replace(/\s*-+\s*/g, '–'),
  )
  const url = doi
    ? `https://doi.org/${doi.replace(/^(?:https?:\/\/(?:dx\.)?doi\.org\/|doi:\s*)/i, '').replace(/[<>#?]/g, encodeURIComponent)}`
    : work.url

  const publisher = joined(': ', work.place, work.publisher)
  const lastYear = year === undefined ? work.year : undefined
  const details = joined(', ', numbers, publisher ? undefined : lastYear)

  const sentences: (Piece | false | undefined)[][] = [
    [creators || shownTitle, year && ` (${year})`],
    [creators && shownTitle],
    [authors.length > 0 && edited(false)],
    container
      ? [build.style('underscore', container), details && `, ${details}`]
      : [volume && !issue ? word(language, 'volume', numbers) : joined(' ', work.genre, numbers)],
    [edition && editionOf(edition, language)],
    [(publisher || !container) && joined(', ', publisher, lastYear)],
    [work.note],
  ]
  const pieces = sentences.flatMap((sentence) => ended(sentence.filter((piece): piece is Piece => Boolean(piece))))
  if (!url) return pieces.slice(0, -1)
  return [...pieces, /^(?:https?|ftp):\/\//i.test(url) ? build.link(url) : url]
}

/** BibTeX's custom is `Second` or `2nd`, and other tools write `2`, or the whole phrase. */
function editionOf(edition: string, language: Language): string {
  if (/^\d+$/.test(edition)) return word(language, 'edition', edition)
  return /^(?:first|second|third|revised|\d+(?:st|nd|rd)|\w+th)$/i.test(edition) ? `${edition} edition` : edition
}

/** With a full stop unless it ends in one, and then a space. */
function ended(sentence: Piece[]): Piece[] {
  const last = sentence.at(-1)
  if (last === undefined) return []
  return [...sentence, ...(/[.?!。]$/.test(typeof last === 'string' ? last : plainText([last])) ? [] : ['.']), ' ']
}
