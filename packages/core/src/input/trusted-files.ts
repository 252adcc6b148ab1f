import { errorAt, type Warn } from '../diagnostics/diagnostic.ts'
import { didYouMean } from '../diagnostics/nearest.ts'
import type { Settings } from '../options/settings.ts'
import { type FileSystem, fileSystem, isFile, isFolder, shortPath } from '../source/file-system.ts'
import type { SourceFile } from '../source/source-file.ts'
import type { Position } from '../tree/nodes.ts'
import { readBytes } from './bytes.ts'
import { decode } from './decode.ts'

export interface FileReading extends Pick<Settings, 'encoding' | 'limits'> {
  warn: Warn
  watch?: ((path: string) => void) | undefined
}

/** Reads a file that the options name. Unlike one that a document names, it may lie anywhere, also under `safe`. */
export function readTrustedFile(file: string, at: Position, reading: FileReading): SourceFile {
  return decode(readTrustedBytes(file, at, reading), { file, encoding: reading.encoding, warn: reading.warn })
}

export function readTrustedBytes(file: string, at: Position, { limits, watch }: Omit<FileReading, 'warn'>): Buffer {
  fileSystemFor(file, at)
  watch?.(file)
  if (!isFile(file)) throw errorAt(at, 'missing-file', `Cannot find the file "${shortPath(file)}".`, nearestFile(file))
  return readBytes(file, at, limits)
}

export function fileSystemFor(file: string, at: Position): FileSystem {
  if (fileSystem) return fileSystem
  throw errorAt(at, 'no-file-system', `"${file}" cannot be read here, because there is no file system.`)
}

export function nearestFile(missing: string): string | undefined {
  const { fs, path } = fileSystem as FileSystem
  const folder = path.dirname(missing)
  return isFolder(folder) ? didYouMean(path.basename(missing), fs.readdirSync(folder)) : undefined
}
