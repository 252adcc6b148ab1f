import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { digestOf } from '@mau-js/compiler/internal/host'
import { runtimeFile } from './runtime-file.ts'

let version: string | undefined

/** Stands for this package's code in a cache key. Two installs from git may have one version number. */
export function ownVersion(): string {
  if (version) return version
  const folder = join(runtimeFile(''), '..')
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.js'))
  version = digestOf(
    files
      .toSorted()
      .map((file) => readFileSync(join(folder, file), 'utf8'))
      .join(),
  )
  return version
}
