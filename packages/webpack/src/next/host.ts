import { readFileSync } from 'node:fs'
import { basename, dirname, extname, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { react } from '@mau-js/compiler/internal/frameworks'
import { digestOf, type Host, livePath, type PluginOptions, relativeSpecifier } from '@mau-js/compiler/internal/host'
import { DocumentLoader, type Loader, type Publisher } from 'unplugin-mau/internal/webpack'

/** What `withMau` tells the loader. */
export interface Site {
  options: PluginOptions
  basePath: string
  /** Next.js keeps a loader's results for as long as its options stay the same. */
  version: string
  /** Under webpack: where to write the files that a document publishes, and where they are then served. */
  assets?: { folder: string; url: string }
}

const BOUNDARY = fileURLToPath(new URL('./client-boundary.js', import.meta.url))
const STYLESHEET = fileURLToPath(new URL('./stylesheet.js', import.meta.url))
/** Else a server component's import of CSS would be one for the page's own styles. */
const AS_SHARED = "{ 'turbopack-transition': 'next-shared' }"
const AS_CLIENT = "{ 'turbopack-transition': 'next-ecmascript-client-reference' }"

/** In Next.js, pages are server components, and live blocks are client components. */
export function nextDocuments(site: Site, root: string): Pick<DocumentLoader, 'load'> {
  const documents = new DocumentLoader(site.options, { host: hostOf(site, root), publisher: publisherOf(site) })
  return {
    async load(loader, source) {
      const query = new URLSearchParams(loader.resourceQuery)
      const target = query.get('mau-client')
      return target === null ? documents.load(loader, source) : { code: boundary(target, query, loader, site) }
    },
  }
}

function hostOf({ basePath }: Site, root: string): Partial<Host> {
  const throughBoundary = (path: string, from: string, more = {}) => {
    const query = new URLSearchParams({ 'mau-client': relativeSpecifier(path, BOUNDARY), ...more })
    return `${relativeSpecifier(BOUNDARY, from)}?${query}`
  }
  return {
    base: basePath,
    publicFolder: join(root, 'public'),
    // Next.js renders a server component again, and keeps the state of the client components in it.
    hot: undefined,
    framework: { ...react, imports: (runtime) => `import { createPage } from ${runtime('react-server.js')}` },
    router: { links: (runtime) => `import { Links as _Links } from ${runtime('routers/next.js')}` },
    imports: {
      file: relativeSpecifier,
      shown: throughBoundary,
      live: (from, block, language) => throughBoundary(from, from, { block, language }),
    },
  }
}

function publisherOf({ assets }: Site): Publisher {
  if (!assets) return { declareAsset: declareForTurbopack, outputOf: () => undefined }
  // webpack would leave a file that only the server imports among the server's own.
  return {
    declareAsset: (name, file) => `const ${name} = ${JSON.stringify(assets.url + hashedName(file))}`,
    outputOf: (file) => assets.folder + hashedName(file),
  }
}

function declareForTurbopack(name: string, file: string, from: string): string {
  if (!/\.(?:s?css|sass)$/i.test(file))
    return `import ${name} from ${JSON.stringify(`${relativeSpecifier(file, from)}?mau-asset`)}`
  const query = new URLSearchParams({ 'mau-stylesheet': relativeSpecifier(file, STYLESHEET) })
  return `import ${name} from ${JSON.stringify(`${relativeSpecifier(STYLESHEET, from)}?${query}`)} with ${AS_SHARED}`
}

/** The bytes, if the loader is asked for a linked stylesheet. */
export function linkedStylesheet(loader: Loader): Buffer | undefined {
  const target = new URLSearchParams(loader.resourceQuery).get('mau-stylesheet')
  if (target === null || basename(loader.resourcePath) !== basename(STYLESHEET)) return undefined
  const file = resolve(dirname(STYLESHEET), target)
  loader.addDependency(file)
  return readFileSync(file)
}

function hashedName(file: string): string {
  const extension = extname(file)
  const name = `${basename(file, extension)}.${digestOf(readFileSync(file)).slice(0, 8)}${extension}`
  return name.replace(/[^\w.-]/g, '_')
}

/** Re-exports a file that a document shows, or one of its blocks, as a client component. */
function boundary(target: string, query: URLSearchParams, loader: Loader, site: Site): string {
  const [block, language] = [Number(query.get('block')), query.get('language')]
  const request = language ? `${target}?live=${block}&as=${language}` : target
  // This is what Turbopack turns 'use client' into, but there it would drop the query.
  if (!site.assets) return `export { default } from ${JSON.stringify(request)} with ${AS_CLIENT}\n`

  // Next.js makes the client component's name of this. See `tellBoundariesApart`.
  loader.resourcePath += loader.resourceQuery
  // The app's rules see the name before "!=!".
  const named = language ? `${livePath(target, block, language)}!=!${loader.loaders[loader.loaderIndex]?.request}!` : ''
  return `'use client'\nexport { default } from ${JSON.stringify(named + request)}\n`
}
