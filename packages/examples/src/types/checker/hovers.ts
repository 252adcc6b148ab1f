import { isAbsolute, relative } from 'node:path'
import {
  type Expression,
  isIdentifier,
  isJsxAttribute,
  isObjectLiteralExpression,
  isPrivateIdentifier,
  type Node,
  type SourceFile,
} from 'typescript/ast'
import {
  type API,
  type APIRequestGenerator,
  type Checker,
  isUnionType,
  SymbolFlags,
  type Type,
  type Symbol as TypeScriptSymbol,
} from 'typescript/sync'
import type { Answer, Hover } from '../question.ts'
import { callOf, declarationOf } from './declaration.ts'

const SHOWN_TAGS = new Set(['deprecated', 'experimental', 'default', 'defaultValue', 'param', 'returns', 'throws'])

type Docs = Omit<Hover, 'type'>

/** What an editor shows for each name. Every step is a request to another process, so all names take it together. */
export class Hovers {
  readonly #api: API
  readonly #checker: Checker
  readonly #known = new Map<string, { type: string; docs: Docs } | undefined>()
  readonly #docs = new Map<number, Docs>()

  constructor(api: API, checker: Checker) {
    this.#api = api
    this.#checker = checker
  }

  of(sources: (SourceFile | undefined)[], folder: string): Answer['hovers'] {
    const names = sources.flatMap((source, module) => namesIn(source).map((node) => ({ node, module })))
    if (names.length === 0) return []
    const nodes = names.map(({ node }) => node)
    const checker = this.#checker
    const [symbols, types] = this.#api.batch(
      checker.getSymbolAtLocation.gen(nodes),
      checker.getTypeAtLocation.gen(nodes),
    )
    const keys = this.#api.batch(...nodes.map((node, at) => this.#learn(node, symbols[at], types[at] as Type)))

    const hovers = new Map<string, Answer['hovers'][number]>()
    for (const [at, { node, module }] of names.entries()) {
      const hover = this.#known.get(keys[at] ?? '')
      if (!hover) continue
      const id = JSON.stringify(hover)
      if (!hovers.has(id)) hovers.set(id, { ...hover.docs, type: withoutPaths(hover.type, folder), ranges: [] })
      hovers.get(id)?.ranges.push({ module, start: node.getStart(), end: node.end })
    }
    return [...hovers.values()]
  }

  /** Gives the key under which the name's hover is known once the batch has ended. */
  *#learn(node: Node, named: TypeScriptSymbol | undefined, type: Type): APIRequestGenerator<string | undefined> {
    if (!named) return undefined
    const checker = this.#checker
    const call = callOf(node)
    const signature = call && (yield* checker.getResolvedSignature.gen(call))
    const key = `${named.id} ${type.id} ${signature?.id}`
    if (this.#known.has(key)) return key
    this.#known.set(key, undefined)

    const symbol = named.flags & SymbolFlags.Alias ? yield* checker.getAliasedSymbol.gen(named) : named
    // It is unresolved. A mapped type's property has no declaration either.
    if (symbol.declarations.length === 0 && !(symbol.flags & SymbolFlags.Property && symbol === named)) return undefined
    const documented = (yield* this.#expectedProperty(node)) ?? symbol
    const text = yield* declarationOf({ node, symbol, type, signature }, checker)
    this.#known.set(key, { type: text, docs: yield* this.#docsOf(documented) })
    return key
  }

  /** Many names ask for one symbol's in the same batch, so it is filled in when the first has its answer. */
  *#docsOf(symbol: TypeScriptSymbol): APIRequestGenerator<Docs> {
    const known = this.#docs.get(symbol.id)
    if (known) return known
    const docs: Docs = { docs: '', tags: [] }
    this.#docs.set(symbol.id, docs)
    docs.docs = yield* this.#checker.getDocumentationCommentOfSymbol.gen(symbol)
    const tags = yield* this.#checker.getJsDocTagsOfSymbol.gen(symbol)
    docs.tags = tags.filter(({ name }) => SHOWN_TAGS.has(name)).map(({ name, text = '' }) => [name, text])
    return docs
  }

  /** The documentation of `port` in `serve({ port: 80 })` is on the type that `serve` takes. */
  *#expectedProperty(name: Node): APIRequestGenerator<TypeScriptSymbol | undefined> {
    const { parent } = name
    const isKey = 'name' in parent && parent.name === name
    if (!isKey || !(isJsxAttribute(parent) || isObjectLiteralExpression(parent.parent))) return undefined
    const expected = yield* this.#checker.getContextualType.gen(parent.parent as Expression)
    if (!expected) return undefined
    for (const type of isUnionType(expected) ? yield* expected.getTypes.gen() : [expected]) {
      const property = yield* this.#checker.getPropertyOfType.gen(type, name.getText())
      if (property) return property
    }
    return undefined
  }
}

function namesIn(source: SourceFile | undefined): Node[] {
  const names: Node[] = []
  const visit = (node: Node): undefined => {
    if ((isIdentifier(node) || isPrivateIdentifier(node)) && node.text !== '' && node.text !== 'undefined')
      names.push(node)
    else node.forEachChild(visit)
  }
  source?.forEachChild(visit)
  return names
}

/** TypeScript names a module by its place on the disk, which is not for readers. */
function withoutPaths(type: string, folder: string): string {
  return type.replace(/(?<=import\(")[^"]+/g, (path) => {
    if (!isAbsolute(path)) return path
    const inPackage = /.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1]
    return (
      inPackage ??
      relative(folder, path)
        .replaceAll('\\', '/')
        .replace(/^(?!\.\.)/, './')
    )
  })
}
