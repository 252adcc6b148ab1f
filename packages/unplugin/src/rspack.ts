import type { RspackPluginInstance } from '@rspack/core'
import { createRspackPlugin } from 'unplugin'
import { factory } from './factory.ts'
import type { PluginOptions } from './options.ts'

const mau: (options?: PluginOptions) => RspackPluginInstance = createRspackPlugin(factory)

export * from './public.ts'
// The second name is what `require` returns.
export { mau as default, mau as 'module.exports' }
