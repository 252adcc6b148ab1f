import type { Rendering } from '../render/rendering.ts'
import type { FootnoteNode, Node } from '../tree/nodes.ts'
import { walk } from '../tree/walk.ts'
import { perRendering } from './per-rendering.ts'

// Most formats show a footnote only by way of a mention. One that no mention leads to must be shown as ordinary text.

const inCircles = perRendering(() => new Set<FootnoteNode>())

/** Finds the footnotes that are mentioned only by each other. */
export function surveyFootnotes(tree: Node, rendering: Rendering): void {
  const unreached = inCircles(rendering)
  const reached = new Set<Node>([tree])
  for (const start of reached) {
    walk(start, (node) => {
      if (node.type === 'macro-footnote' && node.footnote) reached.add(node.footnote)
      if (node.type !== 'footnote' || node === start) return true
      if (node.mentioned) unreached.add(node)
      return !node.mentioned
    })
  }
  for (const footnote of unreached) if (reached.has(footnote)) unreached.delete(footnote)
}

export function isStranded(footnote: FootnoteNode, rendering: Rendering): boolean {
  return !footnote.mentioned || inCircles(rendering).has(footnote)
}
