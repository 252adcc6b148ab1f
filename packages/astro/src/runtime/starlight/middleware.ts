import { getCollection } from 'astro:content'
import site from 'virtual:astro-mau/starlight'
import type { APIContext, MiddlewareNext } from 'astro'
import { escaped, unescaped } from '../attributes.ts'
import { routeOfEntry } from './urls.ts'

export interface Entry {
  id: string
  filePath?: string
  body?: string
  data: { draft?: boolean }
}

interface StarlightRoute {
  entry: Entry
  locale: string | undefined
  isFallback?: boolean
}

const LINK = /(<a\s(?:[^>]*?\s)?href=")([^"#?]*)/g
const WRITTEN_URL = /(?<=[\s("'=,])\/[^\s"'#?,)\]]*/g
const TO_FILE = /^(?![a-z][a-z\d+.-]*:|\/).*\.(?:mau|mdx?|mdoc)$/i

const urlOf = (id: string, locale: string | undefined) => {
  const route = routeOfEntry(id, locale, site)
  return site.base + route + (route ? site.ending : site.topEnding) || '/'
}
const fileUrlOf = ({ filePath = '' }: Entry) => `file:///${filePath.split('/').map(encodeURIComponent).join('/')}`

async function readEntries() {
  const entries = await getCollection('docs')
  return {
    byFile: new Map(entries.map((entry) => [decodeURIComponent(fileUrlOf(entry)), entry])),
    byUrl: new Map(entries.map((entry) => [urlOf(entry.id, site.fallback), entry])),
  }
}

let known: ReturnType<typeof readEntries> | undefined

/**
 * Does what the compiler cannot. A fallback page is one module in every language, so its links get the reader's here.
 * And Astro leaves as it is a link from Markdown to another page's file.
 */
export async function onRequest({ locals, routePattern }: APIContext, next: MiddlewareNext): Promise<Response> {
  const response = await next()
  if (routePattern !== '/[...slug]' || response.status !== 200) return response
  const html = await response.text()
  const route = starlightRouteIn(locals)
  const start = html.indexOf('<main')
  if (!route || start < 0) return new Response(html, response)

  const { entry, locale, isFallback } = route
  const isMau = entry.filePath?.endsWith('.mau')
  if (isMau && !isFallback) return new Response(html, response)
  if (!known || site.isDev) known = readEntries()
  const { byFile, byUrl } = await known
  // A link that is written as a URL goes where it says, as it does in Markdown.
  const written = new Set(isMau ? entry.body?.match(WRITTEN_URL) : [])
  const main = html.slice(start).replace(LINK, (whole, before: string, href: string) => {
    if (written.has(unescaped(href)) || written.has(unescaped(href).slice(site.base.length))) return whole
    const target = isMau ? byUrl.get(unescaped(href)) : entryOfFile(unescaped(href), route, byFile)
    return target ? before + escaped(urlOf(target.id, locale)) : whole
  })
  return new Response(html.slice(0, start) + main, response)
}

function entryOfFile(
  href: string,
  { entry: from, isFallback }: StarlightRoute,
  byFile: Map<string, Entry>,
): Entry | undefined {
  if (!TO_FILE.test(href)) return undefined
  const path = new URL(href.replace(/%(?![\da-f]{2})/gi, '%25'), fileUrlOf(from)).href
  const target = byFile.get(decodeURIComponent(path))
  const problem = target ? target.data.draft && 'is a draft' : href.endsWith('.mau') && 'is not a page of the docs'
  if (problem && !isFallback) console.warn(`[astro-mau] ${from.filePath}: "${href}" ${problem}.`)
  return target
}

/** Starlight throws for a page that is not its own. */
function starlightRouteIn(locals: object): StarlightRoute | undefined {
  try {
    return Reflect.get(locals, 'starlightRoute')
  } catch {
    return undefined
  }
}
