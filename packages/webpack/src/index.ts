import type { PluginOptions } from '@mau-js/compiler/internal/host'
import type { DocumentLoader, Loader } from 'unplugin-mau/internal/webpack'
import { type InputMap, run } from './run.ts'
import { importUnseen } from './unseen.ts'

const host = importUnseen('@mau-js/compiler/internal/host')
const plugin = importUnseen('unplugin-mau/internal/webpack')

const byOptions = new WeakMap<object, DocumentLoader>()
const turbopackKeys = new Map<string, object>()

/** The loader, for webpack, Rspack and Turbopack. */
export default function mauLoader(this: Loader, source: Buffer, map?: InputMap): void {
  run(documentsFor(this), this, source, map)
}

/** We decode the bytes ourselves, whatever their encoding. */
export const raw = true

function documentsFor(loader: Loader): DocumentLoader {
  const options: PluginOptions = loader.getOptions()
  const key = keyOf(options, loader)
  let documents = byOptions.get(key)
  if (!documents) {
    void host.checkOptions(options)
    documents = new plugin.DocumentLoader(options)
    byOptions.set(key, documents)
  }
  return documents
}

function keyOf(options: PluginOptions, { _compiler: compiler, rootContext }: Loader): object {
  if (compiler) return Object.keys(options).length > 0 ? options : compiler
  // Turbopack's options are plain data, and a new object in each call.
  const text = JSON.stringify([rootContext, options])
  const key = turbopackKeys.get(text) ?? options
  turbopackKeys.set(text, key)
  return key
}
