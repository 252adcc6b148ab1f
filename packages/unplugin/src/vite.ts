import type { PluginOptions } from '@mau-js/compiler/internal/host'
import { createVitePlugin } from 'unplugin'
import type { Plugin } from 'vite'
import { factory } from './factory.ts'

const mau = createVitePlugin(factory) as (options?: PluginOptions) => Plugin

export * from './public.ts'
// The second name is what `require` returns.
export { mau as default, mau as 'module.exports' }
