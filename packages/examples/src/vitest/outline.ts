import { basename } from 'node:path'
import { type MauDocument, type Node, type NodeOf, plainText, walk } from '@mau-js/core'

/** Where a source block stands in its document. */
export interface Entry {
  node: NodeOf<'source'>
  /** The headers above it, then its title. */
  names: string[]
  /** The `[@output]` blocks after it, up to the next source block or header. */
  outputs: NodeOf<'engine'>[]
}

export function isOutput(node: Node): node is NodeOf<'engine'> {
  return node.type === 'engine' && node.engine === 'output'
}

/** In reading order. */
export function outlineOf({ tree, title }: MauDocument): Entry[] {
  const entries = new Map<Node, Entry>()
  let headers: NodeOf<'header'>[] = []
  let last: Entry | undefined
  walk(tree, (node) => {
    if (node.type === 'header') {
      headers = [...headers.filter(({ level }) => level < node.level), node]
      last = undefined
    } else if (node.type === 'source') {
      const names = [...headers, node.labels.title].flatMap((named) => (named ? [plainText(named.content)] : []))
      last = { node, names: names.length > 0 ? names : [title ?? basename(tree.position.file)], outputs: [] }
      if (!entries.has(node)) entries.set(node, last)
    } else if (node.type === 'engine' && node.engine === 'run') {
      last = undefined
    } else if (isOutput(node)) {
      last?.outputs.push(node)
    }
    return node.type !== 'source' && node.type !== 'paragraph'
  })
  return [...entries.values()]
}
