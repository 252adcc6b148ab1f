import type { DocumentLoader, Loader } from 'unplugin-mau/internal/webpack'

/** What the loader before this one gave with its source. */
export type InputMap = Parameters<Loader['callback']>[2]

/** Answers one call of a loader. */
export function run(documents: Pick<DocumentLoader, 'load'>, loader: Loader, source: Buffer, map?: InputMap): void {
  const finish = loader.async()
  // With no loader before this one, the bytes are the file's own, and a module may be remembered by that file.
  const made = loader.loaderIndex < loader.loaders.length - 1 ? source : undefined
  documents
    .load(loader, made)
    .then(
      (loaded) => finish(null, loaded?.code ?? source, loaded ? loaded.map && { file: '', ...loaded.map } : map),
      finish,
    )
}
