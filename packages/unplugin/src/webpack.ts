import type { PluginOptions } from '@mau-js/compiler/internal/host'
import { createWebpackPlugin } from 'unplugin'
import type { WebpackPluginInstance } from 'webpack'
import { factory } from './factory.ts'

const mau: (options?: PluginOptions) => WebpackPluginInstance = createWebpackPlugin(factory)

export * from './public.ts'
// The second name is what `require` returns.
export { mau as default, mau as 'module.exports' }
