import { createRequire } from 'node:module'
import { dirname, extname, join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { MauError } from '@mau-js/core'
import { blame, errorAt, type SourceFile, Span } from '@mau-js/core/internal/diagnostics'
import { type FileReading, readTrustedFile } from '@mau-js/core/internal/files'
import { createJiti } from 'jiti'
import { foldersAround } from './packages.ts'
import { resolveImport, resolveToUrl } from './resolve-import.ts'
import { type Transpiled, transpile } from './transpile.ts'

type Exports = Record<PropertyKey, unknown>

interface LocalModule {
  exports: unknown
  /** Settles once the module has run. */
  done?: unknown
  waitingFor: Set<LocalModule>
}

/** Leaves packages to Node, so they load once, and transpiles one that Node cannot load. */
const packages = createJiti(process.cwd(), { fsCache: false, interopDefault: false, tryNative: true })

/**
 * Gives the default export of a module. Node never forgets a module, and jiti alone leaves `.mjs`, `.cjs` and JSON to
 * Node. So the project's own files are read here, watched, and run anew each time.
 */
export async function importConfig(config: SourceFile, reading: FileReading): Promise<unknown> {
  const modules = new Map<string, LocalModule>()
  const transpiled = new Map<string, Transpiled>()
  /** The config may catch an error, so it gets the one that Node would throw. This has ours for it. */
  const diagnostics = new Map<unknown, MauError>()

  function evaluate(source: SourceFile, query: string, async: boolean): LocalModule {
    const file = source.name
    if (extname(file) === '.json') return { exports: parseJson(source), waitingFor: new Set() }
    const code = transpile(source, async)
    const module: LocalModule = { exports: {}, waitingFor: new Set() }
    // Before it runs, so that a cycle can reach its exports.
    modules.set(file + query, module)
    transpiled.set(file, code)
    const resolve = (specifier: string) =>
      resolveToUrl(specifier, file, reading) ?? missing(specifier, source, 'import')
    const url = pathToFileURL(file).href + query
    const require = requireFrom(file, source)
    const paths = foldersAround(dirname(file)).map((folder) => join(folder, 'node_modules'))
    try {
      module.done = code.run({
        module: Object.assign(module, { id: file, filename: file, path: dirname(file), paths, require }),
        exports: module.exports,
        require,
        __filename: file,
        __dirname: dirname(file),
        jitiImport: (specifier: string) => importFrom(specifier, source, module),
        __importMeta: { url, filename: file, dirname: dirname(file), env: process.env, resolve },
      })
    } catch (error) {
      modules.delete(file + query)
      throw error
    }
    return module
  }

  /** A module of the project, or the id of a package. */
  function load(specifier: string, importer: SourceFile, kind: 'import' | 'require', from = importer.name) {
    const place = placeOfImport(specifier, importer)
    const { id, query } = resolveImport(specifier, from, kind, reading) ?? missing(specifier, importer, kind)
    if (query === undefined) return id
    const module = modules.get(id + query) ?? evaluate(readTrustedFile(id, place, reading), query, kind === 'import')
    modules.set(id + query, module)
    return module
  }

  function missing(specifier: string, importer: SourceFile, kind: string): never {
    const message = `Cannot find the module "${specifier}".`
    const error = Object.assign(new Error(message), { code: `${kind === 'import' ? 'ERR_' : ''}MODULE_NOT_FOUND` })
    const hint = /^(?:[./#\\]|\w+:)/.test(specifier) ? undefined : 'Is the package installed?'
    diagnostics.set(error, errorAt(placeOfImport(specifier, importer), 'bad-config', message, hint))
    throw error
  }

  async function importFrom(specifier: string, source: SourceFile, importer: LocalModule): Promise<unknown> {
    // Lets the importer's own importer note that it is waiting, so that a cycle is seen.
    await Promise.resolve()
    const module = load(specifier, source, 'import')
    if (typeof module === 'string') return namespaceOf(withOwnRequire(await packages.import(module), source))
    // In a cycle, the module that closes it goes on with the exports as they are so far.
    if (!waitsFor(module, importer)) {
      importer.waitingFor.add(module)
      await Promise.resolve(module.done).finally(() => importer.waitingFor.delete(module))
    }
    return module.exports
  }

  function requireFrom(file: string, source: SourceFile) {
    const require = (specifier: string) => {
      const module = load(specifier, source, 'require', file)
      if (typeof module !== 'string') return module.exports
      const exports = withOwnRequire(packages(module), source)
      return typeof exports === 'object' && isEsModule(exports) && 'default' in exports ? namespaceOf(exports) : exports
    }
    return Object.assign(require, createRequire(file), { resolve: createJiti(file, packages.options).resolve })
  }

  /** Files that are loaded through `createRequire` must stay out of Node's cache too. */
  function withOwnRequire(exports: unknown, source: SourceFile): unknown {
    if (Object(exports).createRequire !== createRequire) return exports
    const own = (base: string | URL) => {
      const path = String(base).startsWith('file:') ? fileURLToPath(base) : String(base)
      return requireFrom(/[\\/]$/.test(path) ? join(path, 'index.js') : path, source)
    }
    return new Proxy(exports as Exports, { get: (all, name) => (name === 'createRequire' ? own : all[name]) })
  }

  try {
    const entry = evaluate(config, '', true)
    await entry.done
    return await (isEsModule(entry.exports) ? entry.exports.default : entry.exports)
  } catch (error) {
    const place = placeInStack(error, transpiled) ?? config.lineSpan(0)
    throw diagnostics.get(error) ?? blame(error, place, 'bad-config', 'Loading the config')
  }
}

function waitsFor(module: LocalModule, other: LocalModule): boolean {
  return module === other || [...module.waitingFor].some((each) => waitsFor(each, other))
}

function isEsModule(exports: unknown): exports is Exports {
  return Boolean(Object(exports).__esModule) || Object(exports)[Symbol.toStringTag] === 'Module'
}

/** What `import` gives for a package. As in a bundler, a name that Node cannot detect is taken from the default. */
function namespaceOf(exports: unknown): Exports {
  const namespace = Object(exports) as Exports
  const main = (isEsModule(exports) ? namespace.default : exports) as Exports | undefined
  const get = (_: unknown, name: PropertyKey) => {
    if (name === '__esModule') return true
    if (name === 'default')
      return namespace.__esModule && typeof main?.default === 'function' ? main.default : (main ?? exports)
    if (name in namespace || name === 'then') return namespace[name]
    const value = main?.[name]
    return typeof value === 'function' ? value.bind(main) : value
  }
  // A copy is the target, since a proxy may not differ from a target whose properties are fixed.
  return new Proxy<Exports>(Object.fromEntries(Object.keys(namespace).map((name) => [name, undefined])), { get })
}

/** The innermost line of the project's own. */
function placeInStack(error: unknown, transpiled: Map<string, Transpiled>): Span | undefined {
  const stack = error instanceof Error ? (error.stack ?? '') : ''
  for (const [, start = '', line, column] of stack.matchAll(/^\s+at( .*):(\d+):(\d+)\)?$/gm)) {
    const found = [...transpiled].find(([file]) => start.endsWith(` ${file}`) || start.endsWith(`(${file}`))
    if (found) return found[1].placeOf(Number(line), Number(column))
  }
  return undefined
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
