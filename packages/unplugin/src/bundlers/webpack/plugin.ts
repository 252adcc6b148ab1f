import type { PluginOptions } from '@mau-js/compiler/internal/host'
import type { UnpluginOptions } from 'unplugin'
import { idPatterns } from '../../ids.ts'
import { DocumentLoader, type Integration, type Loader } from './loader.ts'

/** For webpack and Rspack. */
export function webpackPlugin(options: PluginOptions, integration?: Integration): UnpluginOptions {
  const documents = new DocumentLoader(options, integration)
  return {
    name: 'mau',
    // First, whatever the order of the plugins: other loaders work on what this one gives.
    enforce: 'pre',
    load: {
      filter: { id: idPatterns(options) },
      async handler() {
        const native = this.getNativeBuildContext?.()
        const loader = native && 'loaderContext' in native ? native.loaderContext : undefined
        return loader && documents.load(loader as Loader)
      },
    },
  }
}
