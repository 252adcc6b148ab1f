import type { Loader, WebpackBuild } from 'unplugin-mau/internal/webpack'

/** Answers one call of a loader. */
export function run(build: WebpackBuild, loader: Loader, source: Buffer): void {
  const finish = loader.async()
  // With no loader before this one, the bytes are the file's own, and a module may be remembered by that file.
  const made = loader.loaderIndex < loader.loaders.length - 1 ? source : undefined
  build
    .load(loader, made)
    .then((loaded) => finish(null, loaded?.code ?? source, loaded?.map && { file: '', ...loaded.map }), finish)
}
