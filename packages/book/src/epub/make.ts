import { resolve } from 'node:path'
import type { DocumentContext } from '@mau-js/core'
import type { Book } from '../print/book.ts'
import { openBook } from '../print/open-book.ts'
import { type About, aboutOf } from './about.ts'
import { type Section, sectionOf } from './chapter.ts'
import { containerOf } from './container.ts'
import { Images } from './images.ts'
import { nameOf, navigationOf } from './navigation.ts'
import type { EpubOptions } from './options.ts'
import { page, type Resource, STYLESHEET_PATH } from './resource.ts'
import { STYLESHEET } from './stylesheet.ts'
import { Urls } from './urls.ts'
import { element } from './xml.ts'

export async function makeEpub(context: DocumentContext, { css }: EpubOptions): Promise<Uint8Array> {
  const book = await openBook(context)
  const about = aboutOf(book)
  const sections: Section[] = []
  for (const chapter of book.chapters) sections.push(await sectionOf(chapter))
  const images = new Images()
  const urls = new Urls(book, sections, images)
  for (const section of sections) urls.resolveIn(section)

  const chapters = sections.map(({ chapter, body }) => {
    const section = element('section', { 'epub:type': chapter.kind, class: chapter.kind }, body)
    return page(chapter.key, nameOf(chapter) || about.title, [section], about)
  })
  const navigation = page('nav', context.words.contents, navigationOf(book, about.title, urls), about)
  const content = STYLESHEET + (css === undefined ? '' : context.read(resolve(context.root, css)))
  const style: Resource = { id: 'style', path: STYLESHEET_PATH, type: 'text/css', content }
  // A single document starts with its text.
  const [front, unlisted] = book.isSingle ? [[], [navigation]] : [[titlePage(about), navigation], []]
  const spine = [...coverPage(book, about, urls), ...front, ...chapters]
  return containerOf(about, spine, [...unlisted, style, ...images.resources])
}

function coverPage({ metadata: { cover }, chapters: [first], context }: Book, about: About, urls: Urls): Resource[] {
  if (typeof cover !== 'string' || !first) return []
  const image = urls.image(cover, about.title, context.document.tree.position, { ...first, context })
  if (!image) return []
  image.properties = 'cover-image'
  const section = element(
    'section',
    { 'epub:type': 'cover', class: 'cover' },
    element('img', { src: image.path, alt: about.title }),
  )
  return [page('cover', about.title, [section], about)]
}

function titlePage(about: About): Resource {
  const { title, subtitle, authors, publisher, date, rights, isbn } = about
  const lines = { subtitle, author: authors, imprint: [publisher, date?.slice(0, 4), rights, isbn && `ISBN ${isbn}`] }
  const paragraphs = Object.entries(lines).flatMap(([name, texts]) =>
    [texts].flat().flatMap((text) => (text ? [element('p', { class: name }, text)] : [])),
  )
  const section = element(
    'section',
    { 'epub:type': 'titlepage', class: 'title-page' },
    element('h1', {}, title),
    paragraphs,
  )
  return page('title', title, [section], about)
}
