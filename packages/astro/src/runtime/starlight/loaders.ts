// Stands in for Starlight's own loaders, whose list of extensions is fixed.
import { glob, type Loader } from 'astro/loaders'

export * from '@astrojs/starlight/loaders'

export type GenerateId = NonNullable<Parameters<typeof glob>[0]['generateId']>

const EXTENSIONS = ['markdown', 'mdown', 'mkdn', 'mkd', 'mdwn', 'md', 'mdx', 'mau']

export function docsLoader({ generateId }: { generateId?: GenerateId } = {}): Loader {
  return {
    name: 'starlight-docs-loader',
    load(context) {
      const { integrations, srcDir } = context.config
      const hasMarkdoc = integrations.some(({ name }) => name === '@astrojs/markdoc')
      const pattern = `**/[^_]*.{${hasMarkdoc ? [...EXTENSIONS, 'mdoc'] : EXTENSIONS}}`
      // Links follow the ids.
      for (const { hooks } of integrations)
        (hooks['mau:docs-ids'] as ((ids?: GenerateId) => void) | undefined)?.(generateId)
      return glob({ base: new URL('content/docs/', srcDir), pattern, generateId }).load(context)
    },
  }
}
