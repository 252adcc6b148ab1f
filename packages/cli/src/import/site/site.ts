import { decoded } from '@mau-js/core/internal/tree'
import { pythonSlug } from '../convert/anchors.ts'
import type { Import } from '../read/script.ts'

/** A module and its export, or the name that a Vue app has registered. */
export type ComponentSource = { from: string; export: string } | { global: string }

/** Of a Markdown file. With a region, the lines count from its start. */
export interface Part {
  region: string | undefined
  lines: { from: number; to: number | undefined } | undefined
}

/** What the old site's build shows of a file. */
export interface Published {
  headers: readonly { level: number; text: string; id: string | undefined }[]
  /** All letters and digits of its page. Nothing for a file that is only a part of a page. */
  letters: string | undefined
}

/** What one file's paths lead to, now that the files around it are Mau too. */
export interface Site {
  /** For a link, an image, or a URL in HTML. */
  urlOf(url: string, warn: (message: string) => void): string
  /** The path for `<< mau:`, if the page has been imported. */
  includedPage(path: string): string | undefined
  /** The arguments with which `<< mau:` takes the same part of that page, if there are any. */
  includedPart(path: string, part: Part): Record<string, string> | undefined
  /** The path for `<< source:` and the file's text, if there is such a file. */
  includedFile(path: string): { uri: string; text?: string } | undefined
  importedComponent(imported: Import): ComponentSource | undefined
  /** A component that the page does not import. */
  siteComponent(name: string): ComponentSource | undefined
}

export const MARKDOWN_EXTENSION = /\.(?:md|mdx|markdown|mdown|mkd)$/i
export const ELSEWHERE = /^(?:[a-z][a-z0-9+.-]*:|\/\/|[#?]|$)/i
/** Pelican's `{filename}` and its older `|filename|`, also with percent escapes. */
export const PELICAN_PREFIX = /^(?:\{|\||%7[BC])(filename|static|attach|tag|category|author|index)(?:\}|\||%7[CD])/i

/** Docusaurus's way to say that a path is no page of its own. */
export const withoutPathname = (url: string) => url.replace(/^pathname:\/\//, '')

export function splitUrl(url: string): [path: string, rest: string] {
  const end = url.search(/[?#]|$/)
  return [url.slice(0, end), url.slice(end)]
}

/** The Latin letters that are not another with an accent. */
const IN_ASCII: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ð: 'd', þ: 'th', ı: 'i' }

/** The page that Pelican makes for a tag, a category or an author, where its settings say nothing else. */
export function pelicanListUrl(url: string, warn: (message: string) => void): string | undefined {
  const [prefix, kind = ''] = PELICAN_PREFIX.exec(url) ?? []
  if (!prefix || !/^(?:tag|category|author|index)$/.test(kind)) return undefined
  const [written, rest] = splitUrl(url.slice(prefix.length))
  const name = decoded(written)
    .toLowerCase()
    .replace(/[ßæœøłđðþı]/g, (letter) => IN_ASCII[letter] ?? letter)
  const isLatin = !/(?![a-z])\p{L}/u.test(name.normalize('NFKD'))
  const guess = (kind === 'index' ? '/' : `/${kind}/${isLatin ? pythonSlug(name) : name}.html`) + rest
  const how = isLatin ? "which is Pelican's default" : 'but Pelican spells the name in Latin letters'
  warn(`Only Pelican knows the URL of "${url}". It is now "${guess}", ${how}.`)
  return guess
}

const asMau = (path: string) => path.replace(MARKDOWN_EXTENSION, '.mau')

/** For a text on its own: the files beside it are taken to be there, and to be imported too. */
export const ASSUMED_SITE: Site = {
  urlOf(url, warn) {
    if (ELSEWHERE.test(url)) return withoutPathname(url)
    const [path, rest] = splitUrl(url.replace(PELICAN_PREFIX, ''))
    return pelicanListUrl(url, warn) ?? asMau(path) + rest
  },
  includedPage: (path) => asMau(path.replace(/^@\//, '')),
  includedPart: (_path, { region, lines }) => (region && !lines ? { region } : undefined),
  includedFile: (path) => ({ uri: path.replace(/^@\//, '') }),
  importedComponent: ({ module, name }) => ({ from: module, export: name }),
  siteComponent: () => undefined,
}
