import { resolve } from 'node:path'
import { literal, type Project, splitId } from '@mau-js/compiler/internal/host'
import type { Plugin } from 'vite'

const META_ID = /\.mau\?macro=true/

/** Nuxt imports each page a second time, for its `definePageMeta`, which it would also find in a source block. */
export function pageMeta(project: () => Project | undefined): Plugin {
  return {
    name: 'mau:page-meta',
    enforce: 'pre',
    load: {
      filter: { id: META_ID },
      async handler(id) {
        // Every page's meta is in the app's entry, so it is kept small, and an error is left to the page itself.
        const opened = await project()?.open(resolve(splitId(id)[0]), async ({ compilation }) => compilation.document, {
          target: null,
        })
        const { layout, middleware } = opened?.value?.metadata ?? {}
        const given = Object.entries({ layout, middleware }).filter(([, value]) => value !== undefined)
        return {
          code: `definePageMeta(${literal(Object.fromEntries(given))})\n`,
          map: { mappings: '' },
          moduleType: 'js',
        }
      },
    },
  }
}
