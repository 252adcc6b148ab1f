import { relative, resolve } from 'node:path'
import { urlOfPath } from '@mau-js/compiler/internal/host'
import type { ResolvedConfig } from 'vite'

/** The HTML files among the build's inputs, each with its route. */
export function htmlPagesOf(config: ResolvedConfig): Map<string, string> {
  const { root, build, environments } = config
  const client = environments?.client
  const inputs = [build.rollupOptions?.input, client?.build.rollupOptions?.input, client?.input]
  const files = inputs
    .flatMap((input) => (typeof input === 'object' ? Object.values(input) : (input ?? [])))
    .filter((input) => input.endsWith('.html'))
    .map((input) => resolve(root, input))
  return new Map(files.map((file) => [file, `/${urlOfPath(relative(root, file))}`]))
}
