import { readdirSync, readFileSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { statOf } from '@mau-js/core/internal/files'
import { fileError } from '../file-error.ts'
import { type BuiltPage, readBuiltPage } from './built-page.ts'

/** Where a URL leads. */
export interface Destination {
  /** Equal for all spellings of one URL, in any build of the site and under any base. */
  key: string
  /** Whether it is under the site's base. */
  isInternal: boolean
  /** The file of the site that it leads to, if there is one. */
  file: string | undefined
  page: BuiltPage | undefined
  /** Decoded, and without `#`. */
  fragment: string
}

const PAGE = /\.html?$/i
/** Stands for the site's own origin, which a folder need not tell. */
const HERE = 'https://site.invalid'
const MOST_REDIRECTS = 5

/** A folder of built HTML. Making one reads every page, and throws a `MauError` for what cannot be read. */
export class BuiltSite {
  readonly folder: string
  readonly pages: BuiltPage[]
  /** The path that the site is served under, as its own URLs show it: `/` or `/docs/`. */
  readonly base: string
  /** Where it is published, if its pages say so. */
  origin: string | undefined
  readonly #files: Set<string>
  readonly #pages: Map<string, BuiltPage>

  /** `likelyBase` holds unless the site shows another. One link does not, since it may just be wrong. */
  constructor(folder: string, likelyBase?: string) {
    this.folder = folder
    this.#files = new Set(filesIn(folder))
    this.pages = [...this.#files].filter((file) => PAGE.test(file)).map((file) => this.#read(file))
    this.#pages = new Map(this.pages.map((page) => [page.file, page]))
    const canonicals = this.pages.flatMap(({ canonical }) => parseUrl(canonical ?? '') ?? [])
    this.origin = commonest(canonicals.map(({ origin }) => origin))
    const linked = this.pages.flatMap(({ links, images }) => [...links, ...images].map(({ url }) => url))
    this.base =
      this.#baseOf(this.pages.flatMap(({ assets }) => assets)) ??
      this.#baseOf(canonicals.map(({ pathname }) => pathname)) ??
      this.#baseOf(linked, likelyBase ? 2 : 1) ??
      likelyBase ??
      '/'
  }

  /** The page at a path without the base. `/a`, `/a/` and `/a.html` each find `a.html` or `a/index.html`. */
  pageAt(path: string): BuiltPage | undefined {
    return this.#pages.get(this.#fileAt(path) ?? '')
  }

  /** Where a URL that is written in a page leads, after any redirects. */
  resolve(written: string, from: BuiltPage, redirects = 0): Destination {
    const own = HERE + encodeURI(this.base + from.url.slice(1)).replace(/[?#]/g, encodeURIComponent)
    const url = parseUrl(written, parseUrl(from.baseHref ?? '', own)?.href ?? own)
    const fragment = decode(url?.hash.slice(1) ?? '')
    const elsewhere = { isInternal: false, file: undefined, page: undefined, fragment }
    if (!url || (url.origin !== HERE && url.origin !== this.origin))
      return { ...elsewhere, key: decode(url?.href ?? written) }
    const whole = decode(url.pathname)
    const rest = decode(url.search) + (fragment && `#${fragment}`)
    if (!`${whole}/`.startsWith(this.base)) return { ...elsewhere, key: HERE + cleanPath(whole) + rest }

    const path = whole.slice(this.base.length - 1)
    const file = this.#fileAt(path)
    const page = this.#pages.get(file ?? '')
    if (page?.redirect && redirects < MOST_REDIRECTS) {
      return this.resolve(page.redirect + (page.redirect.includes('#') ? '' : url.hash), page, redirects + 1)
    }
    return { key: cleanPath(path) + rest, isInternal: true, file, page, fragment }
  }

  bytesOf(file: string): Buffer {
    const path = join(this.folder, file)
    try {
      return readFileSync(path)
    } catch (error) {
      throw fileError('read', path, error)
    }
  }

  #read(file: string): BuiltPage {
    const bytes = this.bytesOf(file)
    try {
      return readBuiltPage(decodeHtml(bytes), file)
    } catch (error) {
      if (!(error instanceof RangeError)) throw error
      throw fileError('read', join(this.folder, file), new Error('its elements are nested too deeply'))
    }
  }

  #fileAt(path: string): string | undefined {
    const clean = cleanPath(path)
    const [inFolder, beside] = [`${clean.replace(/\/$/, '')}/index`, clean]
    const stems = path.endsWith('/') ? [inFolder, beside] : [beside, inFolder]
    const paths = [path, ...stems.flatMap((stem) => [`${stem}.html`, `${stem}.htm`])]
    return paths.map((each) => each.slice(1)).find((file) => this.#files.has(file))
  }

  /** What most often has to be cut from the start of a URL, for the rest to be a file of the site. */
  #baseOf(urls: string[], fewest = 1): string | undefined {
    const bases = [...new Set(urls)].flatMap((url) => {
      if (!/^\/(?!\/)/.test(url)) return []
      const path = decode(url.replace(/[?#].*/s, ''))
      const slash = [...path.matchAll(/\/(?=.)/g)].find(({ index }) => this.#fileAt(path.slice(index)))
      return slash ? path.slice(0, slash.index + 1) : []
    })
    const base = commonest(bases.sort())
    return bases.filter((each) => each === base).length >= fewest ? base : undefined
  }
}

/** `/a` for `/a/`, `/a.html` and `/a/index.html`. */
function cleanPath(path: string): string {
  return path.replace(/(?:\/index(?:\.html?)?|\.html?|\/)$/i, '') || '/'
}

function filesIn(folder: string, around: string[] = []): string[] {
  let names: string[]
  try {
    names = readdirSync(folder).sort()
  } catch (error) {
    throw fileError('read', folder, error)
  }
  // A link to a folder may lead in a circle.
  const real = realpathSync(folder)
  if (around.includes(real)) return []
  return names.flatMap((name) => {
    const stats = name === '.git' ? undefined : statOf(join(folder, name))
    if (!stats?.isDirectory()) return stats?.isFile() ? name : []
    return filesIn(join(folder, name), [...around, real]).map((file) => `${name}/${file}`)
  })
}

function decodeHtml(bytes: Buffer): string {
  const start = bytes.toString('latin1', 0, 1024)
  const declared = start.startsWith('\xff\xfe') ? 'utf-16le' : /<meta[^>]+charset=["']?([\w-]+)/i.exec(start)?.[1]
  try {
    return new TextDecoder(start.startsWith('\xef\xbb\xbf') ? 'utf-8' : declared).decode(bytes)
  } catch {
    return bytes.toString()
  }
}

function parseUrl(url: string, base?: string): URL | undefined {
  return URL.canParse(url, base) ? new URL(url, base) : undefined
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

/** The first of the commonest. */
function commonest(values: string[]): string | undefined {
  const counts = new Map<string, number>()
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1)
  return [...counts].sort((one, other) => other[1] - one[1])[0]?.[0]
}
