import { basename, dirname, join, relative, sep } from 'node:path'
import type { SourceFile } from '@mau-js/core/internal/write'
import type { Flavour } from '../flavour.ts'
import { readFrontMatter } from '../read/front-matter.ts'
import { MARKDOWN_EXTENSION } from './site.ts'

/** Docusaurus sorts by it, and leaves it out of the URL. A date or a version is no such number. */
const NUMBER_PREFIX = /^\d+\s*[-_.]+\s*(?=[^-_.\s\d])/

/** The pages whose URL is not their path: those with a `slug`, and in Docusaurus an `id` or a number before a name. */
export class Routes {
  readonly #files = new Map<string, string>()
  readonly #base: string
  readonly #isDocusaurus: boolean

  constructor(sources: readonly SourceFile[], flavour: Flavour, base: string) {
    this.#base = base
    this.#isDocusaurus = flavour === 'docusaurus'
    if (!this.#isDocusaurus && flavour !== 'starlight') return
    for (const source of sources) this.#files.set(this.#keyOf(this.#routeOf(source)), source.name)
  }

  /** `path` is a URL's, laid over the folder of the pages. */
  fileAt(path: string): string | undefined {
    return this.#files.get(this.#keyOf(path))
  }

  #routeOf({ name, text }: SourceFile): string {
    const { id, slug } = readFrontMatter(text).values
    const folder = dirname(name)
    const stem = basename(name).replace(MARKDOWN_EXTENSION, '')
    if (!this.#isDocusaurus) return typeof slug === 'string' ? join(this.#base, slug) : join(folder, stem)
    if (typeof slug === 'string') return join(slug.startsWith('/') ? this.#base : folder, slug)
    if (/^(?:index|readme)$/i.test(stem) || stem === basename(folder)) return folder
    return join(folder, typeof id === 'string' ? id : stem)
  }

  #keyOf(path: string): string {
    const parts = relative(this.#base, path).split(sep)
    return parts.map((part) => (this.#isDocusaurus ? part.replace(NUMBER_PREFIX, '') : part)).join('/')
  }
}
