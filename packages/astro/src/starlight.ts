import { checkOptions } from '@mau-js/compiler/internal/host'
import type { AstroIntegration } from 'astro'
import type { DocsTheme } from './docs-theme.ts'
import astroMau, { type AstroOptions } from './index.ts'
import type { GenerateId } from './runtime/starlight/loaders.ts'
import { runtimeFile } from './runtime-file.ts'
import { blockCounter } from './starlight/code-cache.ts'
import { StarlightDocs } from './starlight/docs.ts'
import { mayShowMau, shareFunctions, withMauGrammar } from './starlight/expressive-code.ts'
import type { BlockSettings } from './starlight/theme.ts'
import type { StarlightConfig, StarlightPlugin } from './starlight/types.ts'

const LOADERS = '@astrojs/starlight/loaders'
const URLS = 'virtual:astro-mau/starlight'

export interface StarlightOptions extends AstroOptions {
  /** With `false`, Mau pages have Mau's own code blocks in Starlight's look, which build faster. Default: `true`. */
  expressiveCode?: boolean
}

/** Mau pages in Starlight: `starlight({ plugins: [mau()] })`. It adds `astro-mau` to a site that does not have it. */
export default function mau({ expressiveCode = true, ...options }: StarlightOptions = {}): StarlightPlugin {
  if (typeof expressiveCode !== 'boolean')
    throw new TypeError('The option "expressiveCode" must be true or false. Give its settings to starlight().')
  checkOptions(options)
  return {
    name: 'astro-mau',
    hooks: {
      'config:setup'({ config, astroConfig, command, addIntegration, updateConfig }) {
        const existing = astroConfig.integrations.find(({ name }) => name === 'astro-mau')
        if (existing && Object.keys(options).length > 0)
          throw new Error('The site has astro-mau in "integrations" too. Give the options there, or take that one out.')
        // In a server, such a block may be written at any moment.
        const hasGrammar = config.expressiveCode !== false && (command === 'dev' || mayShowMau(astroConfig.srcDir))
        if (hasGrammar) updateConfig({ expressiveCode: withMauGrammar(config.expressiveCode) })
        const integration = existing ?? astroMau(options)
        addIntegration(docsIntegration(config, integration, { expressiveCode, hasGrammar }))
        if (!existing) addIntegration(integration)
      },
    },
  }
}

function docsIntegration(
  starlight: StarlightConfig,
  { hooks }: AstroIntegration,
  blocks: BlockSettings,
): AstroIntegration {
  let docs: StarlightDocs
  const modules = {
    name: 'astro-mau:starlight',
    enforce: 'pre',
    resolveId: {
      filter: { id: new RegExp(`^(?:${LOADERS}|${URLS})$`) },
      handler(id: string, importer = '') {
        if (id === URLS) return `\0${URLS}`
        return id === LOADERS && !importer.startsWith(runtimeFile('')) ? runtimeFile('starlight/loaders.js') : undefined
      },
    },
    load: {
      filter: { id: new RegExp(`^\0${URLS}$`) },
      handler: () => `export default ${JSON.stringify(docs.urls)}`,
    },
  }
  return {
    name: 'astro-mau/starlight',
    hooks: {
      'astro:config:setup'({ config, command, addMiddleware, updateConfig }) {
        docs = new StarlightDocs(starlight, config, command === 'dev', blocks)
        const setTheme = hooks['mau:theme'] as (theme: DocsTheme) => void
        setTheme(docs)
        addMiddleware({ entrypoint: runtimeFile('starlight/middleware.js'), order: 'post' })
        const options = blocks.hasGrammar ? withMauGrammar(starlight.expressiveCode) : Object(starlight.expressiveCode)
        const plugins = [modules, blockCounter(), shareFunctions(options)] as never[]
        // Our runtime finds Starlight in the site, also from a package that is linked.
        updateConfig({ vite: { plugins, resolve: { dedupe: ['@astrojs/starlight'] } } })
      },
      'mau:docs-ids'(generateId: GenerateId | undefined) {
        docs.generateId = generateId
      },
    },
  }
}
