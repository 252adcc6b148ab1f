import { MauError } from '@mau-js/core/internal/diagnostics'
import { declareAssets } from './codegen/assets.ts'
import type { PluginOptions } from './config/options.ts'
import { resolveConfig } from './config/resolve.ts'
import type { Context } from './context.ts'
import { Dependencies } from './dependencies.ts'
import { cachedModule, freshModule, type ModuleOutcome } from './get-module.ts'
import type { Host } from './host.ts'
import type { OpenOptions, Outcome } from './open.ts'
import type { Page } from './page.ts'
import type { Request } from './request.ts'
import { asData, asMauError, type CompileResult, isError } from './result.ts'
import { loadCompiler, Snapshot } from './snapshot.ts'
import { assetsAmong } from './urls/placeholders.ts'

interface Compiled {
  result: CompileResult
  dependencies: Dependencies
  snapshot: Snapshot
  nodeTypes: readonly string[]
}

/** One root and one config, what has been compiled of them, and what has changed since. */
export class Project {
  readonly host: Host
  /** As the config was when it was last read. */
  failOnWarning = false
  readonly #options: PluginOptions
  readonly #compiled = new Map<string, Promise<Compiled | undefined>>()
  #configDependencies = new Dependencies()
  #snapshot: Promise<Snapshot> | undefined
  #mayBeStale = false

  constructor(options: PluginOptions, host: Host) {
    this.#options = options
    this.host = host
  }

  /** Also of a config that could not be loaded. */
  get configDependencies(): Dependencies {
    return this.#configDependencies
  }

  /** The files that the config was read from. */
  get configFiles(): string[] {
    return this.#configDependencies.paths.filter((path) => !this.#configDependencies.isMissing(path))
  }

  /** Call it when any file may have changed. What did is found out when a module is next asked for. */
  expectChanges(): void {
    this.#mayBeStale = true
    if (!this.host.watching) this.#compiled.clear()
  }

  /** Rejects if the config has an error. */
  snapshot(): Promise<Snapshot> {
    if (!this.#snapshot || this.#mayBeStale) this.#snapshot = this.#refresh(this.#snapshot)
    this.#mayBeStale = false
    return this.#snapshot
  }

  /** Likewise. It loads the parser. */
  async context(): Promise<Context> {
    return (await this.snapshot()).context()
  }

  /** Nothing for a file that `include` and `exclude` leave to others. */
  async compile(request: Request, options: OpenOptions = {}): Promise<CompileResult | undefined> {
    const snapshot = await this.snapshot().catch(asMauError)
    if (snapshot instanceof MauError) return this.#resultOf(request, this.#withoutConfig(snapshot))
    if (!snapshot.config.includes(request.file)) return undefined
    // Bytes from another loader depend on files that we know nothing of.
    if (options.source !== undefined) return (await this.#compile(request, snapshot, options, freshModule)).result

    // Rollup and esbuild ask for every module in every rebuild, and webpack for all that share a template folder.
    const key = keyOf(request)
    const compiled = Promise.resolve(this.#compiled.get(key)).then((earlier) => {
      if (earlier && this.#holds(earlier, snapshot)) return earlier
      // A save does not wait for the disk.
      return this.#compile(request, snapshot, options, earlier ? freshModule : cachedModule)
    })
    if (this.host.watching)
      this.#compiled.set(
        key,
        compiled.catch(() => undefined),
      )
    return (await compiled).result
  }

  /** For what is not a module, such as a file of the command or an entry of a collection. */
  async open<Value>(file: string, work: (page: Page) => Promise<Value>, options: OpenOptions = {}) {
    const context = await this.context().catch(asMauError)
    if (context instanceof MauError) return this.#withoutConfig<Value>(context)
    const outcome = await (await loadCompiler()).open(file, work, context, options)
    outcome.dependencies.include(this.#configDependencies)
    return outcome
  }

  async #compile(request: Request, snapshot: Snapshot, options: OpenOptions, get: typeof freshModule) {
    const configDependencies = this.#configDependencies
    const outcome = await get(request, snapshot, options)
    const { value, dependencies, diagnostics } = outcome
    dependencies.include(configDependencies)
    // A live block's page has the warnings.
    outcome.diagnostics =
      request.view === 'live' ? diagnostics.filter(isError) : [...snapshot.config.warnings, ...diagnostics]
    const result = this.#resultOf(request, outcome)
    const compiled: Compiled = { result, dependencies, snapshot, nodeTypes: value?.nodeTypes ?? [] }
    // The bundler is about to ask for these, perhaps after the tree has been dropped.
    for (const { block, code, map } of options.source === undefined && !this.host.watching ? result.live : []) {
      const own = { ...this.#resultOf(request, { diagnostics: [], dependencies }), code, map }
      this.#compiled.set(keyOf({ ...request, view: 'live', block }), Promise.resolve({ ...compiled, result: own }))
    }
    return compiled
  }

  /** Whether compiling again would give the same. A failure is always tried again. */
  #holds({ result, dependencies, snapshot: then, nodeTypes }: Compiled, now: Snapshot): boolean {
    if (!this.host.watching) return then === now
    if (then.config !== now.config || result.diagnostics.some(isError) || dependencies.changed()) return false
    return then.templates.namesFor(nodeTypes) === now.templates.namesFor(nodeTypes)
  }

  #withoutConfig<Value>(error: MauError): Outcome<Value> {
    return { diagnostics: error.errors, dependencies: this.#configDependencies }
  }

  async #refresh(previous: Promise<Snapshot> | undefined): Promise<Snapshot> {
    const snapshot = await previous?.catch(() => undefined)
    const sameConfig = snapshot && !this.#configDependencies.changed()
    snapshot?.expectChanges()
    if (sameConfig) return snapshot.templates.changed() ? new Snapshot(snapshot.config, this.host) : snapshot

    this.#configDependencies = new Dependencies()
    const { add } = this.#configDependencies
    const resolved = await resolveConfig(this.#options, this.host.root, add)
    const config = (await this.host.configure?.(resolved, add)) ?? resolved
    this.failOnWarning = config.bundler.failOnWarning === true
    return new Snapshot(config, this.host)
  }

  #resultOf({ file }: Request, { value, diagnostics, dependencies }: ModuleOutcome): CompileResult {
    const { code = '', map, published = [], live = [], exports, meta } = value ?? {}
    const [found, missing]: [string[], string[]] = [[], []]
    for (const path of dependencies.paths) (dependencies.isMissing(path) ? missing : found).push(path)
    return {
      code: declareAssets(published, this.host, file) + code,
      map,
      assets: assetsAmong(published),
      dependencies: found,
      missing,
      folders: [...dependencies.folders],
      diagnostics: diagnostics.map(asData),
      live,
      exports,
      meta,
    }
  }
}

function keyOf({ view, block, file }: Request): string {
  return `${view}:${block}:${file}`
}
