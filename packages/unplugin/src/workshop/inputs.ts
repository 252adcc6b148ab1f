import { hash } from 'node:crypto'
import { existsSync, readFileSync } from 'node:fs'

const MISSING = ''
const UNREAD = 'unread'

/** The files that something was made from, and those that were looked for and not found. */
export class Inputs {
  /** Folders in which a new file may matter. */
  readonly folders = new Set<string>()
  readonly #digests = new Map<string, string>()
  readonly #compared: boolean

  /** Files that will not be `compared` need not be read. */
  constructor(compared = true) {
    this.#compared = compared
  }

  /** Call it before the file is read: an edit in between then counts as a change. */
  readonly add = (path: string): void => {
    if (!this.#digests.has(path)) this.#digests.set(path, this.#compared ? digestOfFile(path) : UNREAD)
  }

  include(other: Inputs): this {
    for (const [path, digest] of other.#digests) if (!this.#digests.has(path)) this.#digests.set(path, digest)
    for (const folder of other.folders) this.folders.add(folder)
    return this
  }

  has(path: string): boolean {
    return this.#digests.has(path)
  }

  get paths(): string[] {
    return [...this.#digests.keys()]
  }

  isMissing(path: string): boolean {
    const digest = this.#digests.get(path)
    return digest === UNREAD ? !existsSync(path) : digest === MISSING
  }

  /** Contents are compared, since two saves can share a time, and an undo is no change at all. */
  changed(): boolean {
    for (const [path, digest] of this.#digests) if (digestOfFile(path) !== digest) return true
    return false
  }
}

export function digestOf(content: string | Uint8Array): string {
  return hash('sha256', content)
}

function digestOfFile(path: string): string {
  try {
    return digestOf(readFileSync(path))
  } catch (error) {
    // A folder, or a file that may not be read, is there all the same.
    const { code } = error as NodeJS.ErrnoException
    return code === 'ENOENT' || code === 'ENOTDIR' ? MISSING : String(code)
  }
}
