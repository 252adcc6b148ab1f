import { fileURLToPath } from 'node:url'
import { withSlashes } from '@mau-js/compiler/internal/host'

/** A file of the runtime folder, which the site's Vite bundles. */
export function runtimeFile(name: string): string {
  return withSlashes(fileURLToPath(new URL(`./runtime/${name}`, import.meta.url)))
}
