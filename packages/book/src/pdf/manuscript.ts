import type { DocumentContext, Node } from '@mau-js/core'
import type Temml from 'temml'
import type { Book, Chapter } from '../print/book.ts'
import { call, string } from './syntax.ts'

/** Where something was written. */
export interface Origin {
  context: DocumentContext
  node: Pick<Node, 'position'>
}

/** An image or a formula. Only Typst can tell whether it is able to draw one. */
export interface Fragile extends Origin {
  kind: 'image' | 'formula'
  code: string
  standIn: string
}

/** What the chapters of one book gather while they are written as Typst. */
export class Manuscript {
  readonly book: Book
  /** Whether images go into the source itself, and not into `files`. */
  readonly isSelfContained: boolean
  /** All that Typst may read, by the paths that the source has for them. */
  readonly files = new Map<string, Uint8Array>()
  readonly fragile: Fragile[] = []
  /** The texts that are not plain ASCII, for which a font may lack a glyph. */
  readonly unusual: (Origin & { text: string })[] = []
  /** Loaded for the first formula. Null if it is missing. */
  temml: typeof Temml | null | undefined
  readonly #anchors = new Set<string>()
  readonly #wanted = new Map<Chapter, Set<string>>()

  constructor(book: Book, isSelfContained: boolean) {
    this.book = book
    this.isSelfContained = isSelfContained
  }

  noteText(text: string, origin: Origin): void {
    if (/[^\s -~]/.test(text)) this.unusual.push({ ...origin, text })
  }

  /** Gives the name of its variable. */
  define(fragile: Fragile): string {
    return `${fragile.kind}-${this.fragile.push(fragile)}`
  }

  /** Typst refuses a link to a label that occurs twice, so only the first anchor of an id is written. */
  anchor(chapter: Chapter, id: string | undefined): string {
    const name = `${chapter.key}#${id}`
    if (!id || this.#anchors.has(name)) return ''
    this.#anchors.add(name)
    return call('anchor', {}, string(name))
  }

  /** The name of the anchor that a link leads to. Without an id, that is the chapter's start. */
  target(chapter: Chapter, id: string | undefined): string {
    if (!id) return string(chapter.key)
    this.#wanted.set(chapter, (this.#wanted.get(chapter) ?? new Set<string>()).add(id))
    return string(`${chapter.key}#${id}`)
  }

  /** Typst also refuses a link to no label. Ids of what is not printed, such as raw HTML, go to the chapter's start. */
  missingAnchors(chapter: Chapter): string {
    return [...(this.#wanted.get(chapter) ?? [])].map((id) => this.anchor(chapter, id)).join('')
  }
}
