import { checkOptions, type PluginOptions } from '@mau-js/compiler/internal/host'
import { vitePressPlugins } from './plugins.ts'
import type { UserConfig } from './types.ts'

/** In VitePress a document is always shown by Vue. */
export type VitePressOptions = Omit<PluginOptions, 'framework'>

/** Makes the `.mau` files of a VitePress site its pages: `export default withMau(defineConfig({ … }))`. */
export function withMau<Config extends object>(config: Config, options: VitePressOptions = {}): Config {
  checkOptions(options)
  if (typeof config === 'function')
    return (async (env: unknown) => withMau(await (config as (env: unknown) => object)(env), options)) as Config
  if (config instanceof Promise) return config.then((resolved) => withMau(resolved, options)) as Config

  const { vite, themeConfig }: UserConfig = config
  const plugins = vite?.plugins ?? []
  if ((plugins as { name?: string }[]).flat(9).some((plugin) => plugin?.name === 'mau'))
    throw new Error(
      'withMau() adds the plugin mau() by itself. Take it out of "vite.plugins", and give its options to withMau(config, options).',
    )
  // The search keeps hold of its options before any plugin runs, so the object must be there for ours to add to.
  const search = { ...themeConfig?.search, options: { ...themeConfig?.search?.options } }
  return {
    ...config,
    ...(searchProviderOf(config) === 'local' && { themeConfig: { ...themeConfig, search } }),
    vite: { ...vite, plugins: [...plugins, ...vitePressPlugins(options)] },
  }
}

function searchProviderOf({ themeConfig, extends: base }: UserConfig): string | undefined {
  return themeConfig?.search?.provider ?? (base && searchProviderOf(base))
}
