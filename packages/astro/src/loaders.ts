import { runtimeFile } from './runtime-file.ts'

const LOADERS = 'astro/loaders'

/** A Vite plugin that gives a site's content config the `glob` which goes on after a broken entry. */
export function tolerantLoaders() {
  return {
    name: 'astro-mau:loaders',
    enforce: 'pre',
    resolveId: {
      filter: { id: new RegExp(`^${LOADERS}$`) },
      handler: (id: string, importer = '') =>
        id === LOADERS && !importer.startsWith(runtimeFile('')) ? runtimeFile('loaders.js') : undefined,
    },
  }
}
