import { readFileSync } from 'node:fs'
import { isBuiltin } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { digestOf, installedPackage, manifestIn } from '@mau-js/compiler/internal/host'
import { realPath, statOf } from '@mau-js/core/internal/files'
import type { ResultStore } from '@mau-js/core/internal/pipeline'
import type { Plugin } from 'vite'
import { type BlockStore, STORE } from '../runtime/starlight/block-store.ts'
import { ownVersion } from '../version.ts'

const PAGE_DATA = 'virtual:astro-mau/code-page-data'
const IMPORT = /\b(?:from|import|require)\s*\(?\s*(['"`])([^'"`\n]+)\1/g
/** Such a comment may import a package that is not installed. */
const TYPE_COMMENT = /@type \{[^}]*\}/g
const PACKAGE_NAME = /^(?:@[^/]+\/)?[^/]+/

/** Gives the pages that are rendered in this process a store for their blocks, if the code that renders them is known. */
export function shareBlockStore(store: ResultStore | undefined, root: string, languages: unknown): void {
  const code = store && renderingCode(root)
  const version = code && digestOf(JSON.stringify([ownVersion(), code, languages]))
  const shared: BlockStore | undefined =
    store && version
      ? { digestOf, get: (key) => store.get(version + key), set: (key, html) => store.set(version + key, html) }
      : undefined
  Reflect.set(globalThis, STORE, shared)
}

/**
 * The text of `ec.config.mjs` and of the files that it imports, and the versions of Expressive Code, of the packages
 * that those files import, and of all that these depend on. Nothing if some code has neither a text nor a version.
 */
function renderingCode(root: string): string[] | undefined {
  const found = new Map<string, string>()

  function addPackage(name: string, from: string): boolean {
    const folder = realPath(installedPackage(name, from) ?? join(from, 'node_modules', name))
    // One that is linked from a workspace is edited under one version.
    if (!folder?.includes('node_modules')) return false
    if (found.has(folder)) return true
    const { version, dependencies = {} } = manifestIn(folder) ?? {}
    found.set(folder, `${name}@${version}`)
    return Object.keys(dependencies).every((dependency) => addPackage(dependency, folder))
  }

  function addFile(file: string): boolean {
    if (found.has(file)) return true
    if (!statOf(file)?.isFile()) return false
    const text = readFileSync(file, 'utf8')
    found.set(file, text)
    if (file.endsWith('.json')) return true
    return [...text.replace(TYPE_COMMENT, '').matchAll(IMPORT)].every(([, , specifier = '']) => {
      if (specifier.startsWith('.')) return addFile(resolve(dirname(file), specifier))
      return isBuiltin(specifier) || addPackage(PACKAGE_NAME.exec(specifier)?.[0] ?? specifier, dirname(file))
    })
  }

  const starlight = realPath(installedPackage('@astrojs/starlight', root) ?? root) ?? root
  // Of its many dependencies, only Expressive Code shapes a block.
  found.set(starlight, String(manifestIn(starlight)?.version))
  const config = join(root, 'ec.config.mjs')
  const isKnown = addPackage('astro-expressive-code', starlight) && (!statOf(config) || addFile(config))
  return isKnown ? [...found.values()] : undefined
}

/** A Vite plugin. It finds the module in which Expressive Code counts a page's blocks, which that does not export. */
export function blockCounter(): Plugin {
  return {
    name: 'astro-mau:code-page-data',
    enforce: 'pre',
    resolveId: {
      filter: { id: new RegExp(`^${PAGE_DATA}$`) },
      async handler(id, importer) {
        if (id !== PAGE_DATA) return undefined
        let from = importer
        for (const step of ['@astrojs/starlight/components', 'astro-expressive-code/components', './page-data'])
          from &&= (await this.resolve(step, from))?.id
        const isUsable = from && readFileSync(from.replace(/\?.*/, ''), 'utf8').includes('export function getPageData')
        return isUsable ? from : `\0${PAGE_DATA}`
      },
    },
    load: {
      filter: { id: new RegExp(`^\0${PAGE_DATA}$`) },
      handler: (id) => (id === `\0${PAGE_DATA}` ? 'export const getPageData = () => ({})' : undefined),
    },
  }
}
