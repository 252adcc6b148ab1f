// The compiler and the middleware both use these.

export interface Locales {
  /** The folders of the languages, which are also the first segments of their URLs. */
  folders: string[]
  /** That of the default language. Nothing where its pages are at the top. */
  fallback: string | undefined
}

export interface SiteUrls extends Locales {
  /** Without its last slash. */
  base: string
  ending: string
  /** That of the home page. */
  topEnding: string
  isDev: boolean
}

export function localeOf(id: string, { folders }: Locales): string | undefined {
  return folders.find((folder) => id === folder || id.startsWith(`${folder}/`))
}

/**
 * The route of an entry for a reader of one language, without the base and the ending. A page in the default language
 * is there in every other, translated or as a fallback. A link to a page in any other language is meant as it is.
 */
export function routeOfEntry(id: string, reader: string | undefined, locales: Locales): string {
  const own = localeOf(id, locales)
  const segments = id
    .replace(/(?:^|\/)index$/, '')
    .normalize()
    .split('/')
  if (own === locales.fallback && (reader !== undefined || own === undefined))
    segments.splice(0, own ? 1 : 0, reader ?? '')
  return segments.map((segment) => segment && `/${encodeURI(segment).replace(/[?#]/g, encodeURIComponent)}`).join('')
}
