import type { Settings } from '../options/settings.ts'
import type { MauDocument } from '../tree/document.ts'
import type { MauSymbol, Node, Position } from '../tree/nodes.ts'
import { plainText } from '../tree/plain-text.ts'
import { walk } from '../tree/walk.ts'
import { callOf, errorInArgs, guarded } from './calls.ts'
import type { DeclaredSymbol } from './construct.ts'

export type PlacedSymbol = MauSymbol & { position: Position }

const ID_IN_HTML = /\s(?:id|name)=(?:"([^"]+)"|'([^']+)'|([^\s"'>]+))/g

export function idsInHtml(html: string): string[] {
  return Array.from(html.matchAll(ID_IN_HTML), (match) => match[1] ?? match[2] ?? match[3] ?? '')
}

/** All that a link to the document may name, and what its plugins declare. */
export function symbolsOf(document: MauDocument, { registry, plugins }: Settings): PlacedSymbol[] {
  const { tree, title } = document
  const { file } = tree.position
  const symbols: PlacedSymbol[] = []
  const add = (declared: DeclaredSymbol[], at: Position) => {
    for (const { kind, name, id = '', data, position = at } of declared) {
      if (typeof kind !== 'string' || typeof name !== 'string')
        throw new TypeError('a symbol must have a "kind" and a "name".')
      symbols.push({ kind, name, id, file, ...(data !== undefined && { data }), position })
    }
  }
  const addFrom = (plugin: string | undefined, at: Position, declare: () => DeclaredSymbol[]) =>
    guarded(plugin, at, () => add(JSON.parse(JSON.stringify(declare() ?? [])), at))

  add([{ kind: 'page', name: title ?? '' }], tree.position)
  // A group may be shown twice, and a link may share the content of a header.
  const seen = new Set<Node>()
  const visit = (node: Node): boolean => {
    if (node.type === 'text' || node.type === 'source-line' || node.type === 'toc-item') return false
    // A footnote holds the content of its block, and not the block.
    if (node.type === 'footnote' && node.body.type === 'block' && registry.of(node.body)) note(node.body)
    note(node)
    return true
  }
  const note = (node: Node) => {
    const own = ownSymbols(node)
    const construct = registry.isExtended ? registry.of(node) : undefined
    if ((!own && !construct?.symbols) || seen.has(node)) return
    seen.add(node)
    if (own) add(own, node.position)
    const call = construct?.symbols && callOf(node, construct)
    if (call && !errorInArgs(call.args, construct, node.position))
      addFrom(construct.plugin, node.position, () => construct.symbols?.(call as never) ?? [])
  }
  walk(tree, visit)
  for (const plugin of plugins)
    if (plugin.symbols) addFrom(plugin.name, tree.position, () => plugin.symbols?.(document) ?? [])
  return symbols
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
