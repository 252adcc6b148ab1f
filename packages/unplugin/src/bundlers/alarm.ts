import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const INTERVAL = 250

/**
 * Rollup's and Rolldown's watchers miss files that do not exist yet: always in a folder that is new, and at times
 * elsewhere. So those paths are polled, and when one appears, a file that the bundler does watch is changed.
 */
export class Alarm {
  readonly #folder = mkdtempSync(join(tmpdir(), 'mau-'))
  readonly file = join(this.#folder, 'changed')
  readonly expected = new Set<string>()
  readonly #timer = setInterval(() => this.#check(), INTERVAL).unref()

  constructor() {
    writeFileSync(this.file, '')
  }

  close(): void {
    clearInterval(this.#timer)
    rmSync(this.#folder, { recursive: true, force: true })
  }

  #check(): void {
    const appeared = [...this.expected].filter((path) => existsSync(path))
    for (const path of appeared) this.expected.delete(path)
    if (appeared.length > 0) writeFileSync(this.file, String(Date.now()))
  }
}
