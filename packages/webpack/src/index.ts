import type { PluginOptions } from 'unplugin-mau'
import { checkOptions, type Loader, WebpackBuild } from 'unplugin-mau/internal/webpack'
import { run } from './run.ts'

const builds = new WeakMap<object, WebpackBuild>()
const turbopackKeys = new Map<string, object>()

/** The loader, for webpack, Rspack and Turbopack. */
export default function mauLoader(this: Loader, source: Buffer): void {
  run(buildFor(this), this, source)
}

/** We decode the bytes ourselves, whatever their encoding. */
export const raw = true

function buildFor(loader: Loader): WebpackBuild {
  const options: PluginOptions = loader.getOptions()
  const key = keyOf(options, loader)
  let build = builds.get(key)
  if (!build) {
    checkOptions(options)
    build = new WebpackBuild(options)
    builds.set(key, build)
  }
  return build
}

function keyOf(options: PluginOptions, { _compiler: compiler }: Loader): object {
  if (compiler) return Object.keys(options).length > 0 ? options : compiler
  // Turbopack's options are plain data, and a new object in each call.
  const text = JSON.stringify(options)
  const key = turbopackKeys.get(text) ?? options
  turbopackKeys.set(text, key)
  return key
}
