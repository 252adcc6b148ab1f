import type { BuiltPage } from '../../compare/built-page.ts'
import { readBuiltPage } from '../../compare/built-page.ts'
import { lostWords, type Passage } from '../../compare/words.ts'
import { lettersOf } from './letters.ts'

/** What this many pages lack alike, or both of two, the layout has made. */
const LAYOUT_PAGES = 3

export interface Loss {
  file: string
  words: string
  /** Before the page's own text, in it, or after it. */
  place: 'before' | 'in' | 'after'
}

/** The words of an old page that the new document lacks. Its front matter counts, since a layout shows that. */
export function wordsLost(file: string, old: BuiltPage, html: string, frontMatter: unknown): Loss[] {
  const { passages } = readBuiltPage(`<main>${html}</main>`, old.file)
  const letters = lettersOf(passages.map(({ text }) => text).join(''))
  const isKept = ({ text }: Passage) => lettersOf(text) !== '' && letters.includes(lettersOf(text))
  // A layout may put a date between the title and the text.
  const isText = (passage: Passage) => isKept(passage) && passage.text.trim() !== old.headers[0]?.text
  const start = Math.max(old.passages.findIndex(isText), 0)
  const end = old.passages.findLastIndex(isKept) + 1
  const after = [...passages, ...textsIn(frontMatter).map((text) => ({ text, code: [] }))]
  const parts = {
    before: old.passages.slice(0, start),
    in: old.passages.slice(start, Math.max(start, end)),
    after: old.passages.slice(Math.max(start, end)),
  }
  return (['before', 'in', 'after'] as const).flatMap((place) =>
    lostWords(parts[place], after)
      // A theme may repeat words, or make a title of a comment in code.
      .filter(({ words }) => words.split(' … ').some((run) => !letters.includes(lettersOf(run))))
      .map(({ words }) => ({ file, words, place })),
  )
}

/** Leaves out what the layout adds around each page's text, such as dates and authors, and the theme's own labels. */
export function withoutLayout(losses: readonly Loss[], pagesChecked: number): Loss[] {
  const least = pagesChecked === 2 ? 2 : LAYOUT_PAGES
  const keysOf = ({ place, words }: Loss) => [`"${words}`, ...(place === 'in' ? [] : [place])]
  const pages = new Map<string, Set<string>>()
  for (const loss of losses)
    for (const key of keysOf(loss)) pages.set(key, (pages.get(key) ?? new Set<string>()).add(loss.file))
  return losses.filter((loss) => keysOf(loss).every((key) => (pages.get(key)?.size ?? 0) < least))
}

function textsIn(value: unknown): string[] {
  if (typeof value === 'object' && value !== null) return Object.values(value).flatMap(textsIn)
  return [String(value).replace(/<[^<>]*>/g, ' ')]
}
