import { posix } from 'node:path'
import type { MauDocument, MauSymbol, PluginContext } from '@mau-js/core'
import picomatch from 'picomatch'
import { pathFrom } from '../paths.ts'

/** What of a page's front matter bears on other pages. It is a symbol of its own, so that the rest can change freely. */
export interface PageFacts {
  order?: number | undefined
  isDraft?: true | undefined
  language?: string | undefined
  citations?: unknown
}

export const PAGE = 'book-page'

export const factsOf = (page: MauSymbol | undefined) => (page?.data ?? {}) as PageFacts

/** It is named by its path from the root. */
export function pageSymbol({ metadata }: MauDocument, { root, file }: PluginContext) {
  const { sidebar, order, sidebar_position, nav_order, weight, draft, lang, citations } = metadata
  const orders = [Object(sidebar).order, order, sidebar_position, nav_order, weight]
  const data: PageFacts = {
    order: orders.map((value) => Number.parseFloat(String(value))).find(Number.isFinite),
    isDraft: String(draft) === 'true' || undefined,
    language: typeof lang === 'string' ? lang : undefined,
    citations,
  }
  return { kind: PAGE, name: pathFrom(root, file), data }
}

/** Every page asks, with the very same symbols until one of them changes. */
const lastMatched = new Map<string, { pages: readonly MauSymbol[]; found: MauSymbol[] }>()

/** The pages in a folder, or those that a glob matches, in reading order. `pattern` starts in `folder`. */
export function pagesMatching(pattern: string, folder: string, pages: readonly MauSymbol[]): MauSymbol[] {
  const key = JSON.stringify([pattern, folder])
  const last = lastMatched.get(key)
  if (last?.pages.length === pages.length && pages.every((page, at) => page === last.pages[at])) return last.found
  const found = match(pattern, folder, pages)
  lastMatched.set(key, { pages, found })
  return found
}

function match(pattern: string, folder: string, pages: readonly MauSymbol[]): MauSymbol[] {
  const { base, glob, isGlob } = picomatch.scan(pattern)
  const inFolder = (path: string) => `${posix.join(folder, path)}/`.replace(/\/+$/, '/').replace(/^\.?\/$/, '')
  // A folder's own name may look like a glob, as `(docs)` and `[lang]` do.
  const isFolder = !isGlob || pages.some(({ name }) => name.startsWith(inFolder(pattern)))
  const start = inFolder(isFolder ? pattern : base)
  const matches = isFolder ? () => true : picomatch([glob, `${glob}/**`])
  const found = pages
    .filter(({ name }) => name.startsWith(start))
    .map((page) => ({ page, path: page.name.slice(start.length) }))
    .filter(({ page, path }) => matches(path) && !/(?:^|\/)_/.test(path) && !factsOf(page).isDraft)
  return inReadingOrder(found)
}

const INDEX = /^(?:index|readme)\.mau$/i
const byName = new Intl.Collator('en', { numeric: true }).compare

/** A folder's index comes first, unless it has an order. A subfolder stays together, at the lowest order in it. */
function inReadingOrder(found: { page: MauSymbol; path: string }[]): MauSymbol[] {
  const groups = new Map<string, typeof found>()
  for (const { page, path } of found) {
    const [name = '', ...rest] = path.split('/')
    if (!groups.has(name)) groups.set(name, [])
    groups.get(name)?.push({ page, path: rest.join('/') })
  }
  return [...groups]
    .map(([name, inside]) => {
      const pages = inside[0]?.path ? inReadingOrder(inside) : inside.map(({ page }) => page)
      const unordered = INDEX.test(name) ? -Number.MAX_SAFE_INTEGER : Number.MAX_SAFE_INTEGER
      const order = Math.min(...pages.map((page) => factsOf(page).order ?? unordered))
      return { name: name.replace(/\.mau$/, ''), pages, order }
    })
    .sort((one, other) => one.order - other.order || byName(one.name, other.name))
    .flatMap(({ pages }) => pages)
}
