import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { statOf } from '@mau-js/core/internal/files'
import type { ResolvedConfig } from '../config/resolve.ts'

/** The documents under the root, by their paths, but for those in `node_modules` and in hidden folders. */
export function documentsOf({ root, includes, bundler }: ResolvedConfig): string[] {
  const found: string[] = []
  const search = (folder: string) => {
    for (const entry of entriesOf(folder)) {
      const { name } = entry
      if (name.startsWith('.') || name === 'node_modules') continue
      const path = join(folder, name)
      if (entry.isDirectory()) search(path)
      else if (
        (bundler.include || name.endsWith('.mau')) &&
        includes(path) &&
        (entry.isFile() || statOf(path)?.isFile())
      )
        found.push(path)
    }
  }
  search(root)
  return found.sort()
}

function entriesOf(folder: string) {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch {
    // A folder that may not be read holds no document that a build could read.
    return []
  }
}
