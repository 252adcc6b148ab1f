import { SourceMap, type SourceMapPayload } from 'node:module'
import { runInThisContext } from 'node:vm'
import { errorAt, type SourceFile, Span } from '@mau-js/core/internal/diagnostics'
import { createJiti } from 'jiti'

export interface Transpiled {
  /** The scope has the names of CommonJS, `jitiImport` for every import, and `__importMeta`. */
  run(scope: { exports: unknown } & Record<string, unknown>): unknown
  /** The place in the source of a stack frame. */
  placeOf(line: number, column: number): Span
}

/** The little of Babel's plugin API that is used here. */
interface Path {
  node: { sourceType?: string; meta?: { name: string } }
  traverse(visitor: Record<string, (path: Path) => void>): void
  replaceWith(node: object): void
}
type Step<Result> = (...inputs: unknown[]) => Result

const jiti = createJiti(process.cwd(), { fsCache: false, interopDefault: true })

/** A module in JavaScript or TypeScript, as a function. If it is not `async`, its imports call `require`. */
export function transpile(source: SourceFile, async: boolean): Transpiled {
  const at = (offset: number) => new Span(source, offset, offset)
  let map: SourceMapPayload | undefined
  let isCommonJs = false
  let syntaxError: Error | undefined
  // jiti passes on neither a syntax error nor the source map, and knows only some uses of `import.meta`.
  const plugin = {
    parserOverride(code: string, options: object, parse: Step<unknown>) {
      try {
        return parse(code, options)
      } catch (error) {
        const { message, pos = 0 } = error as SyntaxError & { pos?: number }
        syntaxError = errorAt(at(pos), 'bad-config', message.replace(/ \(\d+:\d+\)$/, ''))
        throw error
      }
    },
    generatorOverride(ast: object, options: object, code: string, generate: Step<{ map: SourceMapPayload }>) {
      const result = generate(ast, { ...options, sourceMaps: true, sourceFileName: source.name }, code)
      map = result.map
      return result
    },
    pre({ path: program }: { path: Path }) {
      isCommonJs = program.node.sourceType === 'script'
      program.traverse({
        MetaProperty(path) {
          if (path.node.meta?.name === 'import') path.replaceWith({ type: 'Identifier', name: '__importMeta' })
        },
      })
    },
  }
  const filename = source.name
  const sourceType = /\.c?js$/.test(filename) ? 'unambiguous' : 'module'
  const babel = { plugins: [plugin], sourceType, parserOpts: { allowReturnOutsideFunction: true } }
  const code = jiti.transform({ source: source.text, filename, ts: /\.[cm]?tsx?$/.test(filename), async, babel })
  // What fails after the parsing, such as a construct that Babel cannot compile, comes back as code that holds the error.
  if (!map) throw syntaxError ?? errorAt(at(0), 'bad-config', JSON.parse(code.slice(code.indexOf('{'))).message)
  const sourceMap = map

  return {
    run(scope) {
      const wrapped = `(${async ? 'async ' : ''}function (${Object.keys(scope)}) {\n${code}\n})`
      const self = isCommonJs ? scope.exports : undefined
      return runInThisContext(wrapped, { filename, lineOffset: -1 }).apply(self, Object.values(scope))
    },
    placeOf(line, column) {
      const entry = new SourceMap(sourceMap).findEntry(line - 1, column - 1)
      if (!('originalLine' in entry) || entry.generatedLine !== line - 1) return source.lineSpan(line - 1)
      return at(source.startOf(entry.originalLine) + entry.originalColumn)
    },
  }
}
