import { readFileSync } from 'node:fs'
import { basename, extname } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { PluginOptions } from 'unplugin-mau'
import {
  type Build,
  type Bundler,
  digestOf,
  type Loader,
  livePath,
  react,
  relativeSpecifier,
  WebpackBuild,
} from 'unplugin-mau/internal/webpack'

/** What `withMau` tells the loader. */
export interface Site {
  options: PluginOptions
  basePath: string
  /** Next.js keeps a loader's results for as long as its options stay the same. */
  version: string
  /** Under webpack: where to write the files that a document publishes, and where they are then served. */
  assets?: { folder: string; address: string }
}

const BOUNDARY = fileURLToPath(new URL('./client-boundary.js', import.meta.url))
const AS_CLIENT = "{ 'turbopack-transition': 'next-ecmascript-client-reference' }"

/** A build by Next.js: pages are server components, and live blocks are client components. */
export class NextBuild extends WebpackBuild {
  readonly #site: Site

  constructor(site: Site) {
    super(site.options)
    this.#site = site
  }

  override async load(loader: Loader, source?: Uint8Array) {
    const query = new URLSearchParams(loader.resourceQuery)
    const target = query.get('mau-client')
    if (target === null) return super.load(loader, source)
    return { code: this.#boundary(target, query, loader), map: undefined }
  }

  protected override buildOf(loader: Loader): Build {
    const throughBoundary = (path: string, from: string, more = {}) => {
      const query = new URLSearchParams({ 'mau-client': relativeSpecifier(path, BOUNDARY), ...more })
      return `${relativeSpecifier(BOUNDARY, from)}?${query}`
    }
    return {
      ...super.buildOf(loader),
      base: this.#site.basePath,
      // Next.js renders a server component again, and keeps the state of the client components in it.
      hot: undefined,
      framework: { ...react, imports: (runtime) => `import { createPage } from ${runtime('react-server.js')}` },
      imports: {
        file: relativeSpecifier,
        shown: throughBoundary,
        live: (from, block, language) => throughBoundary(from, from, { block, language }),
      },
    }
  }

  protected override bundler(loader: Loader): Bundler {
    const { assets } = this.#site
    const declareAsset = (name: string, file: string) => {
      if (!assets)
        return `import ${name} from ${JSON.stringify(`${relativeSpecifier(file, loader.resourcePath)}?mau-asset`)}`
      // webpack would leave a file that only the server imports among the server's own.
      const content = readFileSync(file)
      const extension = extname(file)
      const emitted = `${basename(file, extension)}.${digestOf(content).slice(0, 8)}${extension}`.replace(
        /[^\w.-]/g,
        '_',
      )
      loader.emitFile(assets.folder + emitted, content)
      return `const ${name} = ${JSON.stringify(assets.address + emitted)}`
    }
    return { ...super.bundler(loader), declareAsset }
  }

  /** Re-exports a file that a document shows, or one of its blocks, as a client component. */
  #boundary(target: string, query: URLSearchParams, loader: Loader): string {
    const [block, language] = [Number(query.get('block')), query.get('language')]
    const request = language ? `${target}?live=${block}&as=${language}` : target
    // This is what Turbopack turns 'use client' into, but there it would drop the query.
    if (!this.#site.assets) return `export { default } from ${JSON.stringify(request)} with ${AS_CLIENT}\n`

    // Next.js makes the client component's name of this. See `tellBoundariesApart`.
    loader.resourcePath += loader.resourceQuery
    // The app's rules see the name before "!=!".
    const named = language
      ? `${livePath(target, block, language)}!=!${loader.loaders[loader.loaderIndex]?.request}!`
      : ''
    return `'use client'\nexport { default } from ${JSON.stringify(named + request)}\n`
  }
}
