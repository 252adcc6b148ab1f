import { plainText } from '@mau-js/core'
import { headersIn } from '../numbers/sections.ts'
import type { Book, Chapter } from '../print/book.ts'
import { pathOf } from './resource.ts'
import type { Urls } from './urls.ts'
import { type Element, element } from './xml.ts'

interface Entry {
  text: string
  url: string
  children: Entry[]
}

const DEEPEST = 3

export function nameOf({ number, kind, label, title }: Chapter): string {
  return [kind === 'chapter' ? number : label, plainText(title).trim()]
    .filter(Boolean)
    .join(kind === 'chapter' ? ' ' : ': ')
}

/** The table of contents, and the place where reading starts. */
export function navigationOf({ chapters, context, isSingle }: Book, title: string, urls: Urls): Element[] {
  const top: Entry[] = []
  let part: Entry | undefined
  for (const chapter of chapters) {
    const entry: Entry = {
      text: nameOf(chapter),
      url: urls.of(chapter, undefined),
      children: sectionsOf(chapter, urls),
    }
    // Appendices, and what the book's own file says, are in no part.
    if (chapter.kind !== 'chapter' || chapter.context === context) part = undefined
    ;(part?.children ?? top).push(...(entry.text ? [entry] : entry.children))
    if (chapter.kind === 'part') part = entry
  }
  const start = (!isSingle && chapters.find((chapter) => chapter.number)) || chapters[0]
  const first: Entry = { text: (start && nameOf(start)) || title, url: pathOf(start?.key ?? 'title'), children: [] }
  const landmark = element('a', { 'epub:type': 'bodymatter', href: first.url }, first.text)
  return [
    element(
      'nav',
      { 'epub:type': 'toc', role: 'doc-toc', id: 'toc' },
      element('h1', {}, context.words.contents),
      listOf(top.length > 0 ? top : [first]),
    ),
    element('nav', { 'epub:type': 'landmarks', hidden: 'hidden' }, element('ol', {}, element('li', {}, landmark))),
  ]
}

function sectionsOf(chapter: Chapter, urls: Urls): Entry[] {
  const top: Entry[] = []
  for (const { level, content, internalId } of headersIn(chapter.nodes)) {
    const entry = { text: plainText(content).trim(), url: urls.of(chapter, internalId), children: [] }
    if (entry.text && level <= DEEPEST) ((level > 2 && top.at(-1)?.children) || top).push(entry)
  }
  return top
}

function listOf(entries: Entry[]): Element | undefined {
  const items = entries.map(({ text, url, children }) =>
    element('li', {}, element('a', { href: url }, text), listOf(children)),
  )
  return items.length > 0 ? element('ol', {}, items) : undefined
}
