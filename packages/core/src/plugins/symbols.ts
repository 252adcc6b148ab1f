import type { Warn } from '../diagnostics/diagnostic.ts'
import type { FileAccess } from '../input/files.ts'
import type { Settings } from '../options/settings.ts'
import type { MauDocument } from '../tree/document.ts'
import type { MauSymbol, Node, Position } from '../tree/nodes.ts'
import { plainText } from '../tree/plain-text.ts'
import { walk } from '../tree/walk.ts'
import { callOf, errorInArgs, guarded } from './calls.ts'
import type { DeclaredSymbol } from './construct.ts'
import type { PluginContext } from './context.ts'
import { contextAt } from './make-context.ts'
import type { Site } from './transform.ts'

export type PlacedSymbol = MauSymbol & { position: Position }

const ID_IN_HTML = /\s(?:id|name)=(?:"([^"]+)"|'([^']+)'|([^\s"'>]+))/g

export function idsInHtml(html: string): string[] {
  return Array.from(html.matchAll(ID_IN_HTML), (match) => match[1] ?? match[2] ?? match[3] ?? '')
}

type Read = { document: MauDocument; files: FileAccess; reporter: { warn: Warn }; sites: readonly Site[] }

/** All that a link to the document may name, and what its plugins declare. What a plugin fails to declare is left out. */
export function symbolsOf(read: Read, settings: Settings): PlacedSymbol[] {
  const { tree, title = '', metadata } = read.document
  const symbols = placed([{ kind: 'page', name: title }], tree.position, read)
  try {
    symbols.push(...placed([{ kind: 'metadata', name: title, data: metadata }], tree.position, read))
  } catch {
    // A schema may make what JSON cannot hold.
  }
  // A group may be shown twice.
  const seen = new Set<Node>()
  walk(tree, (node) => {
    if (node.type === 'text' || node.type === 'source-line' || node.type === 'toc-item') return false
    const own = ownSymbols(node)
    for (const { id = '', ...symbol } of own && !seen.has(node) ? own : [])
      symbols.push({ ...symbol, id, file: tree.position.file, position: node.position })
    if (own) seen.add(node)
    return true
  })
  return symbols.concat(declaredSymbols(read, settings, () => {}))
}

/** Those of each call in the order of writing, and then those of each plugin. */
export function declaredSymbols(read: Read, settings: Settings, onError: (error: unknown) => void): PlacedSymbol[] {
  const { document, files, reporter, sites } = read
  const from = (plugin: string | undefined, at: Position, declare: (context: PluginContext) => unknown) => {
    try {
      const context = contextAt(at, { settings, files, warn: reporter.warn })
      return guarded(plugin, at, () => placed(declare(context) ?? [], at, read))
    } catch (error) {
      onError(error)
      return []
    }
  }
  const ofCalls = sites
    .toSorted((one, other) => one.order - other.order)
    .flatMap(({ node, construct }) => {
      const call = construct.symbols && callOf(node, construct)
      if (!call || errorInArgs(call.args, construct, node.position)) return []
      return from(construct.plugin, node.position, (context) => construct.symbols?.({ ...context, ...call } as never))
    })
  const { position } = document.tree
  return ofCalls.concat(
    settings.plugins.flatMap(({ name, symbols }) =>
      symbols ? from(name, position, (context) => symbols(document, context)) : [],
    ),
  )
}

function placed(declared: unknown, at: Position, { document }: Read): PlacedSymbol[] {
  if (declared instanceof Promise) declared.catch(() => {})
  if (!Array.isArray(declared)) throw new TypeError('"symbols" must return a list at once.')
  return declared.map(({ kind, name, id = '', data, position = at }: DeclaredSymbol) => {
    if (typeof kind !== 'string' || typeof name !== 'string')
      throw new TypeError('a symbol must have a "kind" and a "name".')
    const plain = data !== undefined && { data: JSON.parse(JSON.stringify(data)) }
    return { kind, name, id, file: document.tree.position.file, ...plain, position }
  })
}

export function ownSymbols(node: Node): DeclaredSymbol[] | undefined {
  const { id } = node.attributes.kwargs
  switch (node.type) {
    case 'header': {
      const data = { title: plainText(node.content), level: node.level }
      return [{ kind: 'header', name: node.name ?? node.internalId, id: node.internalId, data }]
    }
    case 'footnotes':
      return asIds([id ?? '_footnotes'])
    case 'footnote':
      return asIds([`cnt-footnote-${node.internalId}`, `ref-footnote-${node.internalId}`])
    case 'raw-line':
    case 'macro-raw':
      return asIds(idsInHtml(` ${node.value}`))
    default:
      return id === undefined ? undefined : asIds([id])
  }
}

function asIds(ids: string[]): DeclaredSymbol[] {
  return ids.map((id) => ({ kind: 'id', name: id, id }))
}

/** As the index has it: a symbol that only moves within its page is the same. */
export function withoutPosition({ position: _, ...symbol }: PlacedSymbol): MauSymbol {
  return symbol
}
