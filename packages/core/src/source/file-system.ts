import type * as Fs from 'node:fs'
import type * as Path from 'node:path'

// Asked for at run time, so that a bundler building for the browser has no Node import to trip over.
const process = globalThis.process as NodeJS.Process | undefined

export interface FileSystem {
  fs: typeof Fs
  path: typeof Path
}

/** The file system, where there is one. */
export const fileSystem: FileSystem | undefined = process?.getBuiltinModule && {
  fs: process.getBuiltinModule('node:fs'),
  path: process.getBuiltinModule('node:path'),
}

/** A path as people like to read it: from the working directory, when it lies inside. */
export function shortPath(file: string): string {
  if (!fileSystem?.path.isAbsolute(file)) return file
  const relative = fileSystem.path.relative('.', file)
  return relative.startsWith('..') || relative === '' ? file : relative
}

export function realPath(path: string): string | undefined {
  try {
    return fileSystem?.fs.realpathSync.native(path)
  } catch {
    return undefined
  }
}

export function statOf(path: string): Fs.Stats | undefined {
  try {
    return fileSystem?.fs.statSync(path, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false
}

export function isFolder(path: string): boolean {
  return statOf(path)?.isDirectory() ?? false
}

/** Whether a path is the folder, or lies anywhere under it. */
export function liesIn(folder: string, file: string): boolean {
  const { path } = fileSystem as FileSystem
  // The usual case, and far quicker.
  if (file.startsWith(folder + path.sep) && !file.includes('..')) return true
  const way = path.relative(folder, file)
  return way.split(path.sep)[0] !== '..' && !path.isAbsolute(way)
}

/** None for a folder that cannot be read. */
export function namesIn(folder: string): string[] {
  try {
    return fileSystem?.fs.readdirSync(folder) ?? []
  } catch {
    return []
  }
}
