import type { PluginOptions } from '@mau-js/compiler/internal/host'
import type { RspackPluginInstance } from '@rspack/core'
import { createRspackPlugin } from 'unplugin'
import { factory } from './factory.ts'

const mau: (options?: PluginOptions) => RspackPluginInstance = createRspackPlugin(factory)

export * from './public.ts'
// The second name is what `require` returns.
export { mau as default, mau as 'module.exports' }
