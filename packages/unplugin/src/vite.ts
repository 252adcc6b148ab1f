import { createVitePlugin } from 'unplugin'
import type { Plugin } from 'vite'
import { factory } from './factory.ts'
import type { PluginOptions } from './options.ts'

const mau = createVitePlugin(factory) as (options?: PluginOptions) => Plugin

export * from './public.ts'
// The second name is what `require` returns.
export { mau as default, mau as 'module.exports' }
