import { dirname, join, resolve } from 'node:path'
import { type FileAccessOptions, realPath } from '@mau-js/core/internal/files'
import type { Pipeline } from '@mau-js/core/internal/pipeline'
import { DiskStore } from './cache/disk-store.ts'
import { versionOfResults } from './cache/version.ts'
import { packageAround, workspaceAround } from './config/packages.ts'
import type { ResolvedConfig } from './config/resolve.ts'
import { TemplateFolders } from './config/template-folders.ts'
import type { Dependencies } from './dependencies.ts'
import type { Host } from './host.ts'

/** One for each folder, so that a client and a server build, and a config that is edited, share their work. */
const stores = new Map<string, DiskStore>()

/** The config and the templates at one moment. A project takes a new one when either changes. */
export class Setup {
  readonly config: ResolvedConfig
  readonly configDependencies: Dependencies
  readonly host: Host
  readonly templates: TemplateFolders
  /** The workspace around the root, else its package. */
  readonly top: string
  readonly store: DiskStore | undefined
  /** The parser and all that follows it, once they are loaded. A build from the cache never loads them. */
  pipeline: Pipeline | undefined
  readonly #workspace: string[]
  readonly #packages = new Map<string, string[]>()
  #loading: Promise<Pipeline> | undefined

  constructor(config: ResolvedConfig, configDependencies: Dependencies, host: Host) {
    const { root, bundler } = config
    const ownPackage = packageAround(root) ?? root
    this.config = config
    this.configDependencies = configDependencies
    this.host = host
    this.templates = new TemplateFolders(config)
    this.#workspace = [workspaceAround(root) ?? []].flat()
    this.top = this.#workspace[0] ?? ownPackage
    if (bundler.cache !== false) {
      const folder = resolve(root, bundler.cache ?? join(ownPackage, 'node_modules/.cache/mau'))
      this.store = stores.get(folder) ?? new DiskStore(folder, () => versionOfResults(root))
      stores.set(folder, this.store)
    }
  }

  /** Whether anyone will ask if a document's files have changed. */
  get comparesFiles(): boolean {
    return this.host.watching === true || this.store !== undefined
  }

  /** Rejects if the options have an error. */
  loadPipeline(): Promise<Pipeline> {
    this.#loading ??= import('./pipeline.ts').then(({ pipelineFor }) => {
      this.pipeline = pipelineFor(this.config, this.store)
      return this.pipeline
    })
    return this.#loading
  }

  /** What a document may read, with each thing that it does read noted in `dependencies`. */
  readonly accessFor = (file: string, dependencies?: Dependencies): FileAccessOptions => {
    const { host } = this
    // A document that is denied itself runs only on the server, where a script could read such files too.
    const deny = host.deny?.(realPath(file) ?? file) === undefined ? host.deny : undefined
    return { allow: this.allowedFor(file), deny, unsaved: host.unsaved, ...dependencies?.listeners(host.unsaved) }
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
