import { resolve } from 'node:path'
import { realPath } from '@mau-js/core/internal/files'
import type { ResultStore } from '@mau-js/core/internal/pipeline'
import { Dependencies, type StoredDependencies } from '../dependencies.ts'
import { digestOf, digestOfFile } from '../digest.ts'
import type { Request } from '../request.ts'
import type { CompileDiagnostic, Module } from '../result.ts'
import type { Setup } from '../setup.ts'
import { shippedFile } from '../shipped-file.ts'
import { isData, mapFunctions, withTypes } from './data.ts'
import { optionsAsData } from './options.ts'
import { MARK, PortablePaths } from './paths.ts'
import { answersHold, HOOK_DEPTH, type Question } from './questions.ts'
import { answerOfSchema } from './schema.ts'

/** A module that compiled without an error, before the config's own warnings and files are added. */
export interface Made {
  value: Module
  diagnostics: CompileDiagnostic[]
  dependencies: Dependencies
}

/** What is stored ahead of the module's code. */
interface Head {
  module: Omit<Module, 'code'>
  diagnostics: CompileDiagnostic[]
  dependencies: StoredDependencies
  access: string
  questions: Question[]
}

/** The fields that hold nothing but paths. */
const PATH_FIELDS = new Set(['file', 'sources', 'place'])
/** String literals hold no line break, so in a page's code such a line is ours. */
const IMPORT_LINE = /\nimport .*/g

/**
 * Whole modules on disk. An entry is named by the options, the templates, the host and the document. It is used if the
 * other files that it was made from are as they were, and the host gives the answers that it gave.
 */
export class ModuleCache {
  readonly #store: ResultStore
  readonly #state: Setup
  readonly #paths: PortablePaths
  readonly #setting: string

  /** Nothing if no module of this config could be cached for sure. */
  static for(state: Setup): ModuleCache | undefined {
    // Digests are of the files on the disk.
    if (state.host.unsaved) return undefined
    const options = state.store && optionsAsData(state)
    return state.store && options ? new ModuleCache(state, state.store, options) : undefined
  }

  private constructor(state: Setup, store: ResultStore, options: unknown) {
    const { config, templates, top } = state
    this.#store = store
    this.#state = state
    this.#paths = new PortablePaths(config.root, top)
    const allowed = (config.core.allow ?? []).map((path) => realPath(resolve(config.root, path)))
    // Messages name files from the working directory.
    this.#setting = this.#digestOf([options, templates.state, allowed, shippedFile(''), process.cwd()])
  }

  /** Nothing for a host that cannot be told from another. */
  keyOf(request: Request, hooks: object): string | undefined {
    const host = withTypes(mapFunctions(hooks, () => 'a function', HOOK_DEPTH))
    return isData(host) ? this.#digestOf([this.#setting, host, request, digestOfFile(request.file)]) : undefined
  }

  async get(key: string, hooks: object): Promise<Made | undefined> {
    const entry = this.#store.get(key)
    if (entry === undefined) return undefined
    const pinEnd = entry.indexOf('\n')
    const headEnd = entry.indexOf('\n', pinEnd + 1)
    if (!this.#paths.fits(entry.slice(0, pinEnd))) return undefined
    const head: Head = JSON.parse(this.#paths.unpack(entry.slice(pinEnd + 1, headEnd)))
    const dependencies = Dependencies.fromStored(head.dependencies)
    if (dependencies.changed() || this.#accessTo(dependencies) !== head.access) return undefined
    const { core } = this.#state.config
    for (const [[what, input], answer] of dependencies.answers)
      if (what === 'schema' && answerOfSchema(String(input), core) !== answer) return undefined
    if (!(await answersHold(head.questions, hooks))) return undefined
    const value = { ...head.module, code: this.#paths.unpack(entry.slice(headEnd + 1)) }
    return { value, diagnostics: head.diagnostics, dependencies }
  }

  set(key: string, { view }: Request, { value, diagnostics, dependencies }: Made, questions: Question[]): void {
    const { code, ...module } = value
    // A file that was edited meanwhile may have been read either way.
    if (dependencies.isVolatile || !isData(module) || dependencies.contentsChanged()) return
    const access = this.#accessTo(dependencies)
    const head: Head = { module, diagnostics, dependencies: dependencies.toStored(), access, questions }
    const paths = this.#paths
    const hasPaths = paths.areIn(code)
    const packed = hasPaths || code.includes(MARK) ? paths.pack(code) : code
    // Only a live block's code is not made of our own literals, which escape half a surrogate pair.
    if (packed === undefined || (view === 'live' && !packed.isWellFormed())) return

    const texts = JSON.stringify([module, diagnostics], (name, field) => (PATH_FIELDS.has(name) ? undefined : field))
    const inCode = hasPaths && (view === 'live' || paths.areIn(`\n${code}`.replace(IMPORT_LINE, '')))
    const isFixed = inCode || paths.areIn(texts) || this.#state.host.hot !== undefined
    this.#store.set(
      key,
      `${paths.pinOf(JSON.stringify(head.dependencies), isFixed)}\n${paths.pack(JSON.stringify(head))}\n${packed}`,
    )
  }

  /** What the host lets documents read. They ask while they are parsed, which is once for many modules. */
  #accessTo(dependencies: Dependencies): string {
    const state = this.#state
    // The files behind an answer are not stored with it. Their own record checks them.
    const found = dependencies.ownPaths.filter((path) => !dependencies.isMissing(path))
    return this.#digestOf(found.map((path) => [state.allowedFor(path), state.host.deny?.(path)]))
  }

  #digestOf(data: unknown): string {
    return digestOf(this.#paths.pack(JSON.stringify(data)) ?? '')
  }
}
