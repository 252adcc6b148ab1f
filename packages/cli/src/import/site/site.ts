/** What one file's paths lead to, now that the files around it are Mau too. */
export interface Site {
  /** For a link, an image, or a URL in HTML. */
  urlOf(url: string, warn: (message: string) => void): string
  /** The path for `<< mau:`, if the page has been imported. */
  includedPage(path: string): string | undefined
  /** The path for `<< source:`, if there is such a file. */
  includedFile(path: string): string | undefined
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

/** The page that Pelican makes for a tag, a category or an author, where its settings say nothing else. */
export function pelicanListUrl(url: string, warn: (message: string) => void): string | undefined {
  const [prefix, kind = ''] = PELICAN_PREFIX.exec(url) ?? []
  if (!prefix || !/^(?:tag|category|author|index)$/.test(kind)) return undefined
  const name = url
    .slice(prefix.length)
    .toLowerCase()
    .replace(/[^\w\s-]/g, '')
    .replace(/[\s-]+/g, '-')
  const guess = kind === 'index' ? '/' : `/${kind}/${name}.html`
  warn(`Only Pelican knows the URL of "${url}". It is now "${guess}", which is Pelican's default.`)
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
  includedFile: (path) => path.replace(/^@\//, ''),
}
