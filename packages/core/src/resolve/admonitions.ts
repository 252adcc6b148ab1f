import { splitClasses } from '../tree/attributes.ts'
import { NO_ATTRIBUTES, NO_LABELS } from '../tree/empty.ts'
import type { BlockNode } from '../tree/nodes.ts'

/**
 * `[@note]` on a paragraph is short for a block around it, so that every target, template and component has one kind
 * of admonition to know. The `title=` of such an alias tells it from a paragraph that only has the subtype.
 */
export function noteAsBlock(node: BlockNode): BlockNode {
  const { position, attributes } = node
  if (attributes.subtype !== 'admonition' || node.type !== 'paragraph' || !('title' in attributes.kwargs)) return node
  const content = [{ ...node, attributes: NO_ATTRIBUTES, labels: NO_LABELS }]
  const classes = splitClasses(attributes.kwargs.classes)
  return { type: 'block', position, attributes, labels: node.labels, classes, content, closingFootnotes: null }
}
