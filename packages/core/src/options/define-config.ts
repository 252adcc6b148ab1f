import type { MauOptions } from './options.ts'

/** The core hands these to the plugins without looking at them. */
export const PLUGIN_OPTIONS = [
  'include',
  'exclude',
  'mode',
  'framework',
  'components',
  'links',
  'images',
  'cache',
  'failOnWarning',
] as const

type AnyPluginOptions = Partial<Record<(typeof PLUGIN_OPTIONS)[number], unknown>>

/** Gives `mau.config.ts` its types. The type parameter gives the plugin's options exact ones. */
export function defineConfig<PluginOptions extends object = AnyPluginOptions>(
  config: MauOptions & NoInfer<PluginOptions>,
): MauOptions & PluginOptions {
  return config
}
