import { errorAt } from '../diagnostics/diagnostic.ts'
import type { Rendering, Target } from '../render/rendering.ts'
import { type ChildReader, commonFields, contextOf, NODE_TYPES, ownFields } from '../tree/fields.ts'
import type { Node } from '../tree/nodes.ts'
import { toData } from '../tree/to-data.ts'

export interface DataFormat {
  name: string
  /** It must also read JSON, in which the nodes inside a document are handed up. */
  parse(text: string): unknown
  stringify(data: unknown): string
  memoryPerNode: number
}

/** For text between the quotes of a JSON string. */
export function escapeJson(text: string): string {
  return JSON.stringify(text).slice(1, -1)
}

/** What a template wrote for a node, as data. */
export function readBack(text: string, node: Node, { name, parse }: Pick<DataFormat, 'name' | 'parse'>): unknown {
  try {
    return parse(text)
  } catch (error) {
    const message = `What was rendered for this "${node.type}" is not valid ${name.toUpperCase()}.`
    throw errorAt(node.position, 'bad-output', message, `Check its template: ${(error as Error).message}`)
  }
}

/** The tree as `toData` gives it. A template replaces the data of its node. */
export function dataTarget(format: DataFormat): Target {
  const rendered = (node: Node, out: Rendering) => readBack(out.render(node), node, format)

  function dataOf(node: Node, out: Rendering): unknown {
    if (!out.overridden) return toData(node)
    const reader: ChildReader<unknown> = {
      content: (_parent, children) => reader.list(children),
      list: (nodes) => nodes.map((child) => rendered(child, out)),
      one: (child) => (child ? rendered(child, out) : {}),
      byName: (entries) => Object.fromEntries(entries.map(([name, child]) => [name, rendered(child, out)])),
      reference: (other) => other && toData(other),
    }
    return { ...commonFields(node), ...ownFields(node, reader), _context: contextOf(node.position) }
  }

  const inner = (node: Node, out: Rendering) => JSON.stringify(dataOf(node, out))
  return {
    name: format.name,
    extension: format.name,
    nodes: {
      ...Object.fromEntries(NODE_TYPES.map((type) => [type, inner])),
      document: (node, out) => format.stringify(dataOf(node, out)),
    },
    content: (_parent, children, out) => JSON.stringify(children.map((child) => rendered(child, out))),
    escape: escapeJson,
    asWritten: true,
    lossless: true,
    memoryPerNode: format.memoryPerNode,
  }
}

export const JSON_TARGET = dataTarget({
  name: 'json',
  parse: JSON.parse,
  memoryPerNode: 3000,
  stringify: (data) => `${JSON.stringify(data, null, 2)}\n`,
})
