import { setImmediate } from 'node:timers/promises'
import { formatDiagnostic, MauError } from '@mau-js/core/internal/diagnostics'
import { ModuleCache } from './cache/modules.ts'
import { Recorder } from './cache/questions.ts'
import { declareAssets } from './codegen/assets.ts'
import type { OpenOptions, Outcome } from './compile.ts'
import type { PluginOptions } from './config/options.ts'
import { resolveConfig } from './config/resolve.ts'
import { Dependencies } from './dependencies.ts'
import type { Host } from './host.ts'
import { type Indexed, NOTHING_INDEXED, ProjectIndex } from './index/project-index.ts'
import type { Context, Page } from './page.ts'
import type { Request } from './request.ts'
import { asData, asMauError, type CompileDiagnostic, type CompileResult, isError, type Module } from './result.ts'
import { Setup } from './setup.ts'
import { assetsAmong } from './urls/placeholders.ts'

/** A setup, with what is known under it. */
interface State {
  setup: Setup
  cache: ModuleCache | undefined
  index: ProjectIndex
}

/** What something was made from. */
interface Made {
  setup: Setup
  dependencies: Dependencies
  /** The types of the nodes that were rendered, which are all that a new template could change. */
  nodeTypes?: readonly string[] | undefined
}

type ModuleOutcome = Omit<Outcome<Module>, 'diagnostics'> & { diagnostics: CompileDiagnostic[] }

let compiler: Promise<typeof import('./compile.ts')> | undefined

/** The parser and all that follows it. A build that finds every module in the cache never loads them. */
function loadCompiler() {
  compiler ??= import('./compile.ts')
  return compiler
}

/** One root and one config, what has been compiled of them, and what has changed since. */
export class Project {
  readonly host: Host
  /** As the config was when it was last read. */
  failOnWarning = false
  /** Also of a config that could not be loaded. */
  configDependencies = new Dependencies()
  readonly #options: PluginOptions
  readonly #modules = new Map<string, Promise<(Made & { result: CompileResult }) | undefined>>()
  /** What `update` has done, by file. */
  readonly updated = new Map<string, Made>()
  #state: Promise<State> | undefined
  #index: ProjectIndex | undefined
  #mayBeStale = false
  /** One compile begins in each round of the event loop. None waits for another to end. */
  #lastStart = Promise.resolve()

  constructor(options: PluginOptions, host: Host) {
    this.#options = options
    this.host = host
  }

  /** The files that the config was read from. */
  get configFiles(): string[] {
    return this.configDependencies.paths.filter((path) => !this.configDependencies.isMissing(path))
  }

  /** What to watch, besides its own dependencies, for a result that `usesIndex`. */
  get indexed(): Indexed {
    return this.#index?.watched ?? NOTHING_INDEXED
  }

  /** Call it when any file may have changed. What did is found out when a module is next asked for. */
  expectChanges(): void {
    this.#mayBeStale = true
    if (!this.host.watching) this.#modules.clear()
  }

  /** The config and the templates as they are now. Rejects if the config has an error. */
  async setup(): Promise<Setup> {
    return (await this.#current()).setup
  }

  /** Rejects if the config has an error. */
  async index(): Promise<ProjectIndex> {
    return (await this.#current()).index
  }

  /** Loads the parser. Rejects if the config has an error. */
  async context(): Promise<Context> {
    return contextOf(await this.#current())
  }

  /** A document's module, from memory, from the disk or anew. Nothing for a file that `include` leaves to others. */
  async compile(asked: Request, options: OpenOptions = {}): Promise<CompileResult | undefined> {
    const state = await this.#current().catch(asMauError)
    if (state instanceof MauError) return this.#resultOf(asked, this.#withoutConfig(state))
    const { config } = state.setup
    if (!config.includes(asked.file)) return undefined
    const named = asked.query?.find((name) => config.core.plugins?.some(({ views = {} }) => Object.hasOwn(views, name)))
    const request = { file: asked.file, view: asked.view === 'page' && named ? named : asked.view, block: asked.block }
    // Bytes from another loader depend on files that we know nothing of.
    if (options.source !== undefined) return (await this.#compile(request, state, options, false)).result

    // Rollup and esbuild ask for every module in every rebuild, and webpack for all that share a template folder.
    const key = keyOf(request)
    const compiled = Promise.resolve(this.#modules.get(key)).then(async (earlier) => {
      // A failure is always tried again.
      if (earlier && !earlier.result.diagnostics.some(isError) && (await this.#holds(earlier, state))) return earlier
      // A save does not wait for the disk.
      return this.#compile(request, state, options, !earlier)
    })
    if (this.host.watching) this.#modules.set(key, compiled.catch(ignore))
    return (await compiled).result
  }

  /** For what is not a module, such as a file of the command or an entry of a collection. */
  async open<Value>(file: string, work: (page: Page) => Promise<Value>, options: OpenOptions = {}) {
    const context = await this.context().catch(asMauError)
    if (context instanceof MauError) return this.#withoutConfig<Value>(context)
    if (this.host.unsaved) context.index.expectEdits()
    const outcome = await (await loadCompiler()).open(file, work, context, options)
    outcome.dependencies.include(this.configDependencies)
    return outcome
  }

  /**
   * Like `open`, for work that gives data and asks the host nothing. `name` stands for all that the work does. What
   * comes from the cache has no compilation and no warnings.
   */
  async openCached<Value extends Record<string, unknown>>(
    file: string,
    name: string,
    work: (page: Page) => Promise<Value>,
    options?: OpenOptions,
  ): Promise<Outcome<Value>> {
    const state = await this.#current().catch(ignore)
    const request = { file, view: `?${name}`, block: 0 }
    const key = state?.cache?.keyOf(request, {})
    if (!state?.cache || key === undefined) return this.open(file, work, options)
    const stored = await state.cache.get(key, {})
    if (stored && (await answersHold(stored.dependencies, state)))
      return { ...stored, value: stored.value.meta as Value }

    const outcome = await this.open(file, work, options)
    const { value: meta, dependencies } = outcome
    const value = { code: '', published: [], nodeTypes: [], meta }
    if (meta) state.cache.set(key, request, { value, dependencies, diagnostics: [] }, [])
    return outcome
  }

  /** Like `open`, unless all that the document was last made from is still the same. Then it gives nothing. */
  async update<Value>(file: string, work: (page: Page) => Promise<Value>, options?: OpenOptions) {
    const state = await this.#current()
    const earlier = this.updated.get(file)
    if (earlier?.setup === state.setup && (await this.#holds(earlier, state))) return undefined
    const outcome = await this.open(file, work, options)
    this.updated.set(file, { setup: state.setup, dependencies: outcome.dependencies })
    return outcome
  }

  async #compile(request: Request, state: State, options: OpenOptions, usesDisk: boolean) {
    const { setup } = state
    const outcome = await this.#moduleOf(request, state, options, usesDisk).catch((error) =>
      this.#withoutConfig<Module>(asMauError(error)),
    )
    const { value, dependencies, diagnostics } = outcome
    dependencies.include(setup.configDependencies)
    // A live block's page has the warnings.
    const told = request.view === 'live' ? diagnostics.filter(isError) : [...setup.config.warnings, ...diagnostics]
    const result = this.#resultOf(request, { ...outcome, diagnostics: told })
    const compiled = { result, dependencies, setup, nodeTypes: value?.nodeTypes }
    // The bundler is about to ask for these.
    for (const { block, code, map } of options.source === undefined ? result.live : []) {
      const own = { ...this.#resultOf(request, { diagnostics: [], dependencies }), code, map }
      this.#modules.set(keyOf({ ...request, view: 'live', block }), Promise.resolve({ ...compiled, result: own }))
    }
    return compiled
  }

  /** Looks in the cache, else compiles, and stores what is sure to come out the same again. */
  async #moduleOf(request: Request, state: State, options: OpenOptions, usesDisk: boolean): Promise<ModuleOutcome> {
    const { config, host } = state.setup
    const cache = usesDisk ? state.cache : undefined
    const frameworkKey = host.framework?.cacheKeyOf?.(request.file)
    const asked = frameworkKey === undefined ? host : { ...host, framework: undefined }
    const hooks = { host: asked, frameworkKey, links: config.bundler.links, resolveImport: options.resolveImport }
    const key = cache?.keyOf(request, hooks)
    const stored = key === undefined ? undefined : await cache?.get(key, hooks)
    if (stored && (await answersHold(stored.dependencies, state))) {
      for (const warning of stored.diagnostics)
        config.core.onMessage?.(Object.assign(Object.create({ toString: () => formatDiagnostic(warning) }), warning))
      return stored
    }

    const [{ compile }, context] = await Promise.all([loadCompiler(), contextOf(state)])
    // A bundler asks for hundreds at once. If they all began now, their trees would be alive together.
    this.#lastStart = this.#lastStart.then(() => setImmediate())
    await this.#lastStart
    if (key === undefined) return compile(request, context, options)
    const recorder = new Recorder(hooks)
    const { links, resolveImport, host: recorded } = recorder.hooks
    recorded.framework ??= host.framework
    const recording = { ...context, host: recorded, config: { ...config, bundler: { ...config.bundler, links } } }
    const outcome = await compile(request, recording, { resolveImport })
    const { value, dependencies } = outcome
    const questions = value && recorder.questions()
    if (questions && frameworkKey === host.framework?.cacheKeyOf?.(request.file))
      cache?.set(key, request, { value, dependencies, diagnostics: outcome.diagnostics.map(asData) }, questions)
    return outcome
  }

  /** Whether making it again would give the same. */
  async #holds({ dependencies, setup: then, nodeTypes = [] }: Made, state: State): Promise<boolean> {
    const { setup: now } = state
    if (!this.host.watching) return then === now
    if (then.config !== now.config || dependencies.changed() || dependencies.wasEdited(this.host.unsaved)) return false
    if (then.templates.namesFor(nodeTypes) !== now.templates.namesFor(nodeTypes)) return false
    // An answer may now come from a file that the bundler has not been told to watch.
    const watched = dependencies.paths.length
    return (await answersHold(dependencies, state)) && dependencies.paths.length === watched
  }

  #withoutConfig<Value>(error: MauError): Outcome<Value> {
    return { diagnostics: error.errors, dependencies: this.configDependencies }
  }

  #current(): Promise<State> {
    if (!this.#state || this.#mayBeStale) this.#state = this.#refresh(this.#state)
    this.#mayBeStale = false
    return this.#state
  }

  async #refresh(previous: Promise<State> | undefined): Promise<State> {
    const state = await previous?.catch(ignore)
    let config = this.configDependencies.changed() ? undefined : state?.setup.config
    state?.index.expectChanges()
    if (state && config && !state.setup.templates.changed()) return state

    if (!config) {
      this.configDependencies = new Dependencies()
      const { add } = this.configDependencies
      const resolved = await resolveConfig(this.#options, this.host.root, add)
      config = (await this.host.configure?.(resolved, add)) ?? resolved
      this.failOnWarning = config.bundler.failOnWarning === true
    }
    const setup = new Setup(config, this.configDependencies, this.host)
    const cache = ModuleCache.for(setup)
    this.#index = new ProjectIndex(setup, cache, async () => {
      const [{ readRecord }, pipeline] = await Promise.all([loadCompiler(), setup.loadPipeline()])
      return (file, dependencies) => readRecord(file, dependencies, setup, pipeline)
    })
    return { setup, cache, index: this.#index }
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
      ...(dependencies.usesIndex && { usesIndex: true }),
      diagnostics: diagnostics.map(asData),
      live,
      exports,
      meta,
    }
  }
}

async function contextOf({ setup, index }: State): Promise<Context> {
  const { config, host, templates } = setup
  return { setup, config, host, templates, index, pipeline: setup.pipeline ?? (await setup.loadPipeline()) }
}

async function answersHold(dependencies: Dependencies, { index }: State): Promise<boolean> {
  for (const answer of dependencies.answers)
    if (answer[0][0] !== 'schema' && !(await index.holds(answer, dependencies))) return false
  return true
}

function keyOf({ view, block, file }: Request): string {
  return `${view}:${block}:${file}`
}

function ignore(): undefined {}
