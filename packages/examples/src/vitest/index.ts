import type { Plugin } from 'vitest/config'
import { Session, type VitestOptions } from './session.ts'

export type { VitestOptions }

/** Makes a test file of each document that has `#test` blocks. It also takes the options of `vite-plugin-mau`. */
export default function examples(options: VitestOptions = {}): Plugin {
  let session: Session | undefined
  return {
    name: 'mau:examples',
    enforce: 'pre',
    async configureVitest({ project, vitest }) {
      session = await Session.start(project, options)
      // Test files are no part of the coverage.
      vitest.config.coverage.exclude?.push('**/*.mau', '**/*.mau\\?*', '**/*\\?mau-example=*')
    },
    resolveId: {
      order: 'pre',
      async handler(specifier, importer, how) {
        if (!session || importer === undefined) return undefined
        if (session.isExample(specifier)) return specifier
        const path = session.relativeImport(specifier, importer)
        if (path !== undefined && session.isExample(path)) return path
        if (path === undefined && !specifier.endsWith('.mau')) return undefined
        const found = await this.resolve(path ?? specifier, importer, { ...how, skipSelf: true })
        // Whoever imports a document wants its page. Vite gives index.html as the importer of a test file.
        const wantsPage = found && session.isTestFile(found.id) && !importer.endsWith('index.html')
        return wantsPage ? `${found.id}?page` : found
      },
    },
    load: {
      // Before the plugin that makes pages of the same files.
      order: 'pre',
      handler(id) {
        return session?.load(id, this)
      },
    },
  }
}
