import { checkOptions, type PluginOptions } from '@mau-js/compiler/internal/host'
import { type RsbuildPlugin, rsbuildPlugin } from './bundlers/rsbuild.ts'

function mau(options: PluginOptions = {}): RsbuildPlugin {
  checkOptions(options)
  return rsbuildPlugin(options)
}

export * from './public.ts'
// The second name is what `require` returns.
export { mau as default, mau as 'module.exports' }
