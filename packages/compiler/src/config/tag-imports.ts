import type { SourceMapPayload } from 'node:module'
import type { MauError } from '@mau-js/core'
import { errorAt, type SourceFile, Span } from '@mau-js/core/internal/diagnostics'

type RequestKind = 'static' | 'dynamic' | 'meta' | 'require'

/** The little of Babel's plugin API that is used here. */
interface Node {
  type: string
  name?: string
  value?: string
  sourceType?: string
  source?: Node | null
  callee?: Node
  meta?: Node
  arguments?: Node[]
}
interface Path {
  node: Node
  traverse(visitor: Record<string, (path: Path) => void>): void
  findParent(test: (path: Path) => boolean): Path | null
  replaceWith(node: Node): void
  unshiftContainer(key: 'body', node: Node): void
}
interface Babel {
  types: {
    identifier(name: string): Node
    stringLiteral(value: string): Node
    binaryExpression(operator: '+', left: Node, right: Node): Node
  }
  template: { statement: { ast(code: string): Node } }
}

type Generate = (ast: Node, options: object, code: string) => { map: SourceMapPayload }

/** What jiti does not pass on from Babel. */
export interface Compilation {
  syntaxError?: MauError
  map?: SourceMapPayload
}

const HAS_OWN_THIS = /^(?:Function(?:Declaration|Expression)|ObjectMethod|ClassBody)$/
const TAGGED = /^mau-(static|dynamic|meta):(.*)$/s
const META = '__mauImportMeta'

export function parseRequest(request: string): { kind: RequestKind; specifier: string } {
  const [, kind = 'require', specifier = request] = TAGGED.exec(request) ?? []
  return { kind: kind as RequestKind, specifier }
}

/**
 * Babel's options for a file of the config. Once they are compiled, `import`, `import()` and `require` all look the
 * same, so a plugin tags each specifier with its kind. `import.meta` becomes one more request.
 */
export function tagImports(source: SourceFile, compilation: Compilation): Record<string, unknown> {
  const plugin = ({ types, template }: Babel) => ({
    parserOverride(code: string, options: unknown, parse: (code: string, options: unknown) => Node) {
      try {
        return parse(code, options)
      } catch (error) {
        const { message, pos = 0 } = error as SyntaxError & { pos?: number }
        compilation.syntaxError = errorAt(
          new Span(source, pos, pos),
          'bad-config',
          message.replace(/ \(\d+:\d+\)$/, ''),
        )
        throw error
      }
    },
    generatorOverride(ast: Node, options: object, code: string, generate: Generate) {
      const result = generate(ast, { ...options, sourceMaps: true, sourceFileName: source.name }, code)
      compilation.map = result.map
      return result
    },
    pre({ path: program }: { path: Path }) {
      program.traverse({
        'ImportDeclaration|ExportNamedDeclaration|ExportAllDeclaration'({ node }) {
          if (node.source) node.source.value = `mau-static:${node.source.value}`
        },
        CallExpression({ node }) {
          const [specifier] = node.arguments ?? []
          if (node.callee?.type !== 'Import' || !specifier) return
          node.arguments?.splice(0, 1, types.binaryExpression('+', types.stringLiteral('mau-dynamic:'), specifier))
        },
        // At the top of CommonJS, `this` is the exports.
        ThisExpression(path) {
          if (program.node.sourceType !== 'script' || path.findParent(({ node }) => HAS_OWN_THIS.test(node.type)))
            return
          path.replaceWith(types.identifier('exports'))
        },
        MetaProperty(path) {
          if (path.node.meta?.name === 'import') path.replaceWith(types.identifier(META))
        },
      })
    },
    // By now a `require` that the module declares for itself has been renamed.
    post({ path: program }: { path: Path }) {
      program.unshiftContainer('body', template.statement.ast(`const ${META} = require('mau-meta:')`))
    },
  })
  return {
    plugins: [plugin],
    sourceType: /\.c?js$/.test(source.name) ? 'unambiguous' : 'module',
    parserOpts: { allowReturnOutsideFunction: true },
  }
}
