import { hash } from 'node:crypto'
import { readFileSync, statSync } from 'node:fs'

export const MISSING = ''
/** Two saves can share a time, so a file's stats stand for its content only once it is this many milliseconds old. */
const SETTLED = 2000

const LEADS_NOWHERE = new Set(['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG'])

const settled = new Map<string, { stamp: string; digest: string }>()

export function digestOf(content: string | Uint8Array): string {
  return hash('sha256', content)
}

export function digestOfFile(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false })
    if (!stats) return MISSING
    if (!stats.isFile()) return 'not a file'
    const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`
    const known = settled.get(path)
    if (known?.stamp === stamp) return known.digest
    const digest = digestOf(readFileSync(path))
    if (Date.now() - stats.ctimeMs > SETTLED) settled.set(path, { stamp, digest })
    return digest
  } catch (error) {
    // A file that may not be read is there all the same.
    const { code } = error as NodeJS.ErrnoException
    return LEADS_NOWHERE.has(String(code)) ? MISSING : String(code)
  }
}
