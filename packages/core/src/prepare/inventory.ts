import type { EngineNode, LabelNode, Node, SourceNode } from '../tree/nodes.ts'
import { childrenOf, labelsOf } from '../tree/walk.ts'

/** The blocks that need work before they can be rendered, and the labels that rendering should show. */
export class Inventory {
  readonly sources: SourceNode[] = []
  readonly engines: EngineNode[] = []
  readonly labels: LabelNode[] = []

  /** Unlike `walk`, this never looks at inline nodes and lines, which are most of a tree. */
  add(node: Node): this {
    const labels = labelsOf(node)
    if (labels.length > 0) for (const label of labels) this.labels.push(label)
    switch (node.type) {
      case 'source':
        this.sources.push(node)
        break
      case 'engine':
        this.engines.push(node)
        break
      case 'list':
        for (const item of node.content) {
          if (item.type === 'list') this.add(item)
          else if (item.blocks) for (const block of item.blocks) this.add(block)
        }
        break
      case 'document':
      case 'block':
      case 'include-mau':
      case 'footnotes':
      case 'footnotes-item':
      case 'footnote':
      case 'blockgroup':
      case 'blockgroup-item':
        for (const child of childrenOf(node)) this.add(child)
    }
    return this
  }
}
