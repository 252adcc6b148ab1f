import type { PluginOptions } from 'unplugin-mau'
import { checkOptions, type Loader, WebpackBuild } from 'unplugin-mau/internal/webpack'

const builds = new WeakMap<object, WebpackBuild>()
const NO_OPTIONS = {}

/** The loader, for webpack, Rspack and Turbopack. */
export default function mauLoader(this: Loader, source: Buffer): void {
  const finish = this.async()
  // With no loader before this one, the bytes are the file's own, and a module may be remembered by that file.
  const made = this.loaderIndex < this.loaders.length - 1 ? source : undefined
  buildFor(this)
    .load(this, made)
    .then((loaded) => finish(null, loaded?.code ?? source, loaded?.map && { file: '', ...loaded.map }), finish)
}

/** We decode the bytes ourselves, whatever their encoding. */
export const raw = true

function buildFor(loader: Loader): WebpackBuild {
  const options: PluginOptions = loader.getOptions()
  const key = Object.keys(options).length > 0 ? options : (loader._compiler ?? NO_OPTIONS)
  let build = builds.get(key)
  if (!build) {
    checkOptions(options)
    build = new WebpackBuild(options)
    builds.set(key, build)
  }
  return build
}
