import { join, resolve } from 'node:path'
import { isFile } from '@mau-js/core/internal/files'
import { foldersAround } from './packages.ts'

/** The nearest folder with a `package.json`: this one, or one above it. */
export function packageRootOf(start: string): string | undefined {
  return foldersAround(resolve(start)).find((folder) => isFile(join(folder, 'package.json')))
}
