import { dirname, join, resolve } from 'node:path'
import { type FileAccessOptions, realPath } from '@mau-js/core/internal/files'
import { DiskStore } from './cache/disk-store.ts'
import { ModuleCache } from './cache/modules.ts'
import { versionOfResults } from './cache/version.ts'
import { packageAround, workspaceAround } from './config/packages.ts'
import type { ResolvedConfig } from './config/resolve.ts'
import { TemplateFolders } from './config/template-folders.ts'
import type { Context } from './context.ts'
import type { Host } from './host.ts'
import type { ProjectState } from './project-state.ts'

/** One for each folder, so that a client and a server build, and a config that is edited, share their work. */
const stores = new Map<string, DiskStore>()

let compiler: Promise<typeof import('./open.ts')> | undefined

/** The parser and all that follows it. A build that finds every module in the cache never loads them. */
export function loadCompiler(): Promise<typeof import('./open.ts')> {
  compiler ??= import('./open.ts')
  return compiler
}

/** The config and the templates at one moment. A project takes a new one when either changes. */
export class Snapshot implements ProjectState {
  readonly config: ResolvedConfig
  readonly host: Host
  readonly templates: TemplateFolders
  readonly top: string
  readonly store: DiskStore | undefined
  readonly modules: ModuleCache | undefined
  readonly #workspace: string[]
  readonly #packages = new Map<string, string[]>()
  #context: Context | undefined

  constructor(config: ResolvedConfig, host: Host) {
    const { root, bundler } = config
    const ownPackage = packageAround(root) ?? root
    this.config = config
    this.host = host
    this.templates = new TemplateFolders(config)
    this.#workspace = [workspaceAround(root) ?? []].flat()
    this.top = this.#workspace[0] ?? ownPackage
    if (bundler.cache !== false) {
      const folder = resolve(root, bundler.cache ?? join(ownPackage, 'node_modules/.cache/mau'))
      this.store = stores.get(folder) ?? new DiskStore(folder, () => versionOfResults(root))
      stores.set(folder, this.store)
    }
    this.modules = ModuleCache.for(this)
  }

  get comparesFiles(): boolean {
    return this.host.watching === true || this.modules !== undefined
  }

  async context(): Promise<Context> {
    const { contextOf } = await loadCompiler()
    this.#context ??= contextOf(this)
    return this.#context
  }

  expectChanges(): void {
    this.#context?.documents.expectChanges()
  }

  readonly accessFor = (file: string): FileAccessOptions => {
    const { host } = this
    // A document that is denied itself runs only on the server, where a script could read such files too.
    const deny = host.deny?.(realPath(file) ?? file) === undefined ? host.deny : undefined
    return { allow: this.allowedFor(file), deny, unsaved: host.unsaved }
  }

  allowedFor(file: string): string[] {
    return this.host.allowedFor?.(file) ?? this.#packagesAround(dirname(file))
  }

  #packagesAround(folder: string): string[] {
    const allowed = this.#packages.get(folder) ?? [packageAround(folder) ?? this.config.root, ...this.#workspace]
    this.#packages.set(folder, allowed)
    return allowed
  }
}
