import { writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { withSlashes } from '@mau-js/compiler/internal/host'
import { runtimeFile } from './runtime-file.ts'

/**
 * Writes the component that holds the script of the copy buttons and the tabs, and gives its path. It has to be in the site: Astro
 * cannot compile a file that shares no folder with it, as that of a linked package may not.
 */
export function writeCopyScript(folder: URL): string {
  const file = fileURLToPath(new URL('Copy.astro', folder))
  const script = `import { listenForCopies, syncTabs } from ${JSON.stringify(runtimeFile('copy.js'))}\nlistenForCopies()\nsyncTabs()`
  writeFileSync(file, `<script>\n${script}\n</script>\n`)
  return withSlashes(file)
}
