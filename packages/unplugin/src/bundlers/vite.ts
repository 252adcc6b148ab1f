import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { resolve } from 'node:path'
import type { MauError } from '@mau-js/core'
import { formatPlace, notesOf } from '@mau-js/core/internal/diagnostics'
import type { UnpluginOptions } from 'unplugin'
import type { Environment, ResolvedConfig } from 'vite'
import type { Bundler } from '../project/bundler.ts'
import { Project } from '../project/project.ts'
import { idPattern, isLivePath, LIVE_ID, requestOf, splitId, withSlashes } from '../request.ts'
import { type Build, BY_PATH } from '../workshop/build.ts'
import { type Context, logOf, RollupBuild } from './rollup.ts'
import { HotReload } from './vite-hot.ts'
import { standInForScan } from './vite-scan.ts'

type ViteContext = Context & { environment?: Environment }

export class ViteBuild extends RollupBuild {
  #config: ResolvedConfig | undefined
  #hot: HotReload | undefined
  /** By each server's client environment, since a restart makes the new server before it closes the old. */
  readonly #hotOf = new WeakMap<object, HotReload>()

  override plugin(): UnpluginOptions {
    const build = this
    return {
      ...super.plugin(),
      // Before Vite's own resolver, which would look for a live block on the disk.
      enforce: 'pre',
      vite: {
        // This has Vite note which exports each importer uses.
        config: () => ({ experimental: { hmrPartialAccept: true } }),
        configResolved(config) {
          build.#config = config
          // Only the server's scan needs a say in where a document is, and each call from the bundler costs.
          build.resolved.id = config.command === 'serve' ? idPattern(build.options) : LIVE_ID
          // Astro uses one plugin for a server, and then for its builds.
          build.#hot = undefined
          build.project = new Project(build.options, build.buildOf(config))
        },
        configureServer(server) {
          build.#hot = build.project && new HotReload(build.project, server)
          if (build.#hot) build.#hotOf.set(server.environments.client, build.#hot)
        },
        closeBundle() {
          build.#hotOf.get(this.environment)?.close()
        },
        watchChange() {
          build.project?.expectChanges()
          build.warnings.forget()
        },
        hotUpdate(change) {
          return build.#hot?.modulesToUpdate(this.environment, change)
        },
      },
    }
  }

  protected buildOf({ root, base, command, build }: ResolvedConfig): Build {
    const serving = command === 'serve'
    const watching = serving || Boolean(build.watch)
    return { root, base, watching, imports: BY_PATH, hot: serving ? 'import.meta.hot' : undefined }
  }

  protected override async resolve(context: Context, id: string, importer: string | undefined, options: object) {
    const config = this.#config
    const [path, query] = splitId(id)
    if (!config || !this.project) return undefined
    if (isLivePath(path)) {
      // The browser asks for it by its address, from the root or under /@fs.
      const candidates = [path.replace(/^\/@fs/, ''), resolve(config.root, `./${path}`)]
      const found = candidates.find((candidate) => existsSync(requestOf(candidate)?.file ?? ''))
      return found && withSlashes(resolve(found)) + query
    }
    if (!('scan' in options && options.scan)) return undefined
    const request = requestOf((await context.resolve(id, importer, { skipSelf: true }))?.id ?? '')
    return request && standInForScan(request, this.project, config.cacheDir)
  }

  protected override async load(context: ViteContext, id: string) {
    const hot = this.#hot
    // A live block with a query is a part of it, such as its styles, and its framework's plugin loads those.
    const [path, query] = splitId(id)
    if (query !== '' && isLivePath(path)) return undefined
    const request = hot && requestOf(id)
    if (request && !(await mayBeServed(request.file, context.environment))) return undefined
    if (request) await hot.noteLoad(context.environment?.name ?? 'client', id, request)
    return super.load(context, id)
  }

  protected override bundler(context: ViteContext): Bundler {
    const bundler = super.bundler(context)
    const importOf = (name: string, file: string) =>
      `import ${name} from ${JSON.stringify(`${withSlashes(file)}?url&no-inline`)}`
    if (this.#config?.command !== 'serve') {
      // Vite cannot import a path that holds what starts a query.
      return {
        ...bundler,
        declareAsset: (name, file) => (/[?#]/.test(file) ? bundler.declareAsset(name, file) : importOf(name, file)),
      }
    }
    return {
      ...bundler,
      // The server would take each watched file to be an import, and it has no end at which to fail.
      watch() {},
      warn: (warning) => {
        const { code, file } = warning
        const stray =
          code === 'idle-live-block' &&
          this.#hot?.isStray(context.environment?.name ?? 'client', { file, view: 'page', block: 0 })
        if (!stray) bundler.warn(warning, false)
      },
      declareAsset(name, file) {
        if (/[?#%]/.test(file)) return `const ${name} = ${JSON.stringify(dataAddressOf(file))}`
        // A browser does not look again at an address whose picture it has.
        const stamp = `(${name}Url.includes('?') ? '&' : '?') + 't=${Math.trunc(statSync(file).mtimeMs)}'`
        return `${importOf(`${name}Url`, file)}; const ${name} = ${name}Url + ${stamp}`
      },
    }
  }

  /** The overlay lays out the code frame by itself. */
  protected override logOfError(error: MauError) {
    if (!this.#hot) return logOf(error)
    const message = [`${formatPlace(error)}  ${error.message}`, ...notesOf(error)].join('\n')
    return { ...logOf(error), message, frame: error.frame }
  }
}

/** Vite applies `server.fs` only to the files that it loads itself. A file that we leave to it gets its 403. */
async function mayBeServed(file: string, environment: Environment | undefined): Promise<boolean> {
  if (environment?.config.consumer !== 'client') return true
  const { isFileLoadingAllowed } = await import('vite')
  return isFileLoadingAllowed(environment.config, withSlashes(existsSync(file) ? realpathSync(file) : file))
}

/** For a file whose name the server would misread. Browsers tell a picture's format by its bytes, except for SVG. */
function dataAddressOf(file: string): string {
  const type = /\.svg$/i.test(file) ? 'image/svg+xml' : 'application/octet-stream'
  return `data:${type};base64,${readFileSync(file, 'base64')}`
}
