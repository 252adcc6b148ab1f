import { randomUUID } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import type { ResultStore } from '@mau-js/core/internal/pipeline'
import { digestOf } from '../digest.ts'

/** The cache is 256 folders of at most this size, 256 MB in all. So keeping it in bounds never means listing it all. */
const FOLDER_LIMIT = 1_000_000
const LARGEST = FOLDER_LIMIT / 2
/** What a file takes on the disk, however small it is. */
const BLOCK = 4096
/** In characters: an entry's name, and the digest of its result. */
const CHECKSUM = 40 + 64
/** The folder is the user's choice, so nothing is ever deleted that we did not name. */
const OUR_FILE = /^[0-9a-f]{40}(?:\.[0-9a-f-]{36})?$/

let room: Buffer | undefined

/**
 * Results in files, each named by the digest of its key. A file is renamed into place whole and starts with a checksum,
 * so any number of builds may share the folder, and be killed. Whatever goes wrong is a miss.
 */
export class DiskStore implements ResultStore {
  readonly folder: string
  readonly #findVersion: () => string
  #version: string | undefined
  readonly #sizes = new Map<string, number>()

  constructor(folder: string, findVersion: () => string) {
    this.folder = folder
    this.#findVersion = findVersion
  }

  get(key: string): string | undefined {
    const { folder, name } = this.#placeOf(key)
    try {
      const entry = readFileSync(folder + sep + name)
      const end = entry.indexOf('\n')
      const result = entry.subarray(end + 1)
      return entry.toString('utf8', 0, end) === checksum(name, result) ? result.toString() : undefined
    } catch {
      return undefined
    }
  }

  set(key: string, result: string): void {
    const { folder, name } = this.#placeOf(key)
    if (result.length > LARGEST) return
    // With room to spare, since measuring a text takes as long as encoding it.
    room ??= Buffer.allocUnsafe(CHECKSUM + 1 + 3 * LARGEST)
    const entry = room.subarray(0, CHECKSUM + 1 + room.write(result, CHECKSUM + 1))
    entry.write(`${checksum(name, entry.subarray(CHECKSUM + 1))}\n`)
    const size = onDisk(entry.length)
    if (size > LARGEST) return
    try {
      const known = this.#sizes.get(folder)
      this.#sizes.set(
        folder,
        size + (known === undefined || known + size > FOLDER_LIMIT ? makeRoom(folder, size) : known),
      )
      const unfinished = join(folder, `${name}.${randomUUID()}`)
      writeFileSync(unfinished, entry)
      renameSync(unfinished, join(folder, name))
    } catch {
      this.#sizes.delete(folder)
    }
  }

  #placeOf(key: string): { folder: string; name: string } {
    this.#version ??= digestOf(this.#findVersion())
    const name = digestOf(this.#version + key).slice(0, 40)
    return { folder: this.folder + sep + name.slice(0, 2), name }
  }
}

/** With the name in it, a file that is whole but has been put in another's place is damaged too. */
function checksum(name: string, result: Uint8Array): string {
  return name + digestOf(result)
}

function onDisk(bytes: number): number {
  return Math.max(1, Math.ceil(bytes / BLOCK)) * BLOCK
}

/** If the folder is too full for `needed` more bytes, deletes its older half. Gives the size of what stays. */
function makeRoom(folder: string, needed: number): number {
  if (mkdirSync(folder, { recursive: true }) !== undefined) return 0
  const files = readdirSync(folder)
    .filter((name) => OUR_FILE.test(name))
    .map((name) => ({ path: join(folder, name), stats: statSync(join(folder, name), { throwIfNoEntry: false }) }))
    .map(({ path, stats }) => ({ path, size: onDisk(stats?.size ?? 0), written: stats?.mtimeMs ?? 0 }))
  let total = files.reduce((sum, { size }) => sum + size, 0)
  if (total + needed <= FOLDER_LIMIT) return total
  for (const { path, size } of files.sort((a, b) => a.written - b.written)) {
    if (total <= FOLDER_LIMIT / 2) break
    rmSync(path, { force: true })
    total -= size
  }
  return total
}
