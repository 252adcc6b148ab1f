import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { CONFIG_NAMES, type Context, foldersAround, Project, type ResolvedConfig } from '@mau-js/compiler/internal/host'
import { build, type Diagnostic, type Engine, MauError } from '@mau-js/core'
import { liesIn } from '@mau-js/core/internal/files'
import { mergeOptions } from '@mau-js/core/internal/options'
import { distrustProjects } from '@mau-js/core/internal/pipeline'
import { aliased, forgetAliases } from './aliases.ts'
import type { Paths } from './paths.ts'

/** A project that can be worked with. If its config has an error, it is the same one without that config. */
export interface Usable {
  project: Project
  context: Context
  root: string
  settings: Context['pipeline']['settings']
  /** About the config. */
  diagnostics: Diagnostic[]
  configFiles: string[]
  /** There is a config, and the workspace is not trusted. */
  isUnread: boolean
}

interface Root {
  configured: Project
  bare: Project
  error?: MauError | undefined
}

const showCode: Engine = (code) => [build.source(code, 'text')]

/** Each file belongs to the nearest folder with a config or a package.json, else to its workspace folder. */
export class Projects {
  #trusted = true
  readonly #paths: Paths
  readonly #unsaved: (file: string) => string | undefined
  readonly #roots = new Map<string, Root>()
  readonly #rootOfFolder = new Map<string, string>()

  constructor(paths: Paths, unsaved: (file: string) => string | undefined) {
    this.#paths = paths
    this.#unsaved = unsaved
  }

  get trusted(): boolean {
    return this.#trusted
  }

  /** No config is read then, since it is code or can name some, and no package of a project is loaded. */
  distrust(): void {
    this.#trusted = false
    distrustProjects()
  }

  /** Not every editor tells of changes on the disk, so a keystroke looks for them too, unless that means every page. */
  expectChanges(onlyTyped = false): void {
    this.#rootOfFolder.clear()
    forgetAliases()
    for (const root of this.#roots.values()) {
      if (onlyTyped && root.configured.indexed.files.size > 0) continue
      if (root.error && !root.configured.configDependencies.changed()) continue
      root.error = undefined
      root.configured.expectChanges()
    }
  }

  async of(file: string): Promise<Usable> {
    const path = this.rootOf(file)
    const root = this.#roots.get(path) ?? {
      configured: this.#create(path, this.#trusted),
      bare: this.#create(path, false),
    }
    this.#roots.set(path, root)
    const configured = await root.configured.context().catch((error) => {
      if (!(error instanceof MauError)) throw error
      root.error = error
      return undefined
    })
    const configFiles = root.configured.configDependencies.paths
    const project = configured ? root.configured : root.bare
    const context = configured ?? (await project.context())
    const diagnostics = configured?.config.warnings ?? root.error?.errors ?? []
    return {
      project,
      context,
      root: context.config.root,
      settings: context.pipeline.settings,
      diagnostics,
      configFiles,
      isUnread: !this.#trusted && CONFIG_NAMES.some((name) => existsSync(join(path, name))),
    }
  }

  /** Renders pages as they would be with other texts, and leaves no trace of that in the projects. */
  trial(unsaved: (file: string) => string | undefined, urlOf: (file: string) => string, added: string[] = []) {
    const projects = new Map<string, Project>()
    const url = ({ file }: { file: string }) => urlOf(file)
    const resolveImport = async (specifier: string, importer: string) =>
      aliased(specifier, importer).find((path) => unsaved(path) !== undefined || existsSync(path))
    return async (file: string) => {
      const { root, context } = await this.of(file)
      const configure = async () => ({ ...context.config, bundler: { ...context.config.bundler, images: false } })
      const newDocuments = added.filter((one) => liesIn(root, one))
      const project =
        projects.get(root) ??
        new Project({ config: false }, { root, unsaved, newDocuments, configure, routeOf: url, urlOfAsset: url })
      projects.set(root, project)
      const { value: text, diagnostics } = await project.open(
        file,
        async (page) => {
          const { output } = await page.render()
          const { title = '', metadata } = page.compilation.document
          return `<title>${title}</title>${metadata.description ?? ''}${output}`
        },
        { resolveImport },
      )
      return { text, diagnostics }
    }
  }

  rootOf(file: string): string {
    const start = dirname(file)
    const isRoot = (folder: string) => [...CONFIG_NAMES, 'package.json'].some((name) => existsSync(join(folder, name)))
    const root =
      this.#rootOfFolder.get(start) ??
      foldersAround(start).find(isRoot) ??
      this.#paths.folders.find((one) => liesIn(one, start)) ??
      start
    this.#rootOfFolder.set(start, root)
    return root
  }

  #create(root: string, withConfig: boolean): Project {
    return new Project(withConfig ? {} : { config: false }, {
      root,
      watching: true,
      unsaved: this.#unsaved,
      configure: async (config) => forEditor(config),
      routeOf: ({ file }) => pathToFileURL(file).href,
      urlOfAsset: ({ file }) => pathToFileURL(file).href,
    })
  }
}

/** As `mau check` has it, but that no block is run and nothing is written. */
function forEditor(config: ResolvedConfig): ResolvedConfig {
  const { core, bundler } = config
  const running = [...Object.keys(core.engines ?? {}), ...(core.run && !core.safe ? ['run'] : [])]
  const engines = Object.fromEntries(running.map((name) => [name, showCode]))
  const format = { variables: { mau: { visitor: { format: 'html' } } } }
  return {
    ...config,
    core: { ...mergeOptions(format, core), engines, onMessage() {} },
    bundler: { components: bundler.components, cache: false },
  }
}
