// What every entry exports beside its plugin.
import type { PluginOptions } from './options.ts'

export type { NodeProps } from './components/types.ts'
export type { PluginOptions }

/** Gives `mau.config.ts` its types. */
export function defineConfig(options: Omit<PluginOptions, 'config'>): Omit<PluginOptions, 'config'> {
  return options
}
