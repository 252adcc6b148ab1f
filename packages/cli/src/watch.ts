import { type FSWatcher, readdirSync, watch } from 'node:fs'
import { dirname, join } from 'node:path'
import { statOf } from '@mau-js/core/internal/files'
import { fileError } from './file-error.ts'

/** An editor saves a file in several steps. */
const SETTLING_MILLISECONDS = 25

export function withSubfolders(folder: string): string[] {
  const entries = statOf(folder)?.isDirectory() ? readdirSync(folder, { recursive: true, withFileTypes: true }) : []
  return [folder, ...entries.filter((entry) => entry.isDirectory()).map((entry) => join(entry.parentPath, entry.name))]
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
