import { NODE_TYPES } from './fields.ts'
import type { Node, Position } from './nodes.ts'
import { childrenOf, labelsOf } from './walk.ts'

const TYPES = new Set<string>(NODE_TYPES)

/**
 * Takes in nodes from a user's function. Each whose position `isHomeless` gets that of the node before or around it,
 * so that every message has a place in the document. Returns the height of the tree.
 */
export function adopt(node: Node, near: Position, isHomeless: (position: Position) => boolean): number {
  if (!TYPES.has(node?.type) || !node.attributes) {
    const found = typeof node?.type === 'string' ? `an object of the type "${node.type}"` : `a value (${typeof node})`
    throw new TypeError(`it gave ${found} that is not a whole node. Make nodes with "build".`)
  }
  if (!node.position || isHomeless(node.position)) node.position = near
  let height = 0
  let previous = node.position
  for (const child of [...labelsOf(node), ...childrenOf(node)]) {
    height = Math.max(height, adopt(child, previous, isHomeless))
    previous = child.position
  }
  return height + 1
}
