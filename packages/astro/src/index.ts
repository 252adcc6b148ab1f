import type { AstroIntegration, ContentEntryType, HookParameters } from 'astro'
import type { PluginOptions } from 'unplugin-mau'
import { checkOptions } from 'unplugin-mau/internal/astro'
import { AstroBuild } from './build.ts'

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
  let build: AstroBuild
  let prerenders = true
  return {
    name: 'astro-mau',
    hooks: {
      'astro:config:setup'(setup) {
        const { config, addPageExtension, addContentEntryType, updateConfig } = setup as Setup
        build = new AstroBuild(options, config)
        addPageExtension('.mau')
        addContentEntryType({
          extensions: ['.mau'],
          getEntryInfo: ({ fileUrl }) => build.entryOf(fileUrl),
          // Without this, an entry's Content is empty.
          contentModuleTypes: ENTRY_TYPES,
        })
        // Astro may have a Vite of its own, with other types.
        updateConfig({ vite: { plugins: [build.vitePlugin() as never], ssr: { noExternal: ['astro-mau'] } } })
      },
      'astro:config:done'({ config, injectTypes }) {
        build.config = config
        prerenders = config.output !== 'server'
        injectTypes({ filename: 'client.d.ts', content: '/// <reference types="astro-mau/client" />\n' })
      },
      'astro:route:setup'({ route }) {
        // Astro looks for "export const prerender" in a page's text, and would find it in a source block.
        if (route.component.endsWith('.mau')) route.prerender = prerenders
      },
    },
  }
}
