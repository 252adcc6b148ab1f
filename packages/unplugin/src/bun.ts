import type { PluginOptions } from '@mau-js/compiler/internal/host'
import { createBunPlugin } from 'unplugin'
import { factory } from './factory.ts'

const mau: (options?: PluginOptions) => { name: string; setup(build: unknown): void | Promise<void> } =
  createBunPlugin(factory)

export * from './public.ts'
// The second name is what `require` returns.
export { mau as default, mau as 'module.exports' }
