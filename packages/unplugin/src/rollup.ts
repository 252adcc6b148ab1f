import type { PluginOptions } from '@mau-js/compiler/internal/host'
import type { Plugin } from 'rollup'
import { createRollupPlugin } from 'unplugin'
import { factory } from './factory.ts'

const mau = createRollupPlugin(factory) as (options?: PluginOptions) => Plugin

export * from './public.ts'
// The second name is what `require` returns.
export { mau as default, mau as 'module.exports' }
