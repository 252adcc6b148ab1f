import { dirname, join, relative, resolve, sep } from 'node:path'
import { foldersAround, withSlashes } from '@mau-js/compiler/internal/host'
import { isFile, liesIn } from '@mau-js/core/internal/files'
import { decoded } from '@mau-js/core/internal/tree'
import type { SourceFile } from '@mau-js/core/internal/write'
import type { OldBuild } from '../built/old-build.ts'
import type { Flavour } from '../flavour.ts'
import { importedComponent, siteComponent } from './modules.ts'
import { type OldSite, textOf } from './old-site.ts'
import { argumentsOfPart } from './parts.ts'
import type { Routes } from './routes.ts'
import {
  ASSUMED_SITE,
  ELSEWHERE,
  MARKDOWN_EXTENSION,
  PELICAN_PREFIX,
  pelicanListUrl,
  type Site,
  splitUrl,
  withoutPathname,
} from './site.ts'

export interface Layout {
  flavour: Flavour
  /** The new file of each old one. */
  pages: ReadonlyMap<string, string>
  /** The folder that holds all that was named. */
  base: string
  /** Its folder is what `@/` and `@site/` stand for. */
  site: OldSite | undefined
  routes: Routes
  built: OldBuild | undefined
  /** The Mau for a text that stands in this file. */
  convert(markdown: string, file: string): string
  /** The folder that takes the place of `base`, if the new files are not beside the old. */
  output: string | undefined
}

const ABSOLUTE_LINK = /(?:\]\(|\]: +|href=")(\/[^/\s)"#?][^\s)"#?]*)/g
const ALIAS = /^@(?:site)?\//
const EXTENSIONS = ['.md', '.mdx', '.markdown']

/** The files of one run, and what the paths in each of them lead to. */
export class Files {
  /** The images and other files that the new pages need beside them: the copy of each. */
  readonly copies = new Map<string, string>()
  /** The folder that `/` stands for, if any link shows which it is. */
  readonly root: string | undefined
  /** Whether a link that named a URL of the old site now names a file. */
  hasRoutes = false
  /** The pages that each page includes. */
  readonly includes = new Map<string, Set<string>>()
  /** The files that pages show as code. */
  readonly shown = new Set<string>()
  readonly #layout: Layout
  readonly #texts: Map<string, string>

  constructor(layout: Layout, sources: readonly SourceFile[]) {
    this.#layout = layout
    this.#texts = new Map(sources.map(({ name, text }) => [name, text]))
    const paths = sources.flatMap(({ text }) => [...text.matchAll(ABSOLUTE_LINK)].map(([, path = '']) => decoded(path)))
    const tops = [
      ...new Set(
        [...layout.pages.keys()].map((file) =>
          join(layout.base, relative(layout.base, dirname(file)).split(sep)[0] ?? ''),
        ),
      ),
    ]
    let most = 0
    for (const folder of [...foldersAround(layout.base), ...tops]) {
      const count = paths.filter((path) => this.#pageAt(join(folder, path))).length
      if (count > most) [this.root, most] = [folder, count]
    }
  }

  siteFor(file: string): Site {
    const { site, convert } = this.#layout
    const includedAs = (path: string) => this.#candidates(path, file).find((each) => this.#newFileOf(each))
    return {
      urlOf: (url, warn) => pelicanListUrl(url, warn) ?? this.#urlOf(url, file),
      includedPage: (path) => {
        const source = includedAs(path)
        if (!source) return undefined
        this.includes.set(file, (this.includes.get(file) ?? new Set<string>()).add(source))
        return this.#pathTo(this.#newFileOf(source) as string, file)
      },
      includedPart: (path, part) => {
        const source = includedAs(path) ?? file
        const text = source === file ? undefined : this.#texts.get(source)
        if (text === undefined) return ASSUMED_SITE.includedPart(path, part)
        return argumentsOfPart(text, part, (markdown) => convert(markdown, source))
      },
      includedFile: (path) => {
        const found = this.#candidates(path, file).find(isFile)
        if (!found) return undefined
        this.shown.add(found)
        return { uri: this.#pathTo(this.#placeOf(found), file), text: textOf(found) }
      },
      importedComponent: (imported) => importedComponent(imported, file, site),
      siteComponent: (name) => siteComponent(name, site),
    }
  }

  #urlOf(url: string, file: string): string {
    if (ELSEWHERE.test(url)) return withoutPathname(url)
    const isPelican = PELICAN_PREFIX.test(url)
    const [written, rest] = splitUrl(url.replace(PELICAN_PREFIX, ''))
    const path = decoded(written)
    const namesFile = isPelican || MARKDOWN_EXTENSION.test(path) || !path.startsWith('/')
    const candidates = namesFile ? this.#candidates(path, file) : this.root ? [join(this.root, path)] : []
    const byFile = () => candidates.map((each) => this.#pageAt(each)).find(Boolean)
    const page =
      isPelican || MARKDOWN_EXTENSION.test(path)
        ? (byFile() ?? this.#pageAtUrl(written.replace(MARKDOWN_EXTENSION, ''), file, () => undefined))
        : this.#pageAtUrl(written, file, byFile)
    const asset = page || !namesFile ? undefined : candidates.find(isFile)
    const target = page ?? (asset && this.#placeOf(asset))
    if (!target) return written + rest
    if (page && !MARKDOWN_EXTENSION.test(path)) this.hasRoutes = true
    const newPath = this.#pathTo(target, file).replace(/[ #?%]/g, encodeURIComponent)
    const isSame = resolve(dirname(this.#layout.pages.get(file) ?? file), path) === target
    if (isSame) return written + rest
    return (/^[./@]/.test(written) ? newPath : newPath.replace(/^\.\//, '')) + rest
  }

  /** The new file of the page that a browser would have come to. `byFile` is for tools whose URLs follow the files. */
  #pageAtUrl(written: string, file: string, byFile: () => string | undefined): string | undefined {
    const { built, routes, pages } = this.#layout
    const from = built?.pageOf(file)
    if (!from && !routes.followsUrls) return byFile()
    const path = decoded(written).replace(/(?:\/index)?\.html$/, '')
    const start = path.startsWith('/') ? (this.root ?? routes.root) : routes.folderOf(file)
    const source = from ? built?.sourceAt(written, from) : routes.fileAt(join(start, path))
    if (source) return routes.variesByLanguage(source) ? undefined : pages.get(source)
    return routes.followsUrls && (from || !path.startsWith('/')) ? undefined : byFile()
  }

  /** The files that a path may name, the likeliest first. */
  #candidates(path: string, file: string): string[] {
    const { base, site, flavour } = this.#layout
    const project = site?.folder
    // Docusaurus also looks for a page from the top of its docs.
    const fromTop =
      flavour === 'docusaurus' && !path.startsWith('.') && MARKDOWN_EXTENSION.test(path) ? [join(base, path)] : []
    // MkDocs looks for a snippet beside its config.
    if (flavour === 'mkdocs' && project) fromTop.push(join(project, path), join(base, path))
    if (!ALIAS.test(path) && !path.startsWith('/')) return [join(dirname(file), path), ...fromTop]
    const roots = [
      flavour === 'vitepress' && site?.pagesFolder,
      this.root,
      project,
      base,
      project && join(project, 'content'),
    ]
    return roots.flatMap((root) => (root ? [join(root, path.replace(ALIAS, ''))] : []))
  }

  /** The new file of the page at this path, which may be a URL's: with no extension, with `.html`, or of a folder. */
  #pageAt(path: string): string | undefined {
    if (MARKDOWN_EXTENSION.test(path)) return this.#newFileOf(path)
    const stem = path.replace(/\.html$|[\\/]$/, '')
    const routed = this.#layout.routes.fileAt(stem)
    if (routed) return this.#layout.pages.get(routed)
    const stems = [stem, join(stem, 'index'), join(stem, 'README')]
    return stems
      .flatMap((each) => EXTENSIONS.map((extension) => this.#layout.pages.get(each + extension)))
      .find(Boolean)
  }

  /** It may have been imported by an earlier run. */
  #newFileOf(file: string): string | undefined {
    const earlier = this.#moved(file).replace(MARKDOWN_EXTENSION, '.mau')
    return this.#layout.pages.get(file) ?? (earlier.endsWith('.mau') && isFile(earlier) ? earlier : undefined)
  }

  /** Where the new pages find a file that is no page. */
  #placeOf(file: string): string {
    if (
      MARKDOWN_EXTENSION.test(file) ||
      relative(this.#layout.base, file)
        .split(sep)
        .some((part) => /^\.[^.]/.test(part))
    )
      return file
    const place = this.#moved(file)
    if (place !== file) this.copies.set(file, place)
    return place
  }

  #moved(file: string): string {
    const { base, output } = this.#layout
    return output && liesIn(base, file) ? join(output, relative(base, file)) : file
  }

  #pathTo(target: string, from: string): string {
    const path = withSlashes(relative(dirname(this.#layout.pages.get(from) ?? from), target))
    return path.startsWith('../') ? path : `./${path}`
  }
}
