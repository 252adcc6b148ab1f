import {
  accessSync,
  closeSync,
  constants,
  fsyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  statSync,
  writeSync,
} from 'node:fs'
import { errorAt, MauError, startOfFile } from '@mau-js/core/internal/diagnostics'
import { shortPath } from '@mau-js/core/internal/files'

const OWNER_MAY_WRITE = 0o200

/** The bytes of a file that may be changed. Throws for one that is read-only, even to root. */
export function readWritable(file: string): Buffer {
  return withFile(file, 'r', (descriptor) => readFileSync(descriptor))
}

/**
 * Writes into the file itself, since a copy that took its place would lose its owner, its hard links and its ACL.
 * If the write fails, the old content is put back.
 */
export function overwriteFile(file: string, content: Uint8Array, expected?: Uint8Array): void {
  withFile(file, 'r+', (descriptor) => {
    const old = readFileSync(descriptor)
    if (expected && !old.equals(expected)) throw changedError(file)
    if (old.equals(content)) return
    try {
      // The new end goes first, so that a full disk is found before a byte of the old content is touched.
      writeFrom(descriptor, content, old.length)
      writeFrom(descriptor, content, 0)
      ftruncateSync(descriptor, content.length)
      fsyncSync(descriptor)
    } catch (error) {
      ftruncateSync(descriptor, old.length)
      writeFrom(descriptor, old, 0)
      throw error
    }
  })
}

export function changedError(file: string): MauError {
  return unwritable(file, 'it has changed since it was read', 'Run this again.')
}

export function unwritable(file: string, reason: string, hint?: string, cause?: unknown): MauError {
  return errorAt(startOfFile(file), 'unwritable-file', `Cannot write "${shortPath(file)}": ${reason}.`, hint, cause)
}

function writeFrom(descriptor: number, bytes: Uint8Array, start: number): void {
  for (let at = start; at < bytes.length; ) at += writeSync(descriptor, bytes, at, bytes.length - at, at)
}

function withFile<Result>(file: string, flags: 'r' | 'r+', work: (descriptor: number) => Result): Result {
  let descriptor: number | undefined
  try {
    const stats = statSync(file)
    if (!stats.isFile()) throw unwritable(file, 'it is not a regular file')
    if (!(stats.mode & OWNER_MAY_WRITE)) throw unwritable(file, 'it is read-only', 'To change it, make it writable.')
    accessSync(file, constants.W_OK)
    descriptor = openSync(file, flags)
    return work(descriptor)
  } catch (error) {
    if (error instanceof MauError) throw error
    throw unwritable(file, (error as Error).message.replace(/^[A-Z]+: |, \w+(?: '.*)?$/gs, ''), undefined, error)
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}
