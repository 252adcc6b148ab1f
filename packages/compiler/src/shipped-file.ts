import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

// Found through the package, since the build moves this code into a chunk of its own choosing.
const PACKAGE = dirname(createRequire(import.meta.url).resolve('@mau-js/compiler/package.json'))

export function shippedFile(name: string): string {
  return join(PACKAGE, 'dist', name)
}
