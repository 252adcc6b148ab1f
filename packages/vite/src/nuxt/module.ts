import { resolve } from 'node:path'
import { vue } from '@mau-js/compiler/internal/frameworks'
import { checkOptions, type Host, type PluginOptions, type Router } from '@mau-js/compiler/internal/host'
import { pathsOfLink, vitePlugin } from 'unplugin-mau/internal/vite'
import { addToNitro } from './nitro.ts'
import { pageMeta } from './page-meta.ts'
import { Pages } from './pages.ts'
import { isServerRoute } from './server-routes.ts'
import type { Nitro, Nuxt } from './types.ts'

/** In Nuxt a component is always Vue's. */
export type NuxtOptions = Omit<PluginOptions, 'framework'>

const ROUTER: Router = {
  links: (runtime) => `import { Links as _Links } from ${runtime('routers/nuxt.js')}`,
  head: (runtime) => `import { useSeoMeta as _useSeoMeta } from '#app'
import { headWith as _headWith } from ${runtime('routers/nuxt.js')}
const _Head = /*@__PURE__*/_headWith(_useSeoMeta)`,
}

function setUp(inline: NuxtOptions | undefined, given: object): void {
  const nuxt = given as Nuxt
  const { rootDir, dir, app } = nuxt.options
  const options = { ...nuxt.options.mau, ...inline }
  checkOptions(options)

  const pages = new Pages(nuxt)
  // Vite's own root is app/, and its base is where the scripts are.
  const site: Partial<Host> = {
    root: rootDir,
    base: app.baseURL,
    publicFolder: resolve(rootDir, dir.public),
    isPage: (file) => pages.has(file),
    routeOf: ({ file, byOption }) => byOption() ?? pages.routeOf(file),
  }
  let nitro: Nitro
  nuxt.hook('nitro:init', (made) => {
    nitro = made
  })
  const router: Router = {
    ...ROUTER,
    isRoute: (file) => pages.has(file),
    needsPageLoad: (href, from) =>
      pathsOfLink(href, pages.routeOf(from), pages.paths).some((path) => isServerRoute(path, nitro)),
  }
  const plugin = vitePlugin(options, { host: () => ({ ...site, framework: vue, router }) })
  nuxt.hook('vite:extend', ({ config }) => {
    config.plugins = [pageMeta(plugin.api.project), plugin, ...(config.plugins ?? [])]
  })
  addToNitro(nuxt, () => nitro, options, site)

  const types = options.mode === 'component' ? 'vite-plugin-mau/client/component' : 'vite-plugin-mau/client'
  nuxt.hook('prepare:types', ({ references }) => void references.push({ types }))
  nuxt.hook('nitro:prepare:types', ({ references }) => void references.push({ types: 'vite-plugin-mau/client' }))
}

/** A Nuxt module. Its options go under `mau` in nuxt.config. */
const mau = Object.assign(setUp, { getMeta: async () => ({ name: 'vite-plugin-mau', configKey: 'mau' }) })

export default mau
