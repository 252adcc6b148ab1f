import { NO_LABELS } from './empty.ts'
import type { LabelNode, Node } from './nodes.ts'

const NO_NODES: readonly never[] = []

/** Return `false` to leave out what is inside the node. */
// biome-ignore lint/suspicious/noConfusingVoidType: a visitor need not return anything
export type Visitor = (node: Node, parent: Node | undefined) => boolean | void

/**
 * Visits a node and everything that it holds, in reading order, labels first. References are not followed: a header
 * is visited where it stands, a footnote in its list, and a grouped block in its group.
 */
export function walk(tree: Node, visit: Visitor): void {
  const step = (node: Node, parent: Node | undefined): void => {
    if (visit(node, parent) === false) return
    for (const label of labelsOf(node)) step(label, node)
    for (const child of childrenOf(node)) step(child, node)
  }
  step(tree, undefined)
}

/** A footnote stands in for the block that was written, and so has its labels. */
export function labelHolderOf(node: Node): Node {
  return node.type === 'footnote' && node.body.type === 'block' ? node.body : node
}

export function labelsOf(node: Node): readonly LabelNode[] {
  const holder = labelHolderOf(node)
  return 'labels' in holder && holder.labels !== NO_LABELS ? Object.values(holder.labels) : NO_NODES
}

/** The nodes that a node holds, apart from its labels. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.type) {
    case 'document':
    case 'block':
      return node.closingFootnotes ? [...node.content, node.closingFootnotes] : node.content
    case 'list-item':
      return node.blocks ? [...node.content, ...node.blocks] : node.content
    case 'source-line':
      return node.marker ? [node.marker] : NO_NODES
    case 'footnote':
      return node.body.type === 'block' ? childrenOf(node.body) : [node.body]
    case 'footnotes':
      return node.footnotes
    case 'footnotes-item':
      return [node.footnote]
    case 'toc':
      return node.nestedEntries
    case 'toc-item':
      return node.entries
    case 'blockgroup':
      return node.items
    case 'blockgroup-item':
      return [node.block]
    default:
      return ('content' in node && node.content) || NO_NODES
  }
}
