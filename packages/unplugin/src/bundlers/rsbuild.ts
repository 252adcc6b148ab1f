import { resolve } from 'node:path'
import type { PluginOptions } from '@mau-js/compiler/internal/host'
import { createRspackPlugin } from 'unplugin'
import { webpackPlugin } from './webpack/plugin.ts'

/** What we use of the API that Rsbuild gives its plugins. */
interface RsbuildApi {
  context: { rootPath: string }
  getNormalizedConfig(): { server: { base: string; publicDir: readonly { name: string }[] } }
  modifyRspackConfig(modify: (config: { plugins?: unknown[] }) => void): void
}

export interface RsbuildPlugin {
  name: string
  setup(api: unknown): void
}

/** Rspack's plugin, and what Rsbuild knows of where the site is served. */
export function rsbuildPlugin(options: PluginOptions): RsbuildPlugin {
  return {
    name: 'mau',
    setup(api: RsbuildApi) {
      api.modifyRspackConfig((config) => {
        const { base, publicDir } = api.getNormalizedConfig().server
        const host = { base, publicFolder: publicDir[0] && resolve(api.context.rootPath, publicDir[0].name) }
        config.plugins = [...(config.plugins ?? []), createRspackPlugin(() => webpackPlugin(options, { host }))()]
      })
    },
  }
}
