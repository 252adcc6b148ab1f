import { dirname, extname, isAbsolute, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { runInThisContext } from 'node:vm'
import { createJiti, type Jiti } from 'jiti'
import { blame, errorAt, type Place } from '../diagnostics/diagnostic.ts'
import { type FileReading, readTrustedFile } from '../input/trusted-files.ts'
import { isRecord } from '../options/check.ts'
import { type SourceFile, Span } from '../source/source-file.ts'

const LOCAL = /^(?:\.\.?(?:\/|$)|#|file:)/
const EXTENSIONS = ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts', '.json']
/** The names that jiti's transform expects around a module. */
const PARAMETERS = 'exports, require, module, __filename, __dirname, jitiImport, jitiESMResolve'

/**
 * Gives the default export of a module. Node keeps every module that it has imported, and jiti leaves `.mjs`, `.cjs`
 * and JSON to Node, so the project's own files are run here, with jiti's transform. Packages load as usual.
 */
export async function importAfresh(source: SourceFile, reading: FileReading): Promise<unknown> {
  const modules = new LocalModules(reading)
  try {
    return withDefault(await modules.run(source, true)).default
  } catch (error) {
    throw blame(error, modules.placeOf(error) ?? source.lineSpan(0), 'bad-config', 'Loading the config')
  }
}

class LocalModules {
  readonly #reading: FileReading
  readonly #modules = new Map<string, { source: SourceFile; exports: unknown }>()

  constructor(reading: FileReading) {
    this.#reading = reading
  }

  run(source: SourceFile, async: boolean): unknown {
    const { name: filename, text } = source
    const module: { source: SourceFile; exports: unknown } = { source, exports: {} }
    this.#modules.set(filename, module)
    if (extname(filename) === '.json') {
      module.exports = parseJson(source)
      return module.exports
    }

    const jiti = createJiti(filename, { fsCache: false, tryNative: false })
    const code = jiti.transform({ source: text, filename, ts: /\.[cm]?ts$/.test(filename), async, retainLines: true })
    const require = (id: string) => (isLocal(id) ? this.#load(id, source, jiti, false) : jiti(id))
    const load = async (id: string) => {
      if (isLocal(id)) return withDefault(await this.#load(id, source, jiti, true))
      this.#find(id, source, jiti)
      return jiti.import(id)
    }
    const finish = () => {
      const fault = isRecord(module.exports) && (module.exports.__JITI_ERROR__ as Place & { message: string })
      if (!fault) return module.exports
      throw errorAt(
        pointIn(source, fault.line, fault.column + 1),
        'bad-config',
        fault.message.trim().split('\n')[0] ?? '',
      )
    }
    const body = runInThisContext(`(${async ? 'async ' : ''}function (${PARAMETERS}) {${code}\n})`, { filename })
    Object.assign(require, { resolve: jiti.resolve })
    const running = body(module.exports, require, module, filename, dirname(filename), load, jiti.esmResolve)
    return async ? running.then(finish) : finish()
  }

  /** The innermost line of the project's own in an error's stack. */
  placeOf(error: unknown): Span | undefined {
    const frames =
      error instanceof Error ? (error.stack ?? '').matchAll(/(?:\(|at (?:async )?)([^(\n]+):(\d+):\d+/g) : []
    for (const [, file = '', line] of frames) {
      const module = this.#modules.get(file)
      if (module) return module.source.lineSpan(Number(line) - 1)
    }
    return undefined
  }

  #load(id: string, importer: SourceFile, jiti: Jiti, async: boolean): unknown {
    const file = fileURLToPath(this.#find(id, importer, jiti))
    const known = this.#modules.get(file)
    return known ? known.exports : this.run(readTrustedFile(file, placeOfImport(id, importer), this.#reading), async)
  }

  #find(id: string, importer: SourceFile, jiti: Jiti): string {
    const found = jiti.esmResolve(id, { try: true })
    if (found) return found
    if (isLocal(id)) {
      const path = resolve(dirname(importer.name), id)
      const endings = EXTENSIONS.includes(extname(path)) ? [''] : EXTENSIONS
      for (const ending of endings) this.#reading.watch?.(path + ending)
      if (/\.[cm]?js$/.test(path)) this.#reading.watch?.(path.replace(/js$/, 'ts'))
    }
    const hint = isLocal(id) ? undefined : 'Is the package installed?'
    throw errorAt(placeOfImport(id, importer), 'bad-config', `Cannot find the module "${id}".`, hint)
  }
}

function isLocal(id: string): boolean {
  return LOCAL.test(id) || isAbsolute(id)
}

/** What CommonJS and JSON export is their default export. */
function withDefault(exports: unknown): Record<string, unknown> {
  if (isRecord(exports) && exports.__esModule) return exports
  return { ...(isRecord(exports) ? exports : {}), __esModule: true, default: exports }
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

function placeOfImport(id: string, importer: SourceFile): Span {
  const start = Math.max(importer.text.indexOf(`'${id}'`), importer.text.indexOf(`"${id}"`))
  return start < 0 ? importer.lineSpan(0) : new Span(importer, start, start + id.length + 2)
}

function pointIn(source: SourceFile, line: number, column: number): Span {
  const offset = source.startOf(Math.max(line, 1) - 1) + column - 1
  return new Span(source, offset, offset)
}
