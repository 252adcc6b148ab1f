import { existsSync } from 'node:fs'
import { resolve, sep } from 'node:path'
import type { DevEnvironment, EnvironmentModuleNode, HotUpdateOptions, ViteDevServer } from 'vite'
import { onlyMoved } from '../module/live-blocks.ts'
import type { Outcome, Project } from '../project/project.ts'
import type { Request } from '../request.ts'
import { Inputs } from '../workshop/inputs.ts'
import { ExpectedFiles } from './expected-files.ts'

const SECOND_LOOK = 100

/** A module as one of Vite's environments last got it. */
interface Served {
  request: Request
  outcome: Outcome
  /** Whether it has ever been there without an error. */
  worked: boolean
}

/** Decides which modules an edit reaches. Each is compiled first, and left alone if it comes out the same. */
export class HotReload {
  readonly #project: Project
  readonly #server: ViteDevServer
  readonly #served = new Map<string, Map<string, Served>>()
  readonly #secondLooks = new Map<string, NodeJS.Timeout>()
  readonly #watched = new Set<string>()
  readonly #expected = new ExpectedFiles((path) => {
    this.#watch(path)
    this.#server.watcher.emit('add', path)
  })

  constructor(project: Project, server: ViteDevServer) {
    this.#project = project
    this.#server = server
  }

  close(): void {
    this.#expected.close()
    for (const look of this.#secondLooks.values()) clearTimeout(look)
  }

  async noteLoad(environment: string, id: string, request: Request): Promise<void> {
    const served = this.#served.get(environment) ?? new Map<string, Served>()
    this.#served.set(environment, served)
    const outcome = await this.#outcomeOf(request)
    served.set(id, { request, outcome, worked: !outcome.error || served.get(id)?.worked === true })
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
    const reached = [...served].filter(([, { outcome }]) => dependsOn(outcome, file))
    if (reached.length === 0) return undefined
    // This waits for an editor that empties a file before it writes.
    if (change.type !== 'delete') await Promise.resolve(change.read()).catch(() => {})
    this.#project.expectChanges()
    this.#lookAgainSoon(file)

    const ours = await Promise.all(reached.map(([id, before]) => this.#update(environment, id, before, change)))
    // An image, or a script that a document shows, is also a module in its own right.
    return [...change.modules.filter(({ id }) => !id || !served.has(id)), ...ours.flat()]
  }

  async #update(environment: DevEnvironment, id: string, served: Served, { file, timestamp }: HotUpdateOptions) {
    const { moduleGraph } = environment
    const module = moduleGraph.getModuleById(id)
    if (!module) return []
    const before = served.outcome
    const after = await this.#outcomeOf(served.request)
    // The page shows the error. A live block that it held is still as it was.
    if (after.error && served.request.view === 'live') return []
    served.outcome = after

    if (after.module?.code === '' || (module.importers.size === 0 && this.isStray(environment.name, served.request))) {
      // No page shows it any more. If one does again, it is fetched anew.
      moduleGraph.invalidateModule(module, new Set(), timestamp, true)
      return []
    }
    if (!served.worked) {
      // Vite sends no update for a module that it has never read, and the page that asked for it never started.
      moduleGraph.invalidateModule(module)
      environment.hot.send({ type: 'full-reload' })
      return []
    }
    const isAsset = after.module?.assets.some((asset) => asset.file === resolve(file))
    if (before.module && isSame(before, after) && !isAsset) return []
    if (served.request.view === 'live' && onlyMoved(before.module, after.module)) {
      // It is left running, and its source map is right again at the next load.
      moduleGraph.invalidateModule(module)
      return []
    }
    if (importersNeed(module, changedExports(before, after))) module.isSelfAccepting = false

    // What a framework's plugin split off a live block, such as its styles.
    const parts = served.request.view === 'live' ? (moduleGraph.getModulesByFile(module.file ?? '') ?? []) : []
    for (const part of parts) moduleGraph.invalidateModule(part, new Set(), timestamp, true)
    return [module]
  }

  /** Vite's watcher drops a change that closely follows another, as a formatter's or a quick undo does. */
  #lookAgainSoon(file: string): void {
    const seen = new Inputs()
    seen.add(file)
    clearTimeout(this.#secondLooks.get(file))
    const look = () => seen.changed() && this.#server.watcher.emit('change', file)
    this.#secondLooks.set(file, setTimeout(look, SECOND_LOOK).unref())
  }

  async #outcomeOf(request: Request): Promise<Outcome> {
    const outcome = await this.#project.outcomeOf(request)
    const inside = resolve(this.#server.config.root) + sep
    for (const path of [...outcome.inputs.paths, ...outcome.inputs.folders]) {
      if (path.startsWith(inside) || this.#watched.has(path)) continue
      if (existsSync(path) && !outcome.inputs.isMissing(path)) this.#watch(path)
      else this.#expected.add(path)
    }
    return outcome
  }

  #watch(path: string): void {
    this.#watched.add(path)
    this.#server.watcher.add(path)
  }
}

function dependsOn({ inputs }: Outcome, file: string): boolean {
  return inputs.has(file) || [...inputs.folders].some((folder) => file.startsWith(folder + sep))
}

function isSame({ module: before }: Outcome, { module: after }: Outcome): boolean {
  return before?.code === after?.code && JSON.stringify(before?.assets) === JSON.stringify(after?.assets)
}

function changedExports({ module: before }: Outcome, { module: after }: Outcome): string[] {
  const exports = Object.entries(after?.exports ?? {})
  return exports.filter(([name, value]) => before?.exports?.[name] !== value).map(([name]) => name)
}

/** A component updates itself in place. Its importers hear of it only if they asked to, or use what else has changed. */
function importersNeed(module: EnvironmentModuleNode, changed: string[]): boolean {
  if (changed.length === 0) return false
  return [...module.importers].some(({ acceptedHmrDeps, importedBindings }) => {
    const used = importedBindings?.get(module.id ?? '')
    // Whoever takes a component's module whole, as a router does, is not after its `html`.
    const whole = used === undefined || used.has('*')
    return acceptedHmrDeps.has(module) || changed.some((name) => used?.has(name) || (whole && name !== 'html'))
  })
}
