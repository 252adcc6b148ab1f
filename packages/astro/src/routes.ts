import { join, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { type PageLink, type ResolvedConfig, type Route, urlOfPath } from '@mau-js/compiler/internal/host'
import { liesIn, realPath } from '@mau-js/core/internal/files'
import type { AstroConfig } from 'astro'
import type { DocsTheme } from './docs-theme.ts'
import { type Data, dataInFile, idOf } from './entries.ts'

const CONTENT = /\.(?:mau|mdx?|mdoc|markdown|mdown|mkdn?|mdwn)$/
/** These are pages only in src/pages. Elsewhere a link to one is a download. */
const CODE = /\.(?:astro|html|[jt]s)$/
const ENDPOINT = /\.[jt]s$/

const NO_ROUTE = {
  problem: 'is not a page, so its URL is not known',
  hint: 'Say where the site shows it with the option "links": { folder: "src/content/blog", prefix: "/blog/" }.',
}
const MANY_ROUTES = { problem: 'is a dynamic route, with no one URL', hint: 'Link to its entry, or write the URL.' }
const DRAFT = { problem: 'is a draft', hint: 'Publish that page, or take out the link.' }

/** Documents are known by their real paths. */
export function folderOf(path: string, from: URL): string {
  const folder = resolve(fileURLToPath(from), path)
  return realPath(folder) ?? folder
}

/** The routes of a site's pages and entries, in the form that its config asks for. */
export class Routes {
  /** Mau's own, once it is read. */
  options: ResolvedConfig | undefined
  readonly #config: AstroConfig
  readonly #entries: ReadonlyMap<string, Data>
  readonly #theme: DocsTheme | undefined
  readonly #pages: string
  readonly #content: string

  constructor(config: AstroConfig, entries: ReadonlyMap<string, Data>, theme: DocsTheme | undefined) {
    this.#config = config
    this.#entries = entries
    this.#theme = theme
    this.#pages = folderOf('pages', config.srcDir)
    this.#content = folderOf('content', config.srcDir)
  }

  isPage(file: string): boolean {
    if (liesIn(folderOf('.', this.#config.publicDir), file)) return false
    return CONTENT.test(file) || (CODE.test(file) && this.#pathOfPage(file) !== undefined)
  }

  ofLink(link: PageLink): Route {
    const { file } = link
    const path = this.#pathOfPage(file)
    if (path !== undefined) return /%5B.*%5D|\[.*\]/.test(path) ? MANY_ROUTES : this.#ofPage(file)

    link.watch(file)
    const data = dataInFile(file, this.#loaded(file))
    const route = this.#ofEntry(link, data) ?? NO_ROUTE
    return typeof route === 'string' && String(data.draft) === 'true' ? { ...DRAFT, route } : route
  }

  /** With the base. Nothing for a file that is not a page. */
  urlOfPage(file: string): string | undefined {
    const route = this.#ofPage(file)
    return route === undefined ? undefined : this.#config.base.replace(/\/$/, '') + route || '/'
  }

  #pathOfPage(file: string): string | undefined {
    const path = urlOfPath(relative(this.#pages, file)).replace(/\.\w+$/, '')
    return liesIn(this.#pages, file) && !/(?:^|\/)[._]/.test(path) ? path : undefined
  }

  #ofPage(file: string): string | undefined {
    const path = this.#pathOfPage(file)
    if (path === undefined) return undefined
    const route = `/${path}`.replace(/\/index$/, '')
    if (ENDPOINT.test(file)) return route
    const isFolder = route === '' || (this.#config.build.format === 'preserve' && path.endsWith('/index'))
    return route + this.#ending(isFolder)
  }

  #ofEntry(link: PageLink, data: Data): Route {
    const isOfTheme = this.#theme?.holds(link.file) === true
    // A rule knows less than the theme does of its own pages: their slugs, their languages and their endings.
    const hasRule = typeof this.options?.bundler.links === 'object'
    const byOption = isOfTheme && hasRule ? undefined : link.byOption(this.#namedById(link.file, data))
    if (byOption !== undefined)
      return /^\/(?!\/)[^?#]*(?<!\/|\.html)$/.test(byOption) ? byOption + this.#ending(false) : byOption
    const route = isOfTheme ? this.#theme?.routeOf(link, data) : undefined
    return typeof route === 'string'
      ? route + this.#ending(route === '' || this.#config.build.format === 'preserve')
      : route
  }

  /** A rule in `links` goes by a file's name, and an entry's route by its id. A function gets the real path. */
  #namedById(file: string, data: Data): string {
    const { root = '', bundler } = this.options ?? {}
    const inContent = liesIn(this.#content, file)
    const isEntry = inContent || !file.endsWith('.mau') || this.#loaded(file) !== undefined
    if (typeof bundler?.links !== 'object' || !isEntry) return file
    const folder = resolve(root, bundler.links.folder ?? '.')
    if (!liesIn(folder, file)) return file
    // One rule may serve all the collections in src/content.
    const [first = '', second] = relative(this.#content, file).split(sep)
    const collection = inContent && second && liesIn(folder, this.#content) ? join(this.#content, first) : folder
    return join(collection, `${idOf(file, collection, data)}.mau`)
  }

  #loaded(file: string): Data | undefined {
    return this.#entries.get(realPath(file) ?? file)
  }

  #ending(isFolder: boolean): string {
    const { build, trailingSlash } = this.#config
    if (build.format !== 'directory' && !isFolder) return '.html'
    return trailingSlash === 'never' ? '' : '/'
  }
}
