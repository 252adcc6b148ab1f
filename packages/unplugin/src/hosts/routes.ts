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
