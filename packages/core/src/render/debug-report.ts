import type { Node } from '../tree/nodes.ts'
import { toData } from '../tree/to-data.ts'

/** What `#mau:debug` says about a node. */
export function debugReport(node: Node, matching: readonly string[], target: string): string {
  const data = JSON.stringify(toData(node), (key, value) => (key === '_context' ? undefined : value), 2)
  return [
    `This "${node.type}" is rendered by ${matching[0] ?? `the target "${target}" itself`}.`,
    `Templates that match, the strongest first: ${matching.join(', ') || 'none'}.`,
    `Its data: ${data}`,
  ].join('\n')
}
