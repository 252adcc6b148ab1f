import { existsSync, readdirSync } from 'node:fs'

const INTERVAL = 250

/** Polls for files that do not exist yet. Bundlers' watchers miss those: always in a new folder, and at times elsewhere. */
export class ExpectedFiles {
  readonly #paths = new Set<string>()
  readonly #subfolderCounts = new Map<string, number>()
  readonly #timer: NodeJS.Timeout

  constructor(onAppear: (path: string) => void) {
    const check = () => {
      for (const path of this.#paths) if (existsSync(path) && this.#paths.delete(path)) onAppear(path)
      for (const [folder, before] of this.#subfolderCounts) {
        const now = countSubfolders(folder)
        this.#subfolderCounts.set(folder, now)
        if (now > before) onAppear(folder)
      }
    }
    this.#timer = setInterval(check, INTERVAL).unref()
  }

  add(path: string): void {
    this.#paths.add(path)
  }

  /** Tells of a new folder inside this one, whose first files can be written before a watcher has reached it. */
  addSubfoldersOf(folder: string): void {
    if (!this.#subfolderCounts.has(folder)) this.#subfolderCounts.set(folder, countSubfolders(folder))
  }

  close(): void {
    clearInterval(this.#timer)
  }
}

function countSubfolders(folder: string): number {
  try {
    return readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isDirectory()).length
  } catch {
    return 0
  }
}
