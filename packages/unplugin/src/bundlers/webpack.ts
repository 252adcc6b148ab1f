import { readFileSync } from 'node:fs'
import { dirname, extname, relative } from 'node:path'
import { type Diagnostic, MauError } from '@mau-js/core'
import type { UnpluginOptions } from 'unplugin'
import type { LoaderContext } from 'webpack'
import type { PluginOptions } from '../options.ts'
import { digestOf } from '../project/inputs.ts'
import { type Loaded, Project } from '../project/project.ts'
import { idPattern, requestOf, withSlashes } from '../request.ts'
import type { Bundler } from './bundler.ts'

/** webpack's, Rspack's or Turbopack's. The last has no compiler. */
export type Loader = LoaderContext<PluginOptions>

/** A build by webpack or a bundler that runs its loaders, whether through the plugin or through the plain loader. */
export class WebpackBuild {
  readonly #options: PluginOptions
  readonly #base: string | undefined
  #project: Project | undefined
  #compilation: WeakRef<object> | undefined

  constructor(options: PluginOptions, base?: string) {
    this.#options = options
    this.#base = base
  }

  plugin(): UnpluginOptions {
    const build = this
    return {
      name: 'mau',
      load: {
        filter: { id: idPattern(this.#options) },
        async handler() {
          const native = this.getNativeBuildContext?.()
          const loader = native && 'loaderContext' in native ? native.loaderContext : undefined
          return loader && build.load(loader as Loader)
        },
      },
    }
  }

  /** `source` is for bytes that an earlier loader has made. */
  async load(loader: Loader, source?: Uint8Array): Promise<Loaded | undefined> {
    const request = requestOf(loader.resourcePath + loader.resourceQuery)
    try {
      return request && (await this.#projectFor(loader).load(request, bundlerOf(loader), source))
    } catch (error) {
      throw error instanceof MauError ? reportOf(error) : error
    }
  }

  #projectFor(loader: Loader): Project {
    const { rootContext: root, hot, _compiler: compiler, _compilation: compilation } = loader
    const watching = compiler?.watchMode === true
    this.#project ??= new Project(this.#options, {
      root,
      base: this.#base,
      watching,
      hot: hot ? 'import.meta.webpackHot' : undefined,
    })
    if (!compilation || compilation !== this.#compilation?.deref()) this.#project.expectChanges()
    this.#compilation = compilation && new WeakRef(compilation)
    return this.#project
  }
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
    declareAsset(name, file) {
      const path = `./${withSlashes(relative(dirname(loader.resourcePath), file))}`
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
