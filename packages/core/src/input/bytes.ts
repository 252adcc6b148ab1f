import { errorAt, type MauError } from '../diagnostics/diagnostic.ts'
import { type Limits, limitError } from '../options/limits.ts'
import { type FileSystem, fileSystem } from '../source/file-system.ts'
import type { Position } from '../tree/nodes.ts'

/** The content of a file that is known to be there. */
export function readBytes(path: string, at: Position, limits: Limits): Buffer {
  const { fs } = fileSystem as FileSystem
  if (fs.statSync(path).size > limits.fileSize) throw limitError(at, limits, 'fileSize')
  try {
    return fs.readFileSync(path)
  } catch (error) {
    throw unreadableError(path, at, error)
  }
}

export function unreadableError(path: string, at: Position, error: unknown): MauError {
  return errorAt(at, 'unreadable-file', `Cannot read "${path}": ${(error as NodeJS.ErrnoException).code}.`)
}
