import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import {
  type CompileDiagnostic,
  isLivePath,
  type PluginOptions,
  Project,
  type Request,
  requestOf,
  splitId,
  withSlashes,
} from '@mau-js/compiler/internal/host'
import { formatPlace, notesOf } from '@mau-js/core/internal/diagnostics'
import type { Environment, ResolvedConfig, ViteDevServer } from 'vite'
import { textOf, Warnings } from '../diagnostics.ts'
import { ASSET_ID } from '../rollup/assets.ts'
import type { Context, Log } from '../rollup/context.ts'
import { type Errors, logOf, moduleOf, resolverOf } from '../rollup/module.ts'
import { BuildWatcher } from '../rollup/watcher.ts'
import { denyOf, mayBeServed } from './access.ts'
import { AltClick } from './alt-click.ts'
import { AssetServer } from './asset-server.ts'
import { assetsOf, loadAsset } from './assets.ts'
import { Hmr } from './hmr.ts'
import { htmlPagesOf } from './html-pages.ts'
import type { Integration } from './integration.ts'
import { standInForScan } from './scan.ts'
import { asError, followServer, isVite5 } from './vite-5.ts'

export type ViteContext = Context & { environment?: Environment; load(module: { id: string }): Promise<unknown> }

/** One server, or one build. */
export class Session {
  readonly project: Project
  readonly integration: Integration | undefined
  readonly warnings = new Warnings()
  readonly watcher = new BuildWatcher()
  /** Only a server has it. */
  hmr: Hmr | undefined
  altClick: AltClick | undefined
  #server: ViteDevServer | undefined
  #assetServer: AssetServer | undefined
  readonly #config: ResolvedConfig

  constructor(options: PluginOptions, config: ResolvedConfig, integration: Integration | undefined) {
    const serving = config.command === 'serve'
    this.#config = config
    this.integration = integration
    this.project = new Project(options, {
      root: config.root,
      base: config.base,
      watching: serving || Boolean(config.build.watch),
      hot: serving ? 'import.meta.hot' : undefined,
      publicFolder: config.publicDir || undefined,
      htmlPages: htmlPagesOf(config),
      deny: denyOf(config),
      ...assetsOf(config),
      ...integration?.host(config),
    })
    integration?.start?.(this.project)
  }

  /** Whether it serves pages to an author, and not modules to a test or a script. */
  get hasOpenPages(): boolean {
    const { command, server, plugins } = this.#config
    return command === 'serve' && server.hmr !== false && !plugins.some(({ name }) => /^vitest\b/.test(name))
  }

  serve(server: ViteDevServer): void {
    this.#server = server
    this.#assetServer = new AssetServer(this.#config)
    this.hmr = new Hmr(this.project, server)
    server.middlewares.use(this.#assetServer.middleware)
    if (this.hasOpenPages) {
      this.altClick = new AltClick(this.project, server, this.hmr)
      server.middlewares.use(this.altClick.middleware)
    }
    if (isVite5(this.#config)) followServer(server, this.hmr)
  }

  expectChanges(): void {
    this.project.expectChanges()
    this.warnings.forget()
  }

  async resolve(context: Context, id: string, importer: string | undefined, options: object) {
    const { root, cacheDir } = this.#config
    const [path, query] = splitId(id)
    if (ASSET_ID.test(id)) return `\0${id}`
    if (isLivePath(path)) {
      // The browser asks for it by its URL, from the root or under /@fs.
      const candidates = [path.replace(/^\/@fs/, ''), resolve(root, `./${path}`)]
      const found = candidates.find((candidate) => existsSync(requestOf(candidate)?.file ?? ''))
      return found && withSlashes(resolve(found)) + query
    }
    if (!('scan' in options && options.scan)) return undefined
    const request = requestOf((await context.resolve(id, importer, { skipSelf: true }))?.id ?? '')
    return request && standInForScan(request, this.project, cacheDir)
  }

  async load(context: ViteContext, id: string, ssr: boolean) {
    const { hmr, project } = this
    if (ASSET_ID.test(id)) return this.#config.command === 'build' ? loadAsset(context, id, this.#config) : undefined
    // A live block with a query is a part of it, such as its styles, and its framework's plugin loads those.
    const [path, query] = splitId(id)
    const isPart = query !== '' && isLivePath(path)
    // Nuxt's server build asks for the styles first, and Vue's plugin would look for the block on the disk.
    if (isPart && !hmr && path.endsWith('.vue')) await context.load({ id: path })
    const request = isPart ? undefined : requestOf(id)
    if (!request) return undefined
    if (this.#server && !ssr && !(await mayBeServed(request.file, this.#server, context.environment))) return undefined

    const environment = context.environment?.name ?? 'client'
    const resolveImport = resolverOf(context)
    const result = await (hmr?.load(environment, id, request, resolveImport) ??
      project.compile(request, { resolveImport }))
    if (!result) return undefined
    // The server would take each watched file to be an import, and it has no end at which to fail.
    if (!hmr) this.watcher.watch(context, result, project)
    // Neither a worker's build nor bundled dev mode is in watch mode, but Vite watches what they have read.
    if (this.#config.isWorker || (hmr && context.environment?.config.isBundled))
      for (const path of result.dependencies) context.addWatchFile(path)
    this.#assetServer?.publish(result.assets)
    const diagnostics = result.diagnostics.filter((each) => !this.#isForStray(each, environment))
    for (const warning of this.warnings.newAmong(diagnostics, !hmr && project.failOnWarning))
      context.warn(logOf([warning]))
    return moduleOf(result, request, context, this.integration?.logOfErrors ?? this.#logOfErrors)
  }

  readonly #logOfErrors = (errors: Errors): Log => {
    if (!this.hmr) return logOf(errors)
    return isVite5(this.#config) ? asError(logForOverlay(errors)) : logForOverlay(errors)
  }

  #isForStray({ code, file }: CompileDiagnostic, environment: string): boolean {
    const page: Request = { file, view: 'page', block: 0 }
    return code === 'idle-live-block' && this.hmr?.isStray(environment, page) === true
  }
}

/** The overlay lays out one code frame by itself. */
function logForOverlay(errors: Errors): Log {
  const [first, second] = errors
  if (second) return { ...logOf(errors), message: `${errors.length} errors\n\n${textOf(errors)}`, frame: ' ' }
  const message = [`${formatPlace(first)}  ${first.message}`, ...notesOf(first)].join('\n')
  return { ...logOf(errors), message, frame: first.frame }
}
