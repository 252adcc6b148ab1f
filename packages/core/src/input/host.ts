import type * as Fs from 'node:fs'
import type * as Path from 'node:path'

// Asked for at run time, so that a bundler building for the browser has no Node import to trip over.
const process = globalThis.process as NodeJS.Process | undefined

export interface Host {
  fs: typeof Fs
  path: typeof Path
}

/** The file system, where there is one. */
export const host: Host | undefined = process?.getBuiltinModule && {
  fs: process.getBuiltinModule('node:fs'),
  path: process.getBuiltinModule('node:path'),
}

/** A path as people like to read it: from the working directory, when it lies inside. */
export function shortPath(file: string): string {
  if (!host?.path.isAbsolute(file)) return file
  const relative = host.path.relative('.', file)
  return relative.startsWith('..') || relative === '' ? file : relative
}
