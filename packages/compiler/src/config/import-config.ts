import { SourceMap } from 'node:module'
import { extname } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import type { MauError } from '@mau-js/core'
import { blame, errorAt, type SourceFile, Span } from '@mau-js/core/internal/diagnostics'
import { type FileReading, readTrustedFile } from '@mau-js/core/internal/files'
import { createJiti, type ModuleCache } from 'jiti'
import { localNamespace, type Namespace, packageNamespace, requiredPackage, withRequireHook } from './interop.ts'
import { importMeta, isLocalSpecifier, type Resolved, Resolver } from './resolve-import.ts'
import { type Compilation, parseRequest, tagImports } from './tag-imports.ts'

/**
 * Gives the default export of a module. Node never forgets a module that it has imported, so the project's own files
 * are evaluated by jiti, in a graph that is new each time. Packages are left to Node, and so load once.
 */
export async function importConfig(source: SourceFile, reading: FileReading): Promise<unknown> {
  const graph = new ModuleGraph(reading)
  try {
    const entry = graph.evaluate(source, '', true)
    await entry.pending
    return await entry.namespace.default
  } catch (error) {
    throw graph.explain(error, source)
  }
}

class LocalModule {
  readonly source: SourceFile
  /** jiti puts the module here before it runs it, so a cycle can reach the exports. */
  readonly cache: ModuleCache = {}
  readonly compilation: Compilation = {}
  readonly waitingFor = new Set<LocalModule>()
  /** Set until the module has run, and for good if it fails. */
  pending: Promise<void> | undefined
  json: unknown
  #namespace: Namespace | undefined

  constructor(source: SourceFile) {
    this.source = source
  }

  get exports(): unknown {
    const module = this.cache[this.source.name]
    return module ? module.exports : this.json
  }

  get namespace(): Namespace {
    if (this.pending) return localNamespace(this.exports)
    this.#namespace ??= localNamespace(this.exports)
    return this.#namespace
  }

  /** The place in the source of a stack frame. The columns of line 1 are shifted by jiti's wrapper. */
  placeOf(line: number, column: number): Span {
    const { source, compilation } = this
    const entry = compilation.map && line > 1 && new SourceMap(compilation.map).findEntry(line - 1, column - 1)
    if (!entry || !('originalLine' in entry) || entry.generatedLine !== line - 1) return source.lineSpan(line - 1)
    const offset = source.startOf(entry.originalLine) + entry.originalColumn
    return new Span(source, offset, offset)
  }

  waitsFor(other: LocalModule): boolean {
    return this === other || [...this.waitingFor].some((module) => module.waitsFor(other))
  }
}

class ModuleGraph {
  readonly #reading: FileReading
  readonly #resolver: Resolver
  readonly #modules = new Map<string, LocalModule>()
  readonly #evaluated: LocalModule[] = []
  /** The config may catch an error, so it gets the one that Node would throw. This has ours for it. */
  readonly #diagnostics = new Map<unknown, MauError>()
  /** Falls back on its transform for a package that Node cannot load, such as one in TypeScript. */
  readonly #packages = createJiti(process.cwd(), { fsCache: false, interopDefault: false, tryNative: true })

  constructor(reading: FileReading) {
    this.#reading = reading
    this.#resolver = new Resolver(reading)
  }

  evaluate(source: SourceFile, query: string, async: boolean): LocalModule {
    const module = new LocalModule(source)
    const key = source.name + query
    if (extname(source.name) === '.json') {
      module.json = parseJson(source)
      this.#modules.set(key, module)
      return module
    }

    this.#modules.set(key, module)
    this.#evaluated.push(module)
    const meta = importMeta(source.name, query, this.#resolver)
    // Every import is a virtual module, or else jiti would leave `.mjs`, `.cjs` and JSON files to Node's cache.
    const get = (_: unknown, request: string) => {
      const { kind, specifier } = parseRequest(request)
      if (kind === 'meta') return meta
      if (kind === 'require') return this.#require(specifier, module)
      // A module that does not await its `import()` finishes first, so what it imports can import it back.
      if (kind === 'dynamic') return setImmediate().then(() => this.#import(specifier, module))
      return async ? this.#import(specifier, module) : this.#importSync(specifier, module)
    }
    const jiti = createJiti(source.name, {
      fsCache: false,
      moduleCache: false,
      interopDefault: false,
      transformOptions: { babel: tagImports(source, module.compilation) },
      virtualModules: new Proxy<Namespace>({}, { has: () => true, get }),
    })
    const run = () =>
      jiti.evalModule(source.text, { filename: source.name, cache: module.cache, async, forceTranspile: true })

    if (async) {
      module.pending = (async () => run())().then(
        () => {
          module.pending = undefined
        },
        (error) => Promise.reject(module.compilation.syntaxError ?? error),
      )
      return module
    }
    try {
      run()
      return module
    } catch (error) {
      this.#modules.delete(key)
      throw module.compilation.syntaxError ?? error
    }
  }

  /** Places an error at the innermost line of the project's own in its stack. */
  explain(error: unknown, config: SourceFile): MauError {
    const stack = error instanceof Error ? (error.stack ?? '') : ''
    const frames = stack.split('\n').filter((line) => /^\s+at /.test(line))
    const [place] = frames.flatMap((frame) => {
      const [, start = '', line, column] = /^(.*):(\d+):(\d+)\)?$/.exec(frame) ?? []
      const module = this.#evaluated.find(
        ({ source: { name } }) => start.endsWith(` ${name}`) || start.endsWith(`(${name}`),
      )
      return module ? [module.placeOf(Number(line), Number(column))] : []
    })
    return this.#diagnostics.get(error) ?? blame(error, place ?? config.lineSpan(0), 'bad-config', 'Loading the config')
  }

  async #import(specifier: string, importer: LocalModule): Promise<Namespace> {
    const found = this.#resolve(specifier, importer, 'import')
    if (!found.local) return this.#packageNamespace(await this.#packages.import(found.id), found, importer)

    const module = this.#load(found, specifier, importer, true)
    // In a cycle, the module that closes it goes on with the exports as they are so far.
    if (module.pending && !module.waitsFor(importer)) {
      importer.waitingFor.add(module)
      await module.pending.finally(() => importer.waitingFor.delete(module))
    }
    return module.namespace
  }

  /** An `import` in a module that was loaded by `require`. */
  #importSync(specifier: string, importer: LocalModule): Namespace {
    const found = this.#resolve(specifier, importer, 'import')
    if (found.local) return this.#load(found, specifier, importer, false).namespace
    return this.#packageNamespace(this.#packages(found.id), found, importer)
  }

  #require(specifier: string, importer: LocalModule, from?: string): unknown {
    const found = this.#resolve(specifier, importer, 'require', from)
    return found.local
      ? this.#load(found, specifier, importer, false).exports
      : requiredPackage(this.#packages(found.id))
  }

  #packageNamespace(exports: unknown, { id }: Resolved, importer: LocalModule): Namespace {
    const namespace = packageNamespace(exports)
    if (!/^(?:node:)?module$/.test(id)) return namespace
    return withRequireHook(namespace, (specifier, from) => this.#require(specifier, importer, from))
  }

  #load({ id, query }: Resolved, specifier: string, importer: LocalModule, async: boolean): LocalModule {
    const known = this.#modules.get(id + query)
    if (known) return known
    return this.evaluate(readTrustedFile(id, placeOfImport(specifier, importer.source), this.#reading), query, async)
  }

  #resolve(specifier: string, { source }: LocalModule, kind: 'import' | 'require', from = source.name): Resolved {
    const found = this.#resolver.resolve(specifier, from, kind)
    if (found) return found
    const message = `Cannot find the module "${specifier}".`
    const code = kind === 'import' ? 'ERR_MODULE_NOT_FOUND' : 'MODULE_NOT_FOUND'
    const error = Object.assign(new Error(message), { code })
    const hint = isLocalSpecifier(specifier) ? undefined : 'Is the package installed?'
    this.#diagnostics.set(error, errorAt(placeOfImport(specifier, source), 'bad-config', message, hint))
    throw error
  }
}

function parseJson(source: SourceFile): unknown {
  try {
    return JSON.parse(source.text)
  } catch (error) {
    const { message } = error as Error
    const offset = Number(/position (\d+)/.exec(message)?.[1] ?? 0)
    throw errorAt(new Span(source, offset, offset), 'bad-config', `This is not valid JSON: ${message}.`)
  }
}

function placeOfImport(specifier: string, importer: SourceFile): Span {
  const start = Math.max(...[`'`, '"', '`'].map((quote) => importer.text.indexOf(quote + specifier + quote)))
  return start < 0 ? importer.lineSpan(0) : new Span(importer, start, start + specifier.length + 2)
}
