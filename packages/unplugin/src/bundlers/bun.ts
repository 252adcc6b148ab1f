import { dirname } from 'node:path'
import { MauError } from '@mau-js/core'
import type { PluginOptions } from '../options.ts'
import type { Bundler } from '../project/bundler.ts'
import { Project } from '../project/project.ts'
import { idPattern, isLivePath, requestOf, splitId } from '../request.ts'
import { BY_PATH } from '../workshop/build.ts'
import { liveLoaderOf, withInlineMap } from './inline-map.ts'
import { Warnings } from './warnings.ts'

interface Filter {
  filter: RegExp
  namespace?: string
}

/** What we use of Bun's plugin builder. Its runtime has no `config` and no `onEnd`. */
export interface BunBuilder {
  config?: object
  onResolve(filter: Filter, resolve: (found: { path: string; importer: string }) => object | undefined): unknown
  onLoad(filter: Filter, load: (found: { path: string }) => Promise<object | undefined>): unknown
  onEnd?(end: () => void): unknown
}

declare const Bun: {
  resolveSync(path: string, from: string): string
  resolve(path: string, from: string): Promise<string>
}

/** Bun's own hooks, since it drops a query unless the module is in a namespace. */
export function setUpBun(options: PluginOptions, build: BunBuilder): void {
  const project = new Project(options, { root: process.cwd(), watching: false, imports: BY_PATH })
  const warnings = new Warnings()
  const bundler: Bundler = {
    watch() {},
    warn(warning, fails) {
      if (warnings.add(warning, fails)) console.warn(`warn: ${warning}`)
    },
    canResolve: (specifier, importer) => Bun.resolve(specifier, dirname(importer)).then(Boolean, () => false),
    declareAsset: (name, file) => `import ${name} from ${JSON.stringify(file)} with { type: 'file' }`,
  }

  async function load({ path }: { path: string }) {
    const request = requestOf(path)
    try {
      const loaded = request && (await project.load(request, bundler))
      return loaded && { contents: withInlineMap(loaded), loader: liveLoaderOf(path) }
    } catch (error) {
      throw error instanceof MauError ? new Error(String(error)) : error
    }
  }

  const filter = idPattern(options)
  build.onResolve({ filter }, ({ path: id, importer }) => {
    const [path, query] = splitId(id)
    if (isLivePath(id)) return { path: id }
    if (query === '' || !requestOf(id)) return undefined
    return { path: Bun.resolveSync(path, dirname(importer)) + query, namespace: 'mau' }
  })
  build.onLoad({ filter }, load)
  build.onLoad({ filter: /./, namespace: 'mau' }, load)
  if (!build.config) return
  build.onEnd?.(() => {
    const failure = warnings.takeFailure()
    if (failure) throw new Error(failure)
  })
}
