import type { Plugin } from 'rolldown'
import { createRolldownPlugin } from 'unplugin'
import { factory } from './factory.ts'
import type { PluginOptions } from './options.ts'

const mau = createRolldownPlugin(factory) as (options?: PluginOptions) => Plugin

export * from './public.ts'
// The second name is what `require` returns.
export { mau as default, mau as 'module.exports' }
