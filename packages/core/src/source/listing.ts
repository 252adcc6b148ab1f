import { type FileSystem, fileSystem } from './file-system.ts'

const MOST_FOLDERS = 1000

const listings = new Map<string, { stamp: string; names: readonly string[] }>()

/** The names in a folder. It is the same list while the folder stays the same, since every dead link asks for one. */
export function listingOf(folder: string): readonly string[] {
  const { fs } = fileSystem as FileSystem
  const { ino, size, mtimeMs, ctimeMs } = fs.statSync(folder)
  const stamp = `${ino} ${size} ${mtimeMs} ${ctimeMs}`
  const known = listings.get(folder)
  if (known?.stamp === stamp) return known.names
  // Two changes can share a time: within a tick of the clock, or two seconds where times have no fraction.
  const isSettled = Date.now() - ctimeMs > (ctimeMs % 1000 === 0 ? 2000 : 50)
  const names = Object.freeze(fs.readdirSync(folder))
  if (listings.size >= MOST_FOLDERS) listings.clear()
  if (isSettled) listings.set(folder, { stamp, names })
  return names
}
