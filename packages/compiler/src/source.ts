import { readFileSync } from 'node:fs'
import { errorAt, startOfFile } from '@mau-js/core/internal/diagnostics'
import type { FileAccessOptions } from '@mau-js/core/internal/files'

/** What an editor has of a document, else what the disk has. */
export function sourceOf(file: string, { watch, unsaved }: FileAccessOptions): string | Uint8Array {
  watch?.(file)
  try {
    return unsaved?.(file) ?? readFileSync(file)
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    const start = startOfFile(file)
    if (code === 'ENOENT') throw errorAt(start, 'missing-file', 'This document does not exist.')
    throw errorAt(start, 'unreadable-file', `This document cannot be read: ${code}.`)
  }
}
