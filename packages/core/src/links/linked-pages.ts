import { MauError } from '../diagnostics/diagnostic.ts'
import type { Settings } from '../options/settings.ts'
import { type ReadOptions, readDocument } from '../read.ts'
import { type Host, host } from '../source/host.ts'
import { anchorsOf, type PageAnchors } from './anchors.ts'

interface Page {
  anchors: PageAnchors | undefined
  /** Every path that reading it looked at. */
  paths: string[]
}

/** Reads the pages that links lead to, once each, and for their anchors only. So links may run in a circle. */
export class LinkedPages {
  readonly #settings: Settings
  readonly #pages = new Map<string, Page>()

  constructor(settings: Settings) {
    // A page reports its own warnings when it is compiled itself.
    this.#settings = { ...settings, onMessage() {} }
  }

  /** Nothing for a page that has an error. */
  anchorsOf(file: string, { allow, watch }: ReadOptions): PageAnchors | undefined {
    const page = this.#pages.get(file) ?? this.#read(file, allow)
    this.#pages.set(file, page)
    for (const path of page.paths) watch?.(path)
    return page.anchors
  }

  /** Call it when files may have changed. */
  forget(): void {
    this.#pages.clear()
  }

  #read(file: string, allow: ReadOptions['allow']): Page {
    const paths: string[] = []
    try {
      const bytes = (host as Host).fs.readFileSync(file)
      const compilation = readDocument(bytes, this.#settings, { file, allow, watch: (path) => paths.push(path) })
      // Copies, since a slice of the page's text would keep all of that text in memory.
      return { anchors: structuredClone(anchorsOf(compilation, [compilation.document.tree])), paths }
    } catch (error) {
      if (!(error instanceof MauError)) throw error
      return { anchors: undefined, paths }
    }
  }
}
