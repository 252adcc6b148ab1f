import { dirname, isAbsolute, relative, resolve, sep } from 'node:path'

/** What an import asks of a document. `page` is the HTML or the component, as the option `mode` says. */
export type View = 'page' | 'live' | (typeof VIEWS)[number] | (string & {})

export interface Request {
  /** As this system spells it, whichever slashes the bundler used. */
  file: string
  view: View
  /** Which of the document's live blocks, from 1. */
  block: number
  /** The names in the query, of which one may be a plugin's view. */
  query?: string[]
}

const VIEWS = ['meta', 'ast', 'component', 'summary', 'text', 'markdown'] as const
export const LIVE_PATH = /\.live-(\d+)\.(?:[jt]sx|vue|svelte)$/

/** Nothing for `?raw` and `?url`, which are the bundler's. Any other query that we do not know is someone else's note. */
export function requestOf(id: string): Request | undefined {
  const [path, search] = splitId(id)
  const query = new URLSearchParams(search)
  if (query.has('raw') || query.has('url') || id.startsWith('\0')) return undefined

  const block = query.get('live') ?? LIVE_PATH.exec(path)?.[1]
  if (block) return { file: resolve(path.replace(LIVE_PATH, '')), view: 'live', block: Number(block) }
  return {
    file: resolve(path),
    view: VIEWS.find((view) => query.has(view)) ?? 'page',
    block: 0,
    ...(search && { query: [...query.keys()] }),
  }
}

export function splitId(id: string): [path: string, query: string] {
  // A folder may have a question mark in its name.
  const mark = id.indexOf('?', Math.max(0, id.lastIndexOf('.mau')))
  return mark < 0 ? [id, ''] : [id.slice(0, mark), id.slice(mark)]
}

/** Frameworks' plugins go by a file's extension, so a live block is known to them as a file beside the document. */
export function livePath(file: string, block: number, extension: string): string {
  return `${file}.live-${block}.${extension}`
}

export function isLivePath(path: string): boolean {
  return LIVE_PATH.test(path)
}

/** Bundlers and import specifiers use forward slashes on every system. */
export function withSlashes(path: string): string {
  return path.replaceAll(sep, '/')
}

/** How the file `from` imports the one at `path`. */
export function relativeSpecifier(path: string, from: string): string {
  const route = relative(dirname(from), path)
  return withSlashes(isAbsolute(route) ? route : `./${route}`)
}
