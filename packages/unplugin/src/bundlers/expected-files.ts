import { existsSync } from 'node:fs'

const INTERVAL = 250

/** Polls for files that do not exist yet. Bundlers' watchers miss those: always in a new folder, and at times elsewhere. */
export class ExpectedFiles {
  readonly #paths = new Set<string>()
  readonly #timer: NodeJS.Timeout

  constructor(onAppear: (path: string) => void) {
    const check = () => {
      for (const path of this.#paths) if (existsSync(path) && this.#paths.delete(path)) onAppear(path)
    }
    this.#timer = setInterval(check, INTERVAL).unref()
  }

  add(path: string): void {
    this.#paths.add(path)
  }

  close(): void {
    clearInterval(this.#timer)
  }
}
