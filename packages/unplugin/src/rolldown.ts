import type { PluginOptions } from '@mau-js/compiler/internal/host'
import type { Plugin } from 'rolldown'
import { createRolldownPlugin } from 'unplugin'
import { factory } from './factory.ts'

const mau = createRolldownPlugin(factory) as (options?: PluginOptions) => Plugin

export * from './public.ts'
// The second name is what `require` returns.
export { mau as default, mau as 'module.exports' }
