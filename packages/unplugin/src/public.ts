// What every entry exports beside its plugin.
import type { PluginOptions } from '@mau-js/compiler/internal/host'

export type { NodeProps } from '@mau-js/compiler/internal/host'
export type { PluginOptions }

/** Gives `mau.config.ts` its types. */
export function defineConfig(options: Omit<PluginOptions, 'config'>): Omit<PluginOptions, 'config'> {
  return options
}
