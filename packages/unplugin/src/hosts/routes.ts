import type { Route } from '@mau-js/compiler/internal/host'

const hint = 'Say where the site shows it with the option "links": { folder: "posts", prefix: "/blog/" }.'

export const NOT_A_PAGE: Route = { problem: 'is not a page, so its URL is not known', hint }

export const HAS_PARAMETERS: Route = {
  problem: 'is a route with parameters, so it has no one URL',
  hint: 'Write the path of the page that you mean, such as "/blog/hello".',
}

/** Routers match after `decodeURI`, to which `%2B` is not `+`. */
export function pathOf(segments: string[]): string {
  return `/${segments.map((segment) => encodeURI(segment).replace(/[/?#]/g, encodeURIComponent)).join('/')}`
}

/** The paths that a link may lead to. A document without a URL of its own may be shown on any of the `pages`. */
export function pathsOfLink(href: string, own: Route | undefined, pages: readonly string[]): string[] {
  const starts = href.startsWith('/') ? ['/'] : typeof own === 'string' ? [own] : pages
  return [...new Set(starts.map((page) => new URL(href, `http://site${page.replace(/[?#]/g, '')}`).pathname))]
}
