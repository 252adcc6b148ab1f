import type { Position } from '@mau-js/core'
import type { Book, Chapter } from '../print/book.ts'
import type { Section } from './chapter.ts'
import { dataIn, type Images } from './images.ts'
import { pathOf, type Resource } from './resource.ts'
import { standIn } from './stand-in.ts'
import { elementsIn } from './xml.ts'

/** Leads each link and image of the book to its place in the e-book. */
export class Urls {
  readonly #book: Book
  readonly #sections: Map<Chapter, Section>
  readonly #images: Images

  constructor(book: Book, sections: Section[], images: Images) {
    this.#book = book
    this.#sections = new Map(sections.map((section) => [section.chapter, section]))
    this.#images = images
  }

  resolveIn({ chapter, body }: Section): void {
    for (const node of elementsIn(body)) {
      const { attributes } = node
      const key = ['xlink:href', 'href', 'src'].find((name) => attributes[name] !== undefined)
      const url = attributes[key ?? '']?.trim() ?? ''
      const position = node.at ?? chapter.context.document.tree.position
      let found: string | undefined
      if (node.name === 'img' || node.name === 'image')
        found = this.image(url, attributes.alt ?? '', position, chapter)?.path
      else if (key === undefined) continue
      else if (node.name === 'a') found = this.#link(url, position, chapter)
      else found = /^#./.test(url) ? url : undefined

      if (node.name === 'img') attributes.alt ??= ''
      if (found !== undefined && key) attributes[key] = found
      else Object.assign(node, standIn(node, url))
    }
  }

  /** Nothing, and a warning, if it cannot be in the e-book. */
  image(url: string, alt: string, position: Position, from: Chapter): Resource | undefined {
    if (url === '') return undefined
    const inUrl = dataIn(url)
    const file = inUrl ? undefined : this.#book.locate({ url, position }, from)
    const bytes = file === undefined ? inUrl : from.context.readBytes(file, { position })
    const image = bytes && this.#images.add(bytes, alt)
    const warn = (message: string) =>
      from.context.report({ code: 'not-in-epub', message, hint: 'Save it as PNG, JPEG, GIF or SVG.', at: { position } })
    if (bytes && !image) warn(`"${url.slice(0, 80)}" is no image that an e-book can show.`)
    if (image?.fallback) warn(`An older reader cannot show "${url.slice(0, 80)}", and gets its text.`)
    if (image?.lost?.length) {
      const message = `An e-book has "${url.slice(0, 80)}" without its ${image.lost.join(', ')}.`
      from.context.report({ code: 'not-in-epub', message, at: { position } })
    }
    return image
  }

  /** The URL of an id, or else of its chapter. */
  of(chapter: Chapter, id: string | undefined): string {
    const given = id === undefined ? undefined : this.#sections.get(chapter)?.ids.get(id)
    return pathOf(chapter.key) + (given ? `#${given}` : '')
  }

  #link(url: string, position: Position, from: Chapter): string | undefined {
    // Only the HTML has the ids of footnotes, and of what templates add.
    const id = url.startsWith('#') ? url.slice(1) : undefined
    const holder =
      id &&
      [from, ...this.#sections.keys()].find(
        (one) => one.context === from.context && this.#sections.get(one)?.ids.has(id),
      )
    if (holder) return holder === from ? this.of(holder, id).replace(/^[^#]*/, '') : this.of(holder, id)

    const destination = this.#book.follow({ url, position }, from)
    if (!destination || 'chapter' in destination) return destination && this.of(destination.chapter, destination.id)
    const found = external(destination.url)
    const message = `"${url.slice(0, 80)}" is no URL that an e-book can link to, so only the link's text is shown.`
    if (!found) from.context.report({ code: 'not-in-epub', message, at: { position } })
    return found
  }
}

/** Browsers forgive characters in a URL that its standard does not. */
function external(written: string): string | undefined {
  if (!URL.canParse(written)) return undefined
  const { href, protocol, hash, origin } = new URL(written)
  if (/^(?:javascript|vbscript|data|file|blob|about):$/.test(protocol) || href === protocol) return undefined
  const [start, end] = [href.startsWith(origin) ? origin.length : 0, hash ? href.indexOf('#') : href.length]
  const strict = (part: string) => part.replace(/[^\w\-.~!$&'()*+,;=:@/?%]|%(?![\da-f]{2})/giu, encodeURIComponent)
  return href.slice(0, start) + strict(href.slice(start, end).replace(/#$/, '')) + (hash && `#${strict(hash.slice(1))}`)
}
