import { errorAt } from '../diagnostics/diagnostic.ts'
import { type ChildReader, commonFields, contextOf, ownFields } from './fields.ts'
import type { Node } from './nodes.ts'

/** A node as plain data, with the field names of Python Mau. */
export interface NodeData extends ReturnType<typeof commonFields> {
  _context: ReturnType<typeof contextOf>
  [field: string]: unknown
}

// Data repeats a footnote at each mention, so footnotes that mention each other could multiply without end.
const DEEPEST_REFERENCE = 3
const MOST_REPEATED_NODES = 500_000

/** The tree as plain data. Where references lead in a circle, the node that comes round again has no content. */
export function toData(tree: Node): NodeData {
  const following = new Set<Node>()
  let repeated = 0

  const dataOf = (node: Node, reader: ChildReader<unknown>): NodeData => {
    if (following.size > 0 && ++repeated > MOST_REPEATED_NODES) {
      const message = `As plain data, this document's references would repeat over ${MOST_REPEATED_NODES} nodes.`
      throw errorAt(node.position, 'limit-exceeded', message)
    }
    return { ...commonFields(node), ...ownFields(node, reader), _context: contextOf(node.position) }
  }

  const whole: ChildReader<unknown> = {
    content: (_parent, children) => whole.list(children),
    list: (nodes) => nodes.map((node) => dataOf(node, whole)),
    one: (node) => (node ? dataOf(node, whole) : {}),
    byName: (entries) => Object.fromEntries(entries.map(([name, node]) => [name, dataOf(node, whole)])),
    reference(node) {
      if (!node) return null
      if (following.has(node) || following.size >= DEEPEST_REFERENCE) return dataOf(node, hollow)
      following.add(node)
      const data = dataOf(node, whole)
      following.delete(node)
      return data
    },
  }
  const hollow: ChildReader<unknown> = { ...whole, content: () => [], byName: () => ({}) }

  return dataOf(tree, whole)
}
