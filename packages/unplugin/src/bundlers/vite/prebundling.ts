import { posix } from 'node:path'
import { withSlashes } from '@mau-js/compiler/internal/host'
import type { Plugin as EsbuildPlugin } from 'esbuild'
import type { Plugin as RolldownPlugin } from 'rolldown'
import type { UserConfig } from 'vite'
import { DOCUMENT_ID } from '../../ids.ts'

const NAME = 'mau:prebundling'
/** The server's own URL for a file. */
const EXTERNAL = /^\/@fs\//

function reexportOf(id: string): string {
  const specifier = JSON.stringify(posix.join('/@fs', withSlashes(id)))
  return `export * from ${specifier}\nexport { default } from ${specifier}\n`
}

const forRolldown: RolldownPlugin = {
  name: NAME,
  resolveId: { filter: { id: EXTERNAL }, handler: (id) => ({ id, external: 'absolute' }) },
  load: { filter: { id: DOCUMENT_ID }, handler: (id) => ({ code: reexportOf(id), moduleType: 'js' }) },
}

const forEsbuild: EsbuildPlugin = {
  name: NAME,
  setup(build) {
    build.onResolve({ filter: EXTERNAL }, ({ path }) => ({ path, external: true }))
    build.onLoad({ filter: DOCUMENT_ID }, ({ path, suffix }) => ({ contents: reexportOf(path + suffix) }))
  },
}

/** Keeps the documents that a dependency imports out of its pre-bundle, as Vite does with stylesheets, for us to load. */
export function optimizeDepsFor(usesRolldown: boolean): UserConfig['optimizeDeps'] {
  const options: object = usesRolldown
    ? { rolldownOptions: { plugins: [forRolldown] } }
    : { esbuildOptions: { plugins: [forEsbuild] } }
  return options
}
