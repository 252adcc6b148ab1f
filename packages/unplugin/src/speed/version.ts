import { readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

/** Stands for all the code that shapes a cached result, and is the same on every machine that has that code. */
export function versionOfResults(): string {
  const manifest = createRequire(import.meta.url).resolve('@mau-js/core/package.json')
  const fromCore = createRequire(manifest)
  // The core's files are named by their content, which tells apart two installs from git with one version number.
  const files = readdirSync(join(dirname(manifest), 'dist')).filter((name) => name.endsWith('.js'))
  return [fromCore(manifest).version, fromCore('shiki/package.json').version, ...files.sort()].join()
}
