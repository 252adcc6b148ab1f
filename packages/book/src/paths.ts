import { relative, resolve, sep } from 'node:path'

/** With slashes on every system. */
export function pathFrom(folder: string, file: string): string {
  return relative(folder, resolve(folder, file)).replaceAll(sep, '/')
}
