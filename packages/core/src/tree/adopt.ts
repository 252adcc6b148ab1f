import { fileSystem } from '../source/file-system.ts'
import { NODE_TYPES } from './fields.ts'
import type { InlineNode, LinkNode, Node, Position } from './nodes.ts'
import { childrenOf, labelsOf } from './walk.ts'

const TYPES = new Set<string>(NODE_TYPES)

export function isInline(node: Node): node is InlineNode {
  return /^(?:text|verbatim|style|macro)/.test(node.type)
}

/**
 * Takes in nodes from a user's function, for the document `file`. Each whose position `isHomeless` gets that of the node
 * before or around it, so that every message has a place in the document. Returns the height of the tree.
 */
export function adopt(
  node: Node,
  near: Position,
  isHomeless: (position: Position) => boolean,
  file = near.file,
): number {
  if (!TYPES.has(node?.type) || !node.attributes) {
    const found = typeof node?.type === 'string' ? `an object of the type "${node.type}"` : `a value (${typeof node})`
    throw new TypeError(`it gave ${found} that is not a whole node. Make nodes with "build".`)
  }
  if ('content' in node && node.content !== undefined && !Array.isArray(node.content))
    throw new TypeError(`it gave a "${node.type}" whose content is not a list of nodes.`)
  if (!node.position || isHomeless(node.position)) node.position = near
  if (node.type === 'macro-link' && node.symbol) node.target = pathToSymbol(node, file)
  let height = 0
  let previous = node.position
  for (const child of [...labelsOf(node), ...childrenOf(node)]) {
    height = Math.max(height, adopt(child, previous, isHomeless, file))
    previous = child.position
  }
  return height + 1
}

/** As an author would write it there, so that it is resolved as any other link is. */
function pathToSymbol({ symbol, position, target }: LinkNode, document: string): string {
  if (!symbol || !fileSystem || (symbol.file === document && symbol.id)) return target
  const { relative, dirname, sep } = fileSystem.path
  const path = relative(dirname(position.file), symbol.file).replaceAll(sep, '/').replace(/[%#?]/g, encodeURIComponent)
  return (path.startsWith('../') ? path : `./${path}`) + (symbol.id && `#${symbol.id}`)
}
