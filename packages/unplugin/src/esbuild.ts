import type { PluginOptions } from '@mau-js/compiler/internal/host'
import type { Plugin } from 'esbuild'
import { createEsbuildPlugin } from 'unplugin'
import { factory } from './factory.ts'

const mau: (options?: PluginOptions) => Plugin = createEsbuildPlugin(factory)

export * from './public.ts'
// The second name is what `require` returns.
export { mau as default, mau as 'module.exports' }
