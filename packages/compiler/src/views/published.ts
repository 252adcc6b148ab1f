import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { digestOf } from '../digest.ts'
import type { Setup } from '../setup.ts'

/** Another build may still be about to read an earlier version. */
const KEPT_MILLISECONDS = 60 * 60 * 1000

/** Puts a file that a view has made where a bundler can take it from, in a folder that is named by its content. */
export function writePublished(
  name: string,
  content: string | Uint8Array,
  document: string,
  { store, top }: Setup,
): string {
  const versions = join(
    store?.folder ?? join(top, 'node_modules/.cache/mau'),
    'made',
    digestOf(document + name).slice(0, 16),
  )
  const folder = join(versions, digestOf(content).slice(0, 16))
  const file = join(folder, basename(name))
  if (existsSync(file) && statSync(file).size === Buffer.byteLength(content)) return file
  for (const earlier of existsSync(versions) ? readdirSync(versions).map((one) => join(versions, one)) : []) {
    const written = statSync(earlier, { throwIfNoEntry: false })?.mtimeMs ?? 0
    if (Date.now() - written > KEPT_MILLISECONDS) rmSync(earlier, { recursive: true, force: true })
  }
  mkdirSync(folder, { recursive: true })
  writeFileSync(`${file}.${process.pid}`, content)
  renameSync(`${file}.${process.pid}`, file)
  return file
}
