import { chmodSync, lstatSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { overwriteFile } from '@mau-js/compiler/internal/rewrite'
import { statOf } from '@mau-js/core/internal/files'
import { fileError } from './file-error.ts'

/** For a file that an author will own. One that is there keeps its mode, owner and links, and is left alone if read-only. */
export function writeSource(path: string, content: string | Uint8Array): void {
  const isDanglingLink = !statOf(path) && isLink(path)
  if (statOf(path)?.isFile() || isDanglingLink) overwriteFile(path, Buffer.from(content))
  else writeWhole(path, content)
}

function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink()
  } catch {
    return false
  }
}

/** For output. Whoever reads the file finds the old content or the new, never a part. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  try {
    const existing = statOf(path)
    // A device or a pipe, such as /dev/null, must stay what it is.
    if (existing && !existing.isFile()) writeFileSync(path, content)
    else replace(existing ? realpathSync(path) : path, content, existing?.mode)
  } catch (error) {
    throw fileError('write', path, error)
  }
}

function replace(path: string, content: string | Uint8Array, mode: number | undefined): void {
  mkdirSync(dirname(path), { recursive: true })
  const draft = join(dirname(path), `.mau-${process.pid}.tmp`)
  try {
    writeFileSync(draft, content)
    if (mode !== undefined) chmodSync(draft, mode)
    renameSync(draft, path)
  } finally {
    rmSync(draft, { force: true })
  }
}

/** The same for every name of one file: through links, and where the case of a name does not matter. */
export function identityOf(path: string): string | undefined {
  const stats = statOf(path)
  if (!stats?.isFile()) return undefined
  return Number.isSafeInteger(stats.ino) && stats.ino > 0 ? `${stats.dev}:${stats.ino}` : realpathSync.native(path)
}
