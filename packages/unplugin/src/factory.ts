import type { UnpluginFactory } from 'unplugin'
import { type BunBuilder, setUpBun } from './bundlers/bun.ts'
import { setUpEsbuild } from './bundlers/esbuild.ts'
import { RollupBuild } from './bundlers/rollup.ts'
import { ViteBuild } from './bundlers/vite.ts'
import { WebpackBuild } from './bundlers/webpack.ts'
import { checkOptions, type PluginOptions } from './options.ts'

/** Every bundler gets the same modules. They differ in how they watch, report and publish files. */
export const factory: UnpluginFactory<PluginOptions | undefined, false> = (options = {}, { framework }) => {
  checkOptions(options)
  switch (framework) {
    case 'vite':
      return new ViteBuild(options).plugin()
    case 'webpack':
    case 'rspack':
    case 'rsbuild':
      return new WebpackBuild(options).plugin()
    case 'esbuild':
      return { name: 'mau', esbuild: { setup: (build) => setUpEsbuild(options, build) } }
    case 'bun':
      return { name: 'mau', bun: { setup: (build: unknown) => setUpBun(options, build as BunBuilder) } }
    default:
      return new RollupBuild(options).plugin()
  }
}
