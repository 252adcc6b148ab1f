import { readFileSync } from 'node:fs'
import { basename, dirname } from 'node:path'
import {
  type CompileDiagnostic,
  type CompileResult,
  type Host,
  type Imports,
  isError,
  livePath,
  onlyMoved,
  type PluginOptions,
  Project,
  type ResolveImport,
  relativeSpecifier,
  requestOf,
  type SourceMap,
} from '@mau-js/compiler/internal/host'
import type { LoaderContext } from 'webpack'
import { textOf } from '../diagnostics.ts'
import { AS_RESOURCES, type Publisher } from './assets.ts'
import { keepOffDisk } from './disk-cache.ts'
import { throughVueLoader } from './vue-loader.ts'

/** webpack's, Rspack's or Turbopack's. The last has no compiler. */
export type Loader = LoaderContext<PluginOptions>

export interface Loaded {
  code: string
  map?: SourceMap | undefined
}

/** What a framework on top of webpack knows better than webpack does. */
export interface Integration {
  host: Partial<Host>
  publisher?: Publisher
}

interface Session {
  project: Project
  /** By their requests. */
  liveBlocks: Map<string, Loaded>
  compilation?: WeakRef<object> | undefined
}

/** For each compilation, the chains of loaders in which one of ours has compiled the document, and which one did. */
const compiledAt = new WeakMap<object, Map<string, number>>()

/** Answers a loader's calls for one set of options, whether they come through the plugin or through the plain loader. */
export class DocumentLoader {
  readonly #options: PluginOptions
  readonly #integration: Integration | undefined
  /** Several compilers may share one rule, and each has its own root and config. */
  readonly #sessions = new WeakMap<object, Session>()

  constructor(options: PluginOptions, integration?: Integration) {
    this.#options = options
    this.#integration = integration
  }

  /** `source` is for bytes that an earlier loader has made. */
  async load(loader: Loader, source?: Uint8Array): Promise<Loaded | undefined> {
    const { _compilation: compilation = {}, loaderIndex } = loader
    const chains = compiledAt.get(compilation) ?? new Map<string, number>()
    compiledAt.set(compilation, chains)
    // A file may meet both the plugin and the loader. Loaders run from the last to the first.
    if ((chains.get(loader.request) ?? -1) > loaderIndex) return undefined
    const loaded = await this.#compile(loader, source)
    if (loaded) chains.set(loader.request, loaderIndex)
    return loaded
  }

  async #compile(loader: Loader, source: Uint8Array | undefined): Promise<Loaded | undefined> {
    const request = requestOf(loader.resourcePath + loader.resourceQuery)
    if (!request) return undefined
    keepOffDisk(loader)
    const { project, liveBlocks } = this.#sessionFor(loader)
    const result = await project.compile(request, { source, resolveImport: resolverOf(loader) })
    if (!result) {
      // An edit to the config may make the file ours.
      for (const path of project.configFiles) loader.addDependency(path)
      return undefined
    }
    watch(result, project, loader)
    report(result, loader, project.failOnWarning && loader.mode !== 'development')
    for (const file of result.assets) {
      const output = this.#publisher.outputOf(file, request.file)
      if (output !== undefined) loader.emitFile(output, readFileSync(file), undefined, { minimized: true })
    }

    let loaded: Loaded = { code: result.code, map: result.map && { ...result.map } }
    const language = request.view === 'live' && new URLSearchParams(loader.resourceQuery).get('as')
    if (!language) return loaded
    if (loader.hot) {
      // Any change to a module, even to its source map, would have webpack restart a block that has only moved.
      const running = liveBlocks.get(loader.resource)
      if (running && onlyMoved(running, loaded)) loaded = running
      liveBlocks.set(loader.resource, loaded)
    }
    // The loaders after this one tell the language by the file's name.
    loader.resourcePath = livePath(request.file, request.block, language)
    return language === 'vue' ? throughVueLoader(loaded.code, request.file, loader) : loaded
  }

  get #publisher(): Publisher {
    return this.#integration?.publisher ?? AS_RESOURCES
  }

  #sessionFor(loader: Loader): Session {
    const { _compiler: compiler, _compilation: compilation } = loader
    const key = compiler?.root ?? compiler ?? this
    const session: Session = this.#sessions.get(key) ?? {
      project: new Project(this.#options, this.#hostOf(loader)),
      liveBlocks: new Map(),
    }
    this.#sessions.set(key, session)
    if (!compilation || compilation !== session.compilation?.deref()) session.project.expectChanges()
    session.compilation = compilation && new WeakRef(compilation)
    return session
  }

  #hostOf({ rootContext: root, hot, _compiler: compiler, loaders, loaderIndex }: Loader): Host {
    return {
      root,
      watching: compiler?.watchMode === true,
      hot: hot ? 'import.meta.webpackHot' : undefined,
      imports: importsThrough(loaders[loaderIndex]?.request),
      declareAsset: this.#publisher.declareAsset,
      ...this.#integration?.host,
    }
  }
}

/** `self` is how this loader is named in a request, with its options. */
function importsThrough(self: string | undefined): Imports {
  return {
    file: relativeSpecifier,
    live(from, block, language) {
      const document = `./${basename(from)}?live=${block}&as=${language}`
      // The app's rules see the name before "!=!", so they compile the block as they would a file beside the document.
      return language === 'vue' ? document : `./${basename(livePath(from, block, language))}!=!${self}!${document}`
    },
  }
}

function resolverOf(loader: Loader): ResolveImport {
  return async (specifier, importer) => {
    const resolve = loader.getResolve({ dependencyType: 'esm' })
    return (await resolve(dirname(importer), specifier).catch(() => undefined)) || undefined
  }
}

function watch(
  { dependencies, missing, folders, usesIndex }: CompileResult,
  { indexed }: Project,
  loader: Loader,
): void {
  for (const path of usesIndex ? indexed.files : []) loader.addDependency(path)
  for (const folder of usesIndex ? indexed.subfolders : []) loader.addContextDependency(folder)
  for (const path of dependencies) loader.addDependency(path)
  for (const path of missing) loader.addMissingDependency(path)
  for (const folder of folders) loader.addContextDependency(folder)
}

function report({ diagnostics }: CompileResult, loader: Loader, failOnWarning: boolean): void {
  for (const warning of diagnostics.filter((each) => !isError(each))) {
    if (failOnWarning) loader.emitError(errorOf([warning]))
    else loader.emitWarning(errorOf([warning]))
  }
  if (diagnostics.some(isError)) throw errorOf(diagnostics.filter(isError))
}

/** webpack prints an error's stack in place of its message, unless it is told not to. */
function errorOf(diagnostics: CompileDiagnostic[]): Error {
  return Object.assign(new Error(textOf(diagnostics)), { name: 'Mau', stack: '', hideStack: true })
}
