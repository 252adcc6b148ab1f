import { createHash } from 'node:crypto'
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'

function filesIn(folder, describe) {
  const files = readdirSync(folder, { recursive: true }).filter((path) => statSync(join(folder, path)).isFile())
  return Object.fromEntries(files.map((path) => [path, describe(join(folder, path))]))
}

/** The built files, and when each entry of the cache was written. A build that finds all there changes neither. */
export function stateOf(root) {
  return {
    built: filesIn(join(root, 'dist'), (file) => createHash('sha256').update(readFileSync(file)).digest('hex')),
    cached: filesIn(join(root, 'node_modules/.cache/mau'), (file) => statSync(file).mtimeMs),
  }
}

export function countCached(root, text) {
  const entries = filesIn(join(root, 'node_modules/.cache/mau'), (file) => readFileSync(file).includes(text))
  return Object.values(entries).filter(Boolean).length
}
