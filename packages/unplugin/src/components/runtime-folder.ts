import { createRequire } from 'node:module'
import { dirname, sep } from 'node:path'

// Found through the package, since the build moves this code into a chunk of its own choosing.
export const RUNTIME_FOLDER = [
  dirname(createRequire(import.meta.url).resolve('unplugin-mau/package.json')),
  'dist',
  'runtime',
  '',
].join(sep)
