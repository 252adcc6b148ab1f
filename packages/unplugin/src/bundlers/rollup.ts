import { existsSync, readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { type Diagnostic, MauError } from '@mau-js/core'
import type { UnpluginOptions } from 'unplugin'
import type { PluginOptions } from '../options.ts'
import type { Bundler } from '../project/bundler.ts'
import { Project } from '../project/project.ts'
import { idPattern, isLivePath, requestOf, splitId } from '../request.ts'
import { BY_PATH } from '../workshop/build.ts'
import { Alarm } from './alarm.ts'
import { Warnings } from './warnings.ts'

export interface Log {
  message: string
  id?: string
  loc?: { file: string; line: number; column: number }
  frame?: string
  pluginCode?: string
}

export interface LoadResult {
  code: string
  map: string | { mappings: '' }
  moduleType?: 'js' | undefined
}

/** What we use of the context that Rollup, Rolldown and Vite all give their plugins. */
export interface Context {
  meta: { watchMode: boolean }
  addWatchFile(path: string): void
  warn(log: Log): void
  error(log: Log | string): never
  emitFile(file: { type: 'asset'; name: string; originalFileName: string; source: Uint8Array }): string
  resolve(
    id: string,
    importer?: string,
    options?: { skipSelf: boolean },
  ): Promise<{ id: string; external: unknown } | null>
}

/** A build by Rollup, by Rolldown, or by Vite, which changes what it must. */
export class RollupBuild {
  protected readonly options: PluginOptions
  protected project: Project | undefined
  protected readonly warnings = new Warnings()
  /** The imports that `resolve` is asked about. */
  protected readonly resolved: { id: RegExp }
  #alarm: Alarm | undefined

  constructor(options: PluginOptions) {
    this.options = options
    this.resolved = { id: idPattern(options) }
  }

  /** The hooks, for unplugin. It passes the bundler's own context to them, and types that as less. */
  plugin(): UnpluginOptions {
    const build = this
    return {
      name: 'mau',
      buildStart() {
        build.start(this as unknown as Context)
      },
      resolveId: {
        filter: this.resolved,
        handler(id, importer, options) {
          return build.resolve(this as unknown as Context, id, importer, options)
        },
      },
      load: {
        filter: { id: idPattern(this.options) },
        handler(id) {
          return build.load(this as unknown as Context, id)
        },
      },
      buildEnd() {
        build.#end(this as unknown as Context)
      },
      ...{ closeWatcher: () => build.#stopWatching() },
    }
  }

  protected start({ meta }: Context): void {
    this.project ??= new Project(this.options, { root: process.cwd(), watching: meta.watchMode, imports: BY_PATH })
    this.project.expectChanges()
    this.warnings.forget()
  }

  /** Rollup and Rolldown take a query to be part of the file's name. */
  protected async resolve(
    context: Context,
    id: string,
    importer: string | undefined,
    _options: object,
  ): Promise<string | undefined> {
    const request = requestOf(id)
    const [path, query] = splitId(id)
    if (isLivePath(id)) return id
    if (!request || query === '') return undefined
    const resolved = await context.resolve(path, importer, { skipSelf: true })
    return resolved && !resolved.external ? resolved.id + query : undefined
  }

  protected async load(context: Context, id: string): Promise<LoadResult | undefined> {
    const request = requestOf(id)
    try {
      const loaded = request && (await this.project?.load(request, this.bundler(context)))
      // Rolldown would go by the file's extension, which is right only for a live block.
      const moduleType = request?.view === 'live' ? undefined : 'js'
      // An empty map spares the bundler from making one for text that has no code to step through.
      return loaded && { code: loaded.code, map: loaded.map?.toString() ?? { mappings: '' as const }, moduleType }
    } catch (error) {
      if (error instanceof MauError) context.error(this.logOfError(error))
      throw error
    }
  }

  protected bundler(context: Context): Bundler {
    return {
      watch: (inputs) => {
        if (!context.meta.watchMode) return
        this.#alarm ??= new Alarm()
        context.addWatchFile(this.#alarm.file)
        for (const path of [...inputs.paths, ...inputs.folders]) {
          if (existsSync(path) && !inputs.isMissing(path)) context.addWatchFile(path)
          else this.#alarm.expected.add(path)
        }
        for (const folder of inputs.folders) this.#alarm.expected.addSubfoldersOf(folder)
      },
      warn: (warning, fails) => {
        if (this.warnings.add(warning, fails)) context.warn(logOf(warning))
      },
      canResolve: async (specifier, importer) => (await context.resolve(specifier, importer)) !== null,
      declareAsset(name, file) {
        const asset = { name: basename(file), originalFileName: file, source: readFileSync(file) }
        return `const ${name} = import.meta.ROLLUP_FILE_URL_${context.emitFile({ type: 'asset', ...asset })}`
      },
    }
  }

  protected logOfError(error: MauError): Log {
    return logOf(error)
  }

  #stopWatching(): void {
    this.#alarm?.close()
    this.#alarm = undefined
  }

  #end(context: Context): void {
    const failure = this.warnings.takeFailure()
    if (failure) context.error(failure)
  }
}

/** The message holds the code frame, since not every reporter prints a separate one. */
export function logOf(diagnostic: Diagnostic): Log {
  const { file, line, column, code } = diagnostic
  return { message: String(diagnostic), id: file, loc: { file, line, column }, pluginCode: code }
}
