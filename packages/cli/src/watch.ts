import { type FSWatcher, readdirSync, watch } from 'node:fs'
import { dirname } from 'node:path'
import { statOf } from '@mau-js/core/internal/command'
import { fileError } from './file-error.ts'

/** An editor saves a file in several steps. */
const SETTLING_MILLISECONDS = 25

/** The paths that something was made from, each as it was when it was looked at. */
export class Sources {
  readonly #paths = new Map<string, { stamp: string; linked: boolean }>()

  /** False for a path that is known already. */
  add(path: string, linked: boolean): boolean {
    const known = this.#paths.get(path)
    this.#paths.set(path, { stamp: known?.stamp ?? stampOf(path), linked: linked && known?.linked !== false })
    return known === undefined
  }

  changed(): boolean {
    return [...this.#paths].some(([path, { stamp, linked }]) => {
      const now = stampOf(path)
      // Of an image or a download it matters only that it is there, and it may be an output of ours.
      return linked && !path.endsWith('.mau') ? !now !== !stamp : now !== stamp
    })
  }

  /** All the paths, but for those that are only linked to and that `excused` accepts. */
  read(excused: (path: string) => boolean): string[] {
    return [...this.#paths].flatMap(([path, { linked }]) => (linked && excused(path) ? [] : [path]))
  }

  folders(): string[] {
    return [...this.#paths.keys()].flatMap((path) =>
      statOf(path)?.isDirectory() ? [path, dirname(path)] : dirname(path),
    )
  }
}

function stampOf(path: string): string {
  const stats = statOf(path)
  if (!stats) return ''
  if (!stats.isDirectory()) return `${stats.ino} ${stats.size} ${stats.mtimeMs}`
  try {
    return `/${readdirSync(path).join('/')}`
  } catch {
    return ''
  }
}

/**
 * Calls `update` after any change in the folders, never twice at a time. Folders are watched and not files, since
 * editors replace files, and since a file that is missing may be created.
 */
export function watchFolders(folders: () => string[], update: () => Promise<void>): void {
  const watchers = new Map<string, FSWatcher>()
  let timer: NodeJS.Timeout | undefined
  let running = Promise.resolve()

  function schedule(): void {
    clearTimeout(timer)
    timer = setTimeout(() => {
      running = running.then(update).then(follow)
    }, SETTLING_MILLISECONDS)
  }

  function follow(): void {
    // A folder that was deleted and made again is another folder under the same name.
    const keyOf = (folder: string) => `${statOf(folder)?.ino} ${statOf(folder)?.birthtimeMs} ${folder}`
    const wanted = new Map([...new Set(folders())].map(nearestFolder).map((folder) => [keyOf(folder), folder]))
    for (const [key, watcher] of watchers) {
      if (wanted.has(key)) continue
      watcher.close()
      watchers.delete(key)
    }
    for (const [key, folder] of wanted) {
      if (watchers.has(key)) continue
      try {
        watchers.set(key, watch(folder, schedule).on('error', schedule))
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw fileError('watch', folder, error)
      }
      // Something there may have changed before we listened.
      schedule()
    }
  }

  follow()
}

function nearestFolder(path: string): string {
  return statOf(path)?.isDirectory() || dirname(path) === path ? path : nearestFolder(dirname(path))
}
