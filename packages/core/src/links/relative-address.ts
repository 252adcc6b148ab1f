import { type Host, host } from '../source/host.ts'

/** A path as it stands in an address, on any system. */
export function addressOfPath(path: string): string {
  return path
    .split((host as Host).path.sep)
    .map(encodeURIComponent)
    .join('/')
}

/** How a page in the file `from` links to the file `to`. */
export function relativeAddress(from: string, to: string): string {
  const { path } = host as Host
  const address = addressOfPath(path.relative(path.dirname(from), to))
  return address.startsWith('../') ? address : `./${address}`
}
