import { existsSync } from 'node:fs'
import { resolve, sep } from 'node:path'
import {
  type CompileResult,
  Dependencies,
  isError,
  onlyMoved,
  type Project,
  type Request,
  type ResolveImport,
} from '@mau-js/compiler/internal/host'
import type { Shown } from '@mau-js/compiler/internal/source-marks'
import type { DevEnvironment, EnvironmentModuleNode, HotUpdateOptions, ViteDevServer } from 'vite'
import { ExpectedFiles } from '../expected-files.ts'

const SECOND_LOOK = 100

/** A module as one of Vite's environments last got it. */
interface Served {
  request: Request
  resolveImport: ResolveImport
  result: CompileResult
  /** What an open page still has, if a request came between a save and the watcher's event. */
  overtaken: CompileResult | undefined
  /** Whether it has ever been there without an error. */
  worked: boolean
}

/** Decides which modules an edit reaches. Each is compiled first, and left alone if it comes out the same. */
export class Hmr {
  readonly #project: Project
  readonly #server: ViteDevServer
  readonly #served = new Map<string, Map<string, Served>>()
  readonly #secondLooks = new Map<string, NodeJS.Timeout>()
  /** For each compile that is under way, the files that have changed since it began. */
  readonly #changedMeanwhile = new Set<string[]>()
  readonly #watched = new Set<string>()
  readonly #expected = new ExpectedFiles((path) => {
    this.#watch(path)
    this.#server.watcher.emit('add', path)
  })

  constructor(project: Project, server: ViteDevServer) {
    this.#project = project
    this.#server = server
    // First, so that no listener has read the file as it was before this one does.
    for (const event of ['add', 'change'])
      server.watcher.prependListener(event, (file) => this.#lookAgainSoon(resolve(file)))
  }

  close(): void {
    this.#expected.close()
    for (const look of this.#secondLooks.values()) clearTimeout(look)
  }

  async load(environment: string, id: string, request: Request, resolveImport: ResolveImport) {
    const served = this.#served.get(environment) ?? new Map<string, Served>()
    this.#served.set(environment, served)
    const result = await this.#compile(request, resolveImport)
    if (!result) return undefined
    const known = served.get(id)
    const overtaken = known?.overtaken ?? (known?.result.code === result.code ? undefined : known?.result)
    const worked = known?.worked === true || !failed(overtaken ?? result)
    served.set(id, { request, resolveImport, result, overtaken, worked })
    if (this.#isOff) this.#addToGraph(environment, request.file, result)
    return result
  }

  /** The documents whose bodies have been served, the latest first. */
  pages(): Shown[] {
    const all = [...this.#served.values()].flatMap((served) => [...served.values()]).reverse()
    const bodies = all.filter(({ request }) => request.view === 'page' || request.view === 'component')
    return bodies.map(({ request, result }) => ({ file: request.file, code: result.code }))
  }

  fileChanged(changed: string): void {
    const file = resolve(changed)
    for (const files of this.#changedMeanwhile) files.push(file)
    if (this.#isOff) this.#invalidate(file)
  }

  /** With HMR off, Vite asks no plugin what a change reaches. The next request must get the new module all the same. */
  #invalidate(file: string): void {
    for (const [environment, served] of this.#served) {
      const graph = this.#graphOf(environment)
      const reached = [...served].filter(([, { result }]) => this.#dependsOn(result, file))
      for (const module of reached.flatMap(([id]) => graph?.getModuleById(id) ?? [])) graph?.invalidateModule(module)
    }
  }

  get #isOff(): boolean {
    return this.#server.config.server.hmr === false
  }

  #graphOf(environment: string) {
    return (this.#server.environments ?? { client: this.#server })[environment]?.moduleGraph
  }

  /** Vitest goes from a changed file to its importers, by their files, to find the tests that it must run again. */
  #addToGraph(environment: string, document: string, { dependencies, missing }: CompileResult): void {
    const graph = this.#graphOf(environment)
    if (!graph) return
    const importer = graph.createFileOnlyEntry(document)
    for (const path of [...dependencies, ...missing])
      if (path !== document) graph.createFileOnlyEntry(path).importers.add(importer)
  }

  /** Whether it may be here only for a component's sake. Svelte's plugin loads the document of a live block that changes. */
  isStray(environment: string, { file, view }: Request): boolean {
    const served = view === 'page' ? [...(this.#served.get(environment)?.values() ?? [])] : []
    return view === 'live' || served.some(({ request }) => request.file === file && request.view === 'component')
  }

  async modulesToUpdate(
    environment: DevEnvironment,
    change: HotUpdateOptions,
  ): Promise<EnvironmentModuleNode[] | undefined> {
    const file = resolve(change.file)
    const served = this.#served.get(environment.name) ?? new Map<string, Served>()
    const reached = [...served].filter(([, { result }]) => this.#dependsOn(result, file))
    if (reached.length === 0) return undefined
    // This waits for an editor that empties a file before it writes.
    if (change.type !== 'delete') await Promise.resolve(change.read()).catch(() => {})
    this.#project.expectChanges()

    const ours = await Promise.all(reached.map(([id, before]) => this.#update(environment, id, before, change)))
    // An image, or a script that a document shows, is also a module in its own right.
    const modules = [...change.modules.filter(({ id }) => !id || !served.has(id)), ...ours.flat()]
    // A page leaves these of its live blocks to Fast Refresh.
    const refreshed = modules.flatMap(({ isSelfAccepting, url }) => (isSelfAccepting ? url : []))
    if (environment.name === 'client') environment.hot.send({ type: 'custom', event: 'mau:refresh', data: refreshed })
    return modules
  }

  async #update(environment: DevEnvironment, id: string, served: Served, { file, timestamp }: HotUpdateOptions) {
    const { moduleGraph } = environment
    const module = moduleGraph.getModuleById(id)
    if (!module) return []
    const { result: latest, overtaken: before = latest } = served
    const after = await this.#compile(served.request, served.resolveImport)
    // The config now leaves it to others.
    if (!after) return [module]
    // The page shows the error. A live block that it held is still as it was.
    if (failed(after) && served.request.view === 'live') return []
    served.result = after
    served.overtaken = undefined

    const isGone = after.code === '' && !failed(after)
    if (isGone || (module.importers.size === 0 && this.isStray(environment.name, served.request))) {
      // No page shows it any more. If one does again, it is fetched anew.
      moduleGraph.invalidateModule(module, new Set(), timestamp, true)
      return []
    }
    if (!served.worked) {
      // Vite sends no update for a module that it has never read, and the page that asked for it never started.
      moduleGraph.invalidateModule(module)
      // Where it was the server that asked, the browser has an error page, and its next request loads the module anew.
      this.#server.ws.send({ type: 'full-reload' })
      return []
    }
    const isSame = !failed(before) && before.code === after.code && latest.code === after.code
    if (isSame && !after.assets.includes(resolve(file))) return []
    if (served.request.view === 'live' && onlyMoved(before, after) && onlyMoved(latest, after)) {
      // It is left running, and its source map is right again at the next load.
      moduleGraph.invalidateModule(module)
      return []
    }
    const importers = importersInNeed(module, changedExports(before, after))
    if (this.#updatesItself(served.request)) return [module, ...importers]
    if (importers.length > 0) module.isSelfAccepting = false

    // What a framework's plugin split off a live block, such as its styles.
    const parts = served.request.view === 'live' ? (moduleGraph.getModulesByFile(module.file ?? '') ?? []) : []
    for (const part of parts) moduleGraph.invalidateModule(part, new Set(), timestamp, true)
    return [module]
  }

  /** Nuxt's list of routes would accept the update, and leave the page as it was. It uses nothing but the component. */
  #updatesItself({ view, file }: Request): boolean {
    const { router } = this.#project.host
    return view === 'page' && router?.isRoute?.(file) === true && !router.routeExports
  }

  /** Vite's watcher drops a change that closely follows another: a formatter's, a quick undo, or a save's second half. */
  #lookAgainSoon(file: string): void {
    const all = [...this.#served.values()].flatMap((served) => [...served.values()])
    // A framework may read a document that no page has asked for, as Astro does for a collection.
    if (!file.endsWith('.mau') && !all.some(({ result }) => this.#dependsOn(result, file))) return
    const seen = new Dependencies()
    seen.add(file)
    clearTimeout(this.#secondLooks.get(file))
    const look = () => seen.changed() && this.#server.watcher.emit('change', file)
    this.#secondLooks.set(file, setTimeout(look, SECOND_LOOK).unref())
  }

  async #compile(request: Request, resolveImport: ResolveImport): Promise<CompileResult | undefined> {
    const changed: string[] = []
    this.#changedMeanwhile.add(changed)
    const result = await this.#project
      .compile(request, { resolveImport })
      .finally(() => this.#changedMeanwhile.delete(changed))
    // When the watcher told of these files, nothing was known to depend on them yet.
    if (result && changed.some((file) => this.#dependsOn(result, file))) return this.#compile(request, resolveImport)
    const inside = resolve(this.#server.config.root) + sep
    const indexed = result?.usesIndex ? this.#project.indexed.folders : []
    for (const path of result ? [...result.dependencies, ...result.missing, ...result.folders, ...indexed] : []) {
      if (path.startsWith(inside) || this.#watched.has(path)) continue
      if (existsSync(path) && !result?.missing.includes(path)) this.#watch(path)
      else this.#expected.add(path)
    }
    return result
  }

  #dependsOn({ dependencies, missing, folders, usesIndex }: CompileResult, file: string): boolean {
    if (usesIndex && (file.endsWith('.mau') || this.#project.indexed.files.has(file))) return true
    return (
      dependencies.includes(file) || missing.includes(file) || folders.some((folder) => file.startsWith(folder + sep))
    )
  }

  #watch(path: string): void {
    this.#watched.add(path)
    this.#server.watcher.add(path)
  }
}

function failed({ diagnostics }: CompileResult): boolean {
  return diagnostics.some(isError)
}

function changedExports(before: CompileResult, { exports = {} }: CompileResult): string[] {
  return Object.keys(exports).filter((name) => before.exports?.[name] !== exports[name])
}

/** A component updates itself in place. Its importers hear of it only if they asked to, or use what else has changed. */
function importersInNeed(module: EnvironmentModuleNode, changed: string[]): EnvironmentModuleNode[] {
  if (changed.length === 0) return []
  return [...module.importers].filter(({ acceptedHmrDeps, importedBindings }) => {
    const used = importedBindings?.get(module.id ?? '')
    // Whoever takes a component's module whole, as a router does, is not after its `html`.
    const whole = used === undefined || used.has('*')
    return acceptedHmrDeps.has(module) || changed.some((name) => used?.has(name) || (whole && name !== 'html'))
  })
}
