import { basename } from 'node:path'
import type { SourceFile } from '@mau-js/core/internal/write'
import type { BuiltPage } from '../../compare/built-page.ts'
import { readFrontMatter } from '../read/front-matter.ts'
import type { Routes } from '../site/routes.ts'
import { lettersOf } from './letters.ts'

// A site can serve a file at any URL, so a page is known by its words as well as by its path.

const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]{1,2}|[\p{L}\p{N}]+/gu
const NOT_SHOWN = /\]\([^()\s]*\)|^import .*|<!--[\s\S]*?-->|<\/?[A-Za-z][^<>\n]*>/gm
const RARE_WORDS = 30
const CANDIDATES = 8
/** The share of their words that a source and a page must have in common, if their paths say nothing. */
const ALIKE = 0.5
/** The share of its words that an included file must have in a page. */
const CONTAINED = 0.8

/** What the same title adds to the share of words. */
const TITLE = 0.5

export interface Match {
  page: BuiltPage
  /** Whether the page is the source's own, and not one that includes it. */
  isOwn: boolean
}

const wordsIn = (text: string) => new Set(text.toLowerCase().match(WORD))
const segmentsOf = ({ url }: BuiltPage) =>
  url
    .replace(/\.html?$/, '')
    .split('/')
    .filter(Boolean)

/** The built page of each source that has one. */
export function matchPages(
  sources: readonly SourceFile[],
  pages: readonly BuiltPage[],
  routes: Routes,
): Map<string, Match> {
  const words = new Map(pages.map((page) => [page, wordsIn(page.passages.map(({ text }) => text).join(' '))]))
  const byWord = indexed(pages, (page) => words.get(page) ?? [])
  const byLastSegment = indexed(pages, (page) => [segmentsOf(page).at(-1) ?? ''])

  const byHeader = indexed(pages, ({ headers }) => (headers[0]?.text ? [lettersOf(headers[0].text)] : []))

  const pairs = sources.flatMap(({ name, text }) => {
    const own = wordsIn(text.replace(NOT_SHOWN, ' '))
    const route = routes.segmentsOf(name)
    const title = titleOf(text)
    const candidates = new Set([
      ...(byLastSegment.get(route.at(-1) ?? '') ?? []),
      ...(byHeader.get(title) ?? []),
      ...withRarestWords(own, byWord),
    ])
    return [...candidates].map((page) => {
      const theirs = words.get(page) as Set<string>
      const shared = [...own].filter((word) => theirs.has(word)).length
      const likeness = (2 * shared) / (own.size + theirs.size || 1)
      const path = pathLikeness(route, segmentsOf(page))
      const isPart = shared / own.size >= CONTAINED
      // A blog's lists repeat a post's words, but under a title of their own.
      const hasTitle = title !== '' && lettersOf(page.title).includes(title)
      const isAlike = (hasTitle ? shared / own.size : likeness) >= ALIKE
      const mayOwn = path > 0 || (isAlike && !basename(name).startsWith('_'))
      return { name, page, mayOwn, isPart, score: likeness + path + (hasTitle ? TITLE : 0) }
    })
  })
  pairs.sort((one, other) => other.score - one.score)

  const matches = new Map<string, Match>()
  const owned = new Set<BuiltPage>()
  for (const { name, page, mayOwn } of pairs) {
    if (!mayOwn || matches.has(name) || owned.has(page)) continue
    matches.set(name, { page, isOwn: true })
    owned.add(page)
  }
  for (const { name, page, isPart } of pairs)
    if (isPart && !matches.has(name)) matches.set(name, { page, isOwn: false })
  return matches
}

function titleOf(markdown: string): string {
  const { title = /^# (.+)/m.exec(markdown)?.[1] ?? '' } = readFrontMatter(markdown).values
  return lettersOf(String(title))
}

/** Less than words can weigh, and only if one path is the end of the other. */
function pathLikeness(route: string[], url: string[]): number {
  if (route.join('/') === url.join('/')) return 0.3
  const length = Math.min(route.length, url.length)
  return length > 0 && route.slice(-length).join('/') === url.slice(-length).join('/') ? 0.2 : 0
}

function withRarestWords(words: Set<string>, byWord: Map<string, BuiltPage[]>): BuiltPage[] {
  const lists = [...words].map((word) => byWord.get(word) ?? []).filter(({ length }) => length > 0)
  const votes = new Map<BuiltPage, number>()
  for (const pages of lists.sort((one, other) => one.length - other.length).slice(0, RARE_WORDS))
    for (const page of pages) votes.set(page, (votes.get(page) ?? 0) + 1)
  const ranked = [...votes].sort((one, other) => other[1] - one[1])
  return ranked.slice(0, CANDIDATES).map(([page]) => page)
}

function indexed(pages: readonly BuiltPage[], keysOf: (page: BuiltPage) => Iterable<string>): Map<string, BuiltPage[]> {
  const index = new Map<string, BuiltPage[]>()
  for (const page of pages) for (const key of keysOf(page)) if (!index.get(key)?.push(page)) index.set(key, [page])
  return index
}
