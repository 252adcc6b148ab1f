import { dirname, join, relative, resolve, sep } from 'node:path'
import { foldersAround, withSlashes } from '@mau-js/compiler/internal/host'
import { isFile, liesIn } from '@mau-js/core/internal/files'
import { decoded } from '@mau-js/core/internal/tree'
import type { SourceFile } from '@mau-js/core/internal/write'
import type { Flavour } from '../flavour.ts'
import { Routes } from './routes.ts'
import {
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
  /** Where the old site's config is, which is what `@/` and `@site/` stand for. */
  project: string | undefined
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
  readonly #layout: Layout
  readonly #routes: Routes

  constructor(layout: Layout, sources: readonly SourceFile[]) {
    this.#layout = layout
    this.#routes = new Routes(sources, layout.flavour, layout.base)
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
    return {
      urlOf: (url, warn) => pelicanListUrl(url, warn) ?? this.#urlOf(url, file),
      includedPage: (path) => {
        const page = this.#candidates(path, file)
          .map((each) => this.#newFileOf(each))
          .find(Boolean)
        return page && this.#pathTo(page, file)
      },
      includedFile: (path) => {
        const found = this.#candidates(path, file).find(isFile)
        return found && this.#pathTo(this.#placeOf(found), file)
      },
    }
  }

  #urlOf(url: string, file: string): string {
    if (ELSEWHERE.test(url)) return withoutPathname(url)
    const isPelican = PELICAN_PREFIX.test(url)
    const [written, rest] = splitUrl(url.replace(PELICAN_PREFIX, ''))
    const path = decoded(written)
    const namesFile = isPelican || MARKDOWN_EXTENSION.test(path) || !path.startsWith('/')
    const candidates = namesFile ? this.#candidates(path, file) : this.root ? [join(this.root, path)] : []
    // Where a page's URL ends in a slash, a relative link starts below its file.
    if (
      this.#layout.flavour === 'starlight' &&
      !path.startsWith('/') &&
      !/^index\./.test(relative(dirname(file), file))
    ) {
      if (!/\.\w+$/.test(path)) candidates.unshift(join(file, path))
    }

    const page = candidates.map((each) => this.#pageAt(each)).find(Boolean)
    const asset = page || !namesFile ? undefined : candidates.find(isFile)
    const target = page ?? (asset && this.#placeOf(asset))
    if (!target) return written + rest
    if (page && !MARKDOWN_EXTENSION.test(path)) this.hasRoutes = true
    const newPath = this.#pathTo(target, file).replace(/[ #?%]/g, encodeURIComponent)
    const isSame = resolve(dirname(this.#layout.pages.get(file) ?? file), path) === target
    if (isSame) return written + rest
    return (/^[./@]/.test(written) ? newPath : newPath.replace(/^\.\//, '')) + rest
  }

  /** The files that a path may name, the likeliest first. */
  #candidates(path: string, file: string): string[] {
    const { base, project, flavour } = this.#layout
    // Docusaurus also looks for a page from the top of its docs.
    const fromTop =
      flavour === 'docusaurus' && !path.startsWith('.') && MARKDOWN_EXTENSION.test(path) ? [join(base, path)] : []
    if (!ALIAS.test(path) && !path.startsWith('/')) return [join(dirname(file), path), ...fromTop]
    const roots = [this.root, project, base, project && join(project, 'content')]
    return roots.flatMap((root) => (root ? [join(root, path.replace(ALIAS, ''))] : []))
  }

  /** The new file of the page at this path, which may be a URL's: with no extension, with `.html`, or of a folder. */
  #pageAt(path: string): string | undefined {
    if (MARKDOWN_EXTENSION.test(path)) return this.#newFileOf(path)
    const stem = path.replace(/\.html$|[\\/]$/, '')
    const routed = this.#routes.fileAt(stem)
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
