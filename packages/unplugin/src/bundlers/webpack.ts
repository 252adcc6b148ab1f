import { readFileSync } from 'node:fs'
import { basename, dirname, extname } from 'node:path'
import { type Diagnostic, MauError } from '@mau-js/core'
import type { UnpluginOptions } from 'unplugin'
import type { LoaderContext } from 'webpack'
import { onlyMoved } from '../module/live-blocks.ts'
import type { PluginOptions } from '../options.ts'
import type { Bundler } from '../project/bundler.ts'
import { type Loaded, Project } from '../project/project.ts'
import { idPattern, livePath, relativeSpecifier, requestOf } from '../request.ts'
import type { Build, Imports } from '../workshop/build.ts'
import { digestOf } from '../workshop/inputs.ts'
import { type SourceMap, throughVueLoader } from './vue-loader.ts'

/** webpack's, Rspack's or Turbopack's. The last has no compiler. */
export type Loader = LoaderContext<PluginOptions>

/** A build by webpack or a bundler that runs its loaders, whether through the plugin or through the plain loader. */
export class WebpackBuild {
  readonly #options: PluginOptions
  readonly #liveBlocks = new Map<string, Loaded>()
  #project: Project | undefined
  #compilation: WeakRef<object> | undefined

  constructor(options: PluginOptions) {
    this.#options = options
  }

  plugin(): UnpluginOptions {
    const build = this
    return {
      name: 'mau',
      // First, whatever the order of the plugins: other loaders work on what this one gives.
      enforce: 'pre',
      load: {
        filter: { id: idPattern(this.#options) },
        async handler() {
          const native = this.getNativeBuildContext?.()
          const loader = native && 'loaderContext' in native ? native.loaderContext : undefined
          return loader && build.load(loader as Loader)
        },
      },
      webpack({ options: { cache } }) {
        // Modules in webpack's own cache on disk are right only for the options that made them.
        if (cache && cache.type === 'filesystem')
          cache.version = `${cache.version ?? ''}mau${digestOf(textOf(build.#options))}`
      },
    }
  }

  /** `source` is for bytes that an earlier loader has made. */
  async load(loader: Loader, source?: Uint8Array): Promise<{ code: string; map: SourceMap | undefined } | undefined> {
    const request = requestOf(loader.resourcePath + loader.resourceQuery)
    if (!request) return undefined
    let loaded = await this.#projectFor(loader)
      .load(request, this.bundler(loader), source)
      .catch((error) => Promise.reject(error instanceof MauError ? reportOf(error) : error))
    const language = request.view === 'live' && new URLSearchParams(loader.resourceQuery).get('as')
    if (loaded && language && loader.hot) loaded = this.#keptRunning(`${request.block}:${request.file}`, loaded)
    // The loaders after this one tell the language by the file's name.
    if (language) loader.resourcePath = livePath(request.file, request.block, language)
    if (loaded && language === 'vue') return throughVueLoader(loaded.code, request.file, loader)
    return loaded && { code: loaded.code, map: loaded.map && { ...loaded.map } }
  }

  protected buildOf({ rootContext: root, hot, _compiler: compiler, loaders, loaderIndex }: Loader): Build {
    const imports = importsThrough(loaders[loaderIndex]?.request)
    return { root, watching: compiler?.watchMode === true, imports, hot: hot ? 'import.meta.webpackHot' : undefined }
  }

  protected bundler(loader: Loader): Bundler {
    return bundlerOf(loader)
  }

  /** Any change to a module, even to its source map, would have webpack restart a block that has only moved. */
  #keptRunning(key: string, loaded: Loaded): Loaded {
    const running = this.#liveBlocks.get(key)
    if (running && onlyMoved(running, loaded)) return running
    this.#liveBlocks.set(key, loaded)
    return loaded
  }

  #projectFor(loader: Loader): Project {
    const compilation = loader._compilation
    this.#project ??= new Project(this.#options, this.buildOf(loader))
    if (!compilation || compilation !== this.#compilation?.deref()) this.#project.expectChanges()
    this.#compilation = compilation && new WeakRef(compilation)
    return this.#project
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

/** A function counts by its source. A schema may refer to itself, so nothing is read twice. */
function textOf(options: PluginOptions): string {
  const seen = new Set<unknown>()
  return JSON.stringify(options, (_key, value) => {
    if (typeof value !== 'object' || value === null || value instanceof RegExp) return String(value)
    return seen.size < seen.add(value).size ? value : undefined
  })
}

function bundlerOf(loader: Loader): Bundler {
  return {
    watch(inputs) {
      for (const path of inputs.paths) {
        if (inputs.isMissing(path)) loader.addMissingDependency(path)
        else loader.addDependency(path)
      }
      for (const folder of inputs.folders) loader.addContextDependency(folder)
    },
    warn(warning, fails) {
      if (fails && loader.mode !== 'development') loader.emitError(reportOf(warning))
      else loader.emitWarning(reportOf(warning))
    },
    canResolve: (specifier, importer) =>
      loader
        .getResolve({ dependencyType: 'esm' })(dirname(importer), specifier)
        .then(Boolean, () => false),
    declareAsset(name, file) {
      const path = relativeSpecifier(file, loader.resourcePath)
      if (/[!?#]/.test(path)) return emitAsset(name, file, loader)
      // The name before "!=!" sets the module's type, so the app needs no rule for images.
      return `import ${name} from ${JSON.stringify(`${path}.webpack[asset/resource]!=!${path}`)}`
    },
  }
}

/** For a path with a character that means something in a request. */
function emitAsset(name: string, file: string, loader: Loader): string {
  const content = readFileSync(file)
  const emitted = digestOf(content).slice(0, 20) + extname(file).replace(/[^.\w]/g, '')
  loader.emitFile(emitted, content)
  return `const ${name} = __webpack_public_path__ + ${JSON.stringify(emitted)}`
}

/** webpack prints an error's stack in place of its message, unless it is told not to. */
function reportOf(diagnostic: Diagnostic): Error {
  return Object.assign(new Error(String(diagnostic)), { name: 'Mau', stack: '', hideStack: true })
}
