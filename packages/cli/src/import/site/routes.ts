import { basename, dirname, join, relative, resolve, sep } from 'node:path'
import { liesIn } from '@mau-js/core/internal/files'
import type { SourceFile } from '@mau-js/core/internal/write'
import { slug as slugOf } from 'github-slugger'
import type { Flavour } from '../flavour.ts'
import { readFrontMatter } from '../read/front-matter.ts'
import type { OldSite } from './old-site.ts'
import { MARKDOWN_EXTENSION } from './site.ts'

/** Docusaurus sorts by it, and leaves it out of the URL. A date or a version is no such number. */
const NUMBER_PREFIX = /^\d+\s*[-_.]+\s*(?=[^-_.\s\d])/
const NO_SLASH = /trailingSlash\s*:\s*(?:false|['"]never)|format\s*:\s*['"]file/
const SLASH = /trailingSlash\s*:\s*true/
const LOCALE = /(?<=[\s{,]['"]?)[a-z]{2,3}(?:-\w+)?(?=['"]?\s*:\s*\{\s*(?:label|lang|dir)\b)/gi

/** Each page's URL by its tool's rules, as a path that is laid over the folder of the pages. */
export class Routes {
  /** The folder that the URLs start from. */
  readonly root: string
  /** Whether a relative link starts from the page's URL, and not from its file. */
  readonly followsUrls: boolean
  readonly #files = new Map<string, string>()
  readonly #routes = new Map<string, { path: string; endsInSlash: boolean }>()
  readonly #flavour: Flavour
  /** Starlight's folders for the languages other than the default. */
  readonly #translations: Set<string>

  constructor(sources: readonly SourceFile[], flavour: Flavour, base: string, site: OldSite | undefined) {
    const docs = site && flavour === 'starlight' ? join(site.folder, 'src', 'content', 'docs') : base
    this.root = sources.every(({ name }) => liesIn(docs, name)) ? docs : base
    this.followsUrls = flavour === 'docusaurus' || flavour === 'starlight'
    this.#flavour = flavour
    const config = site?.config ?? ''
    for (const source of sources) {
      const { path, isFolder } = this.#routeOf(source)
      const endsInSlash = flavour === 'starlight' || isFolder ? !NO_SLASH.test(config) : SLASH.test(config)
      this.#routes.set(source.name, { path, endsInSlash: endsInSlash || path === this.root })
      if (this.followsUrls) this.#files.set(this.#keyOf(path), source.name)
    }
    this.#translations = new Set(site && flavour === 'starlight' ? translationsOf(site) : [])
  }

  fileAt(path: string): string | undefined {
    return this.#files.get(this.#keyOf(path))
  }

  /** The parts of a page's URL. */
  segmentsOf(file: string): string[] {
    return this.#keyOf(this.#routes.get(file)?.path ?? file)
      .split('/')
      .filter(Boolean)
  }

  /** Where a browser starts from, for a relative link in this page. */
  folderOf(file: string): string {
    const { path = file, endsInSlash } = this.#routes.get(file) ?? {}
    return endsInSlash ? path : dirname(path)
  }

  /** On Starlight, a link to the file of a page in the default language leads to the reader's language. Its URL does not. */
  variesByLanguage(file: string): boolean {
    return this.#translations.size > 0 && !this.#translations.has(this.segmentsOf(file)[0] ?? '')
  }

  #routeOf({ name, text }: SourceFile): { path: string; isFolder: boolean } {
    const folder = dirname(name)
    const stem = basename(name).replace(MARKDOWN_EXTENSION, '')
    if (!this.followsUrls) return { path: stem === 'index' ? folder : join(folder, stem), isFolder: stem === 'index' }
    const { id, slug } = readFrontMatter(text).values
    if (this.#flavour === 'starlight') {
      const parts = relative(this.root, join(folder, stem)).split(sep)
      const own = typeof slug === 'string' ? slug : parts.map((part) => slugOf(part)).join('/')
      return { path: resolve(join(this.root, own.replace(/(?:^|\/)index$/, ''))), isFolder: false }
    }
    if (typeof slug === 'string')
      return { path: resolve(join(slug.startsWith('/') ? this.root : folder, slug)), isFolder: slug.endsWith('/') }
    if (/^(?:index|readme)$/i.test(stem) || stem === basename(folder)) return { path: folder, isFolder: true }
    return { path: join(folder, typeof id === 'string' ? id : stem), isFolder: false }
  }

  #keyOf(path: string): string {
    const parts = relative(this.root, path).split(sep)
    return parts.map((part) => (this.#flavour === 'docusaurus' ? part.replace(NUMBER_PREFIX, '') : part)).join('/')
  }
}

/** A language needs no folder: Starlight then shows the default language's pages under its URLs. */
function translationsOf({ config, code }: OldSite): string[] {
  if (!/\blocales\b/.test(config)) return []
  const imported = [...code].flatMap(([file, text]) => (/locale|i18n|lang/i.test(basename(file)) ? text : []))
  const fallback = /defaultLocale\s*:\s*['"]([\w-]+)/.exec(config)?.[1]
  return ([config, ...imported].join('\n').match(LOCALE) ?? []).filter((name) => name !== fallback)
}
