import { dirname, join, posix, resolve } from 'node:path'
import { build, type DocumentContext, MauError, type Node, type Position, plainText, walk } from '@mau-js/core'
import { hasNoText, withoutNumber } from '../marks.ts'
import { pathFrom } from '../paths.ts'
import type { Book, Chapter, Destination } from './book.ts'

interface Anchor {
  chapter: Chapter
  id: string | undefined
  text: string
}

const ELSEWHERE = /^(?:[a-z][a-z0-9+.-]*:|\/\/)/i
const PARTS = /^([^?#]*)(?:\?[^#]*)?(?:#(.*))?$/s
const ID_IN_HTML = /\s(?:id|name)=["']?([^\s"'>]+)/g
/** What a site's URL and a page's path may differ by. */
const ENDING = /(?:(?:^|\/)index)?(?:\.(?:mau|mdx?|html))?\/?$/

/** Where the URLs of a book lead once it is one file. */
export class Links {
  readonly #chapters: readonly Chapter[]
  readonly #book: DocumentContext
  /** By file, then by what may follow a `#`. The empty name is the start. */
  readonly #anchors = new Map<string, Map<string, Anchor>>()
  /** By the path from the root, without its ending. */
  readonly #routes = new Map<string, string>()

  constructor(chapters: readonly Chapter[], book: DocumentContext) {
    this.#chapters = chapters
    this.#book = book
    for (const chapter of chapters) this.#addAnchors(chapter)
    const [first] = chapters
    if (first) this.#add(book.file, '', { chapter: first, id: undefined, text: book.document.title ?? '' })
    for (const { context } of chapters) {
      const { slug } = context.metadata
      this.#routes.set(pathFrom(book.root, context.file).replace(ENDING, '').toLowerCase(), context.file)
      if (typeof slug === 'string') this.#routes.set(slug.replace(/^\/|\/$/g, '').toLowerCase(), context.file)
    }
  }

  /** A link with no text of its own gets that of what it leads to, as on a site. */
  giveTexts(): void {
    for (const chapter of this.#chapters) {
      const visit = (node: Node) => {
        if (node.type !== 'macro-link' || !hasNoText(node)) return
        const text = this.#anchorOf(node.target, node.position, chapter)?.text
        if (text) node.content = [{ ...build.text(text), position: node.position }]
      }
      for (const node of [...chapter.title, ...chapter.nodes]) walk(node, visit)
    }
  }

  follow(link: Parameters<Book['follow']>[0], from: Chapter): Destination | undefined {
    const { position } = link
    const url = 'url' in link ? link.url : 'target' in link ? link.target : `#${link.header?.internalId}`
    if (ELSEWHERE.test(url)) return { url: url.replace(/^\/\//, 'https://') }
    const anchor = this.#anchorOf(url, position, from)
    if (anchor) return { chapter: anchor.chapter, id: anchor.id }

    const [, path = '', fragment = ''] = PARTS.exec(url) ?? []
    const warn = (message: string, hint?: string) => from.context.report({ code: 'dead-link', message, hint, at: link })
    const start = this.#anchors.get(this.#fileOf(path, position, from) ?? '')?.get('')
    if (start) {
      warn(`There is no header or id "${decoded(fragment)}" in ${path ? `"${path}"` : 'this page'}.`)
      return path ? { chapter: start.chapter, id: undefined } : undefined
    }
    const file = path.startsWith('/') ? undefined : find(decoded(path), position, from)
    const onSite = this.#onSite(url, file, position)
    if (!file && path.endsWith('.mau')) warn(`Cannot find the file "${path}".`)
    else if (onSite) return { url: onSite }
    else
      warn(
        `"${path}" is not in the book, so only the link's text is shown.`,
        'Give the URL of the book\'s site as "site" in its front matter.',
      )
    return undefined
  }

  locate(image: Parameters<Book['locate']>[0], { context }: Chapter): string | undefined {
    const url = 'url' in image ? image.url : image.uri
    const warn = (message: string, hint?: string) =>
      void context.report({ code: 'missing-image', message, hint, at: image })
    if (ELSEWHERE.test(url))
      return warn(
        `The image "${url.slice(0, 80)}" is not a file, and nothing is fetched.`,
        'Save it beside the document.',
      )
    const path = decoded(PARTS.exec(url)?.[1] ?? url)
    const candidates = path.startsWith('/') ? this.#servedAt(path, context.file) : [url, path]
    for (const candidate of candidates) {
      const file = context.locate(candidate, image)
      if (file !== undefined) return file
    }
    return warn(`Cannot find the image "${path}".`)
  }

  /** A site serves a folder of files as they are, which lies in the root or on the way to it. */
  #servedAt(path: string, page: string): string[] {
    const { root } = this.#book
    const steps = pathFrom(root, dirname(page)).split('/')
    const folders = steps[0] === '..' ? [root] : [root, ...steps.map((_, at) => join(root, ...steps.slice(0, at + 1)))]
    return folders.flatMap((folder) => ['public', 'static', ''].map((served) => join(folder, served, path)))
  }

  /** The site is taken to have its pages where the files are, from the book's own. */
  #onSite(url: string, file: string | undefined, at: Position): string | undefined {
    const { site } = this.#book.metadata
    if (typeof site !== 'string' || !URL.canParse(site)) return undefined
    const base = site.replace(/\/?$/, '/')
    if (url.startsWith('/')) return new URL(url.startsWith(new URL(base).pathname) ? url : `.${url}`, base).href
    const [, path = '', fragment] = PARTS.exec(url) ?? []
    const route = pathFrom(dirname(this.#book.file), file ?? resolve(dirname(at.file), path))
    return new URL(`./${route.replace(/\.(?:mau|mdx?)$/, '.html')}${fragment ? `#${fragment}` : ''}`, base).href
  }

  #anchorOf(url: string, at: Position, from: Chapter): Anchor | undefined {
    if (ELSEWHERE.test(url)) return undefined
    const [, path = '', fragment = ''] = PARTS.exec(url) ?? []
    const anchors = this.#anchors.get(this.#fileOf(path, at, from) ?? '')
    return anchors?.get(decoded(fragment)) ?? (fragment === 'top' ? anchors?.get('') : undefined)
  }

  /** A link may name the file, or the page's URL on the site. */
  #fileOf(written: string, at: Position, from: Chapter): string | undefined {
    if (written === '') return from.context.file
    const path = decoded(written)
    if (path.endsWith('.mau')) return find(path.replace(/^\//, ''), at, from)
    const route = path.replace(ENDING, '').toLowerCase()
    const own = pathFrom(this.#book.root, from.context.file).toLowerCase()
    if (!path.startsWith('/')) {
      // A page's URL may end in a slash, and then a relative one starts a step further down.
      const starts = [posix.dirname(own), own.replace(ENDING, '')]
      return starts.map((start) => this.#routes.get(posix.join(start, route).replace(/^\.$|\/$/, ''))).find(Boolean)
    }
    // The site may start in any folder above this page.
    const steps = own.split('/')
    const starts = steps.map((_, count) => steps.slice(0, count).join('/'))
    return starts.map((start) => this.#routes.get(posix.join(start, `.${route}`).replace(/^\.$/, ''))).find(Boolean)
  }

  #addAnchors(chapter: Chapter): void {
    const { file } = chapter.context
    const start = { chapter, id: undefined, text: plainText(chapter.title) }
    const names: [file: string, name: string, anchor: Anchor][] = []
    const note = (node: Node): boolean => {
      const isHeader = node.type === 'header'
      const id = isHeader ? node.internalId : node.attributes.kwargs.id
      const words = isHeader ? withoutNumber(node.content) : 'labels' in node ? node.labels.title?.content : undefined
      const html = node.type === 'raw-line' || node.type === 'macro-raw' ? node.value : ''
      for (const [, found = ''] of html.matchAll(ID_IN_HTML)) this.#add(file, found, { ...start, id: found })
      if (id === undefined) return node.type !== 'source-line'
      const anchor = node === chapter.header ? start : { chapter, id, text: words ? plainText(words) : start.text }
      const name = isHeader ? node.name : node.attributes.kwargs.name
      // A link may name the included file that it stands in.
      for (const holder of new Set([file, node.position.file])) {
        this.#add(holder, id, anchor)
        if (holder !== file) this.#add(holder, '', anchor)
        if (name) names.push([holder, name, anchor])
      }
      return true
    }
    if (file !== this.#book.file) this.#add(file, '', start)
    for (const node of [chapter.header ?? [], chapter.nodes].flat()) walk(node, note)
    for (const name of names) this.#add(...name)
  }

  #add(file: string, name: string, anchor: Anchor): void {
    const anchors = this.#anchors.get(file) ?? new Map<string, Anchor>()
    this.#anchors.set(file, anchors)
    if (!anchors.has(name)) anchors.set(name, anchor)
  }
}

/** A link to a file that may not be read is only one that cannot be followed. */
function find(path: string, position: Position, { context }: Chapter): string | undefined {
  try {
    return context.locate(path, { position })
  } catch (error) {
    if (error instanceof MauError) return undefined
    throw error
  }
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}
