import { dirname } from 'node:path'
import { isError, isLivePath, type PluginOptions, Project, requestOf, splitId } from '@mau-js/compiler/internal/host'
import { idPatterns } from '../ids.ts'
import { textOf, Warnings } from './diagnostics.ts'
import { liveLoaderOf, withInlineMap } from './inline-map.ts'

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
  const project = new Project(options, {
    root: process.cwd(),
    declareAsset: (name, file) => `import ${name} from ${JSON.stringify(file)} with { type: 'file' }`,
  })
  const warnings = new Warnings()
  const resolveImport = (specifier: string, importer: string) =>
    Bun.resolve(specifier, dirname(importer)).catch(() => undefined)

  async function load({ path }: { path: string }) {
    const request = requestOf(path)
    const result = request && (await project.compile(request, { resolveImport }))
    if (!result) return undefined
    for (const warning of warnings.newAmong(result.diagnostics, project.failOnWarning))
      console.warn(`warn: ${textOf([warning])}`)
    const errors = result.diagnostics.filter(isError)
    if (errors.length > 0) throw new Error(textOf(errors))
    return { contents: withInlineMap(result), loader: liveLoaderOf(path) }
  }

  function resolve({ path: id, importer }: { path: string; importer: string }) {
    const [path, query] = splitId(id)
    if (isLivePath(id)) return { path: id }
    if (query === '' || !requestOf(id)) return undefined
    return { path: Bun.resolveSync(path, dirname(importer)) + query, namespace: 'mau' }
  }

  for (const filter of idPatterns(options)) {
    build.onResolve({ filter }, resolve)
    build.onLoad({ filter }, load)
  }
  build.onLoad({ filter: /./, namespace: 'mau' }, load)
  if (!build.config) return
  build.onEnd?.(() => {
    const failure = warnings.takeFailure()
    if (failure) throw new Error(failure)
  })
}
