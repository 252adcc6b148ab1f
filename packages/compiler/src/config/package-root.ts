import { dirname, join, resolve } from 'node:path'
import { isFile } from '@mau-js/core/internal/files'

/** The nearest folder with a `package.json`: this one, or one above it. */
export function packageRootOf(start: string): string | undefined {
  for (let folder = resolve(start); ; folder = dirname(folder)) {
    if (isFile(join(folder, 'package.json'))) return folder
    if (folder === dirname(folder)) return undefined
  }
}
