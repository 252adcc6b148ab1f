import { dirname, relative, sep } from 'node:path'

/** A path as it stands in a URL, on any system. */
export function urlOfPath(path: string): string {
  return path.split(sep).map(encodeURIComponent).join('/')
}

/** How a page in the file `from` links to the file `to`. */
export function relativeUrl(from: string, to: string): string {
  const url = urlOfPath(relative(dirname(from), to))
  return url.startsWith('../') ? url : `./${url}`
}
