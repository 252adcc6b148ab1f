import type { Warn } from '../diagnostics/diagnostic.ts'
import { sourceLine } from '../tree/common-nodes.ts'
import type { DocumentNode, SourceNode, TextNode } from '../tree/nodes.ts'
import { walk } from '../tree/walk.ts'

/** With the option `safe`, raw output is shown as text. It is changed in the tree, so no target or template can miss it. */
export function disarmRawOutput(tree: DocumentNode, warn: Warn): void {
  walk(tree, (node) => {
    if (node.type !== 'raw' && node.type !== 'macro-raw') return
    warn(node.position, 'unsafe', 'Raw output is shown as text while the option "safe" is on.')
    if (node.type === 'macro-raw') {
      Object.assign(node, { type: 'text' } satisfies Partial<TextNode>)
      return
    }
    const content = node.content.map(({ value, position }, index) => sourceLine(value, index + 1, position))
    Object.assign(node, { type: 'source', language: 'text', content } satisfies Partial<SourceNode>)
  })
}
