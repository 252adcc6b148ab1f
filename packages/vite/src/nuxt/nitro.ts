import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, isAbsolute, join } from 'node:path'
import { digestOf, type Host, type PluginOptions } from '@mau-js/compiler/internal/host'
import { ASSET_ID, fileOfAsset, rollupPlugin } from 'unplugin-mau/internal/vite'
import type { Plugin, Rollup } from 'vite'
import type { Nitro, Nuxt } from './types.ts'

/** Under the site's base. */
const ASSETS = '_mau'

/** Server routes are a Rollup build of their own, whose output no browser can fetch. */
export function addToNitro(nuxt: Nuxt, nitro: () => Nitro, options: PluginOptions, site: Partial<Host>): void {
  const { dev, buildDir, app } = nuxt.options
  const served = join(buildDir, ASSETS)
  const url = `${(app.cdnURL || app.baseURL).replace(/\/$/, '')}/${ASSETS}/`

  const assets: Plugin = {
    name: 'mau:nitro-assets',
    buildStart: {
      order: 'post',
      sequential: true,
      async handler() {
        // Nitro lists the public files early in its build, and serves no others.
        if (!dev)
          await loadAll(this, [...nitro().scannedHandlers.map(({ handler }) => handler), ...nitro().options.plugins])
      },
    },
    load(id) {
      if (!ASSET_ID.test(id)) return undefined
      const file = fileOfAsset(id)
      this.addWatchFile(file)
      const name = publish(file, dev ? served : join(nitro().options.output.publicDir, ASSETS))
      return `export default ${JSON.stringify(url + name)}`
    },
  }
  nuxt.hook('nitro:config', (config) => {
    if (dev) config.publicAssets = [...(config.publicAssets ?? []), { dir: served, baseURL: `/${ASSETS}` }]
    const plugins = [assets, rollupPlugin({ ...options, mode: 'html' }, site), config.rollupConfig?.plugins ?? []]
    config.rollupConfig = { ...config.rollupConfig, plugins: plugins.flat() }
  })
}

function publish(file: string, folder: string): string {
  const bytes = readFileSync(file)
  const name = `${digestOf(bytes).slice(0, 8)}-${basename(file).replace(/[^\w.-]/g, '_')}`
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, name), bytes)
  return name
}

/** Loads these modules and all that they import of the app's own code and of documents. */
async function loadAll(context: Rollup.PluginContext, entries: string[]): Promise<void> {
  const isWanted = (id: string) =>
    ASSET_ID.test(id) || (isAbsolute(id) && (id.includes('.mau') || !id.includes('node_modules')))
  const ids = new Set(entries)
  for (const id of ids) {
    if (!isWanted(id)) continue
    const { importedIds, dynamicallyImportedIds } = await context.load({ id, resolveDependencies: true })
    for (const imported of [...importedIds, ...dynamicallyImportedIds]) ids.add(imported)
  }
}
