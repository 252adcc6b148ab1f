import { checkOptions, type PluginOptions } from '@mau-js/compiler/internal/host'
import type { UnpluginFactory } from 'unplugin'
import { type BunBuilder, setUpBun } from './bundlers/bun.ts'
import { setUpEsbuild } from './bundlers/esbuild.ts'
import { rollupPlugin } from './bundlers/rollup/plugin.ts'
import { vitePlugin } from './bundlers/vite/plugin.ts'
import { webpackPlugin } from './bundlers/webpack/plugin.ts'

/** Every bundler gets the same modules. They differ in how they watch, report and publish files. */
export const factory: UnpluginFactory<PluginOptions | undefined, false> = (options = {}, { framework }) => {
  checkOptions(options)
  switch (framework) {
    case 'vite':
      return { name: 'mau', vite: vitePlugin(options) }
    case 'webpack':
    case 'rspack':
    case 'rsbuild':
      return webpackPlugin(options)
    case 'esbuild':
      return { name: 'mau', esbuild: { setup: (build) => setUpEsbuild(options, build) } }
    case 'bun':
      return { name: 'mau', bun: { setup: (build: unknown) => setUpBun(options, build as BunBuilder) } }
    default:
      return rollupPlugin(options)
  }
}
