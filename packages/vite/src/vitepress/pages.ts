import { existsSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { withSlashes } from '@mau-js/compiler/internal/host'
import { realPath } from '@mau-js/core/internal/files'
import { compile, match } from 'path-to-regexp'
import { globSync } from 'tinyglobby'
import type { Rewrites, Site, UserConfig } from './types.ts'

const NOT_PAGES = ['**/node_modules/**', '**/dist/**', 'public/**']
export const UNDERSCORED = /(?:^|[\\/])_/
const NOT_PARTIAL = /^\ufeff?---\s*\n(?:(?!---).*\r?\n)*?partial: +false\b/
const MARKDOWN_EXTENSION = /(?<=[.{,])md(?=$|[,}])/g

/** VitePress takes only Markdown files as pages, so `guide.mau` is listed as a `guide.md` that is not on the disk. */
export class Pages {
  readonly #site: Site
  #ours = new Set<string>()
  #rewrites: Rewrites = { map: {}, inv: {} }
  readonly #hidden = new Set<string>()

  constructor(site: Site) {
    this.#site = site
    this.scan()
    // Dead links are checked against this very array.
    site.pages.push(...this.#ours)
    site.pages.sort()

    // VitePress replaces both whenever a Markdown file comes or goes.
    let pages = site.pages.filter((page) => !this.#ours.has(page))
    let { rewrites } = site
    const accessor = (get: () => unknown, set: (value: never) => void) => ({ get, set, enumerable: true })
    Object.defineProperties(site, {
      pages: accessor(
        () => [...new Set([...pages, ...this.#ours])].sort(),
        (value: string[]) => {
          pages = value.filter((page) => !this.#ours.has(page))
        },
      ),
      rewrites: accessor(
        () => rewrites,
        ({ map, inv }: Rewrites) => {
          rewrites = { map: { ...map, ...this.#rewrites.map }, inv: { ...inv, ...this.#rewrites.inv } }
        },
      ),
    })
  }

  get all(): string[] {
    return [...this.#ours]
  }

  scan(): void {
    const { srcDir, userConfig, dynamicRoutes } = this.#site
    const excluded = (userConfig.srcExclude ?? []).flatMap((glob) => [glob, glob.replace(MARKDOWN_EXTENSION, 'mau')])
    const files = globSync('**/*.mau', { cwd: srcDir, ignore: [...NOT_PAGES, ...excluded], expandDirectories: false })
    const routes = new Set(('routes' in dynamicRoutes ? dynamicRoutes.routes : dynamicRoutes).map(({ path }) => path))
    const pages = files.filter((file) => !isPartial(file, srcDir)).map((file) => file.replace(/\.mau$/, '.md'))
    this.#ours = new Set(pages.filter((page) => !routes.has(page) && !this.#isHidden(page)))
    this.#rewrites = rewritesOf(this.all, userConfig.rewrites)
    Object.assign(this.#site.rewrites.map, this.#rewrites.map)
    Object.assign(this.#site.rewrites.inv, this.#rewrites.inv)
  }

  /** The page that a module's id or a path stands for, if it is ours. */
  at(path: string): string | undefined {
    return this.named(withSlashes(relative(this.#site.srcDir, path)))
  }

  named(page: string): string | undefined {
    return this.#ours.has(page) ? page : undefined
  }

  idOf(page: string): string {
    return withSlashes(join(this.#site.srcDir, page))
  }

  documentOf(page: string): string {
    const file = join(this.#site.srcDir, page.replace(/\.md$/, '.mau'))
    return realPath(file) ?? file
  }

  /** Its name after `rewrites`. */
  publishedAs(page: string): string {
    return this.#rewrites.map[page] ?? page
  }

  /** A Markdown file of the same name is the page. That is worth a warning, unless it imports a document. */
  #isHidden(page: string): boolean {
    const markdown = this.idOf(page)
    if (!existsSync(markdown)) return false
    if (!this.#hidden.has(page) && !/\.mau[?'"]/.test(readFileSync(markdown, 'utf8')))
      this.#site.logger.warn(
        `${page.replace(/md$/, 'mau')} is not shown, since ${page} is at its URL. Remove one of them.`,
      )
    this.#hidden.add(page)
    return true
  }
}

/** VitePress asks for the pages at once, so the front matter is only glanced at. */
function isPartial(file: string, srcDir: string): boolean {
  return UNDERSCORED.test(file) && !NOT_PARTIAL.test(readFileSync(join(srcDir, file), 'utf8'))
}

function rewritesOf(pages: string[], option: UserConfig['rewrites'] = {}): Rewrites {
  const rewrite = typeof option === 'function' ? option : byPatterns(option)
  const pairs = pages.map((page) => [page, rewrite(page)]).filter(([page, to]) => to && to !== page)
  return { map: Object.fromEntries(pairs), inv: Object.fromEntries(pairs.map(([page, to]) => [to, page])) }
}

function byPatterns(patterns: Record<string, string>): (page: string) => string | undefined {
  const rules = Object.entries(patterns).map(([from, to]) => ({
    matches: match(from.startsWith('^') ? new RegExp(from) : from),
    pathFor: compile(`/${to}`, { validate: false }),
  }))
  return (page) => {
    for (const { matches, pathFor } of rules) {
      const found = matches(page)
      if (found) return pathFor(found.params).slice(1)
    }
    return undefined
  }
}
