import { fileURLToPath } from 'node:url'
import { checkOptions, type PluginOptions } from '@mau-js/compiler/internal/host'
import type { AstroIntegration, ContentEntryType, HookParameters } from 'astro'
import { writeCopyScript } from './copy-script.ts'
import type { DocsTheme } from './docs-theme.ts'
import { removeUnusedOriginals } from './images.ts'
import { tolerantLoaders } from './loaders.ts'
import { expectNewEntries } from './new-entries.ts'
import { Site } from './site.ts'
import { warnOfDroppedDocs } from './starlight/dropped-docs.ts'

export { defineConfig, type NodeProps } from 'unplugin-mau'
export type { MauInstance } from './module.ts'

/** In Astro a document is always an Astro component. */
export type AstroOptions = Omit<PluginOptions, 'mode' | 'framework'>

/** Astro gives these to every integration, and leaves them out of its types. */
type Setup = HookParameters<'astro:config:setup'> & {
  addPageExtension(extension: string): void
  addContentEntryType(type: ContentEntryType): void
}

const ENTRY_TYPES = `declare module 'astro:content' {
  interface Render {
    '.mau': Promise<{
      Content: import('astro').MarkdownInstance<{}>['Content']
      headings: import('astro').MarkdownHeading[]
      remarkPluginFrontmatter: Record<string, unknown>
    }>
  }
}
`

export default function mau(options: AstroOptions = {}): AstroIntegration {
  checkOptions(options)
  let site: Site
  let theme: DocsTheme | undefined
  let prerenders = true
  let isStatic = true
  return {
    name: 'astro-mau',
    hooks: {
      'mau:theme'(given: DocsTheme) {
        theme = given
      },
      'astro:config:setup'(setup) {
        const { config, command, addPageExtension, addContentEntryType, updateConfig, createCodegenDir, logger } =
          setup as Setup
        site = new Site(options, config, writeCopyScript(createCodegenDir()))
        const logError = command === 'dev' ? (text: string) => logger.error(text) : undefined
        if (command === 'dev') expectNewEntries(createCodegenDir())
        addPageExtension('.mau')
        addContentEntryType({
          extensions: ['.mau'],
          getEntryInfo: ({ fileUrl }) => site.entryOf(fileUrl, command === 'build', logError),
          // Without this, an entry's Content is empty.
          contentModuleTypes: ENTRY_TYPES,
        })
        const plugins = [...site.vitePlugins, ...(logError ? [tolerantLoaders()] : [])]
        // Astro may have a Vite of its own, with other types.
        updateConfig({ vite: { plugins: plugins as never[], ssr: { noExternal: ['astro-mau'] } } })
      },
      'astro:config:done'({ config, injectTypes, logger }) {
        site.config = config
        site.theme = theme
        if (!theme) warnOfDroppedDocs(config, logger)
        isStatic = !config.adapter
        prerenders = config.output !== 'server'
        injectTypes({ filename: 'client.d.ts', content: '/// <reference types="astro-mau/client" />\n' })
      },
      'astro:route:setup'({ route }) {
        // Astro looks for "export const prerender" in a page's text, and would find it in a source block.
        if (route.component.endsWith('.mau')) route.prerender = prerenders
      },
      'astro:server:setup': () => site.shareStore(),
      'astro:build:start': () => site.shareStore(),
      'astro:build:done'({ dir }) {
        // What a server will mention cannot be known.
        if (isStatic) removeUnusedOriginals(site.images, fileURLToPath(dir), site.config.build.assets)
      },
    },
  }
}
