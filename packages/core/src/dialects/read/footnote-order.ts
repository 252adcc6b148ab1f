import type { Warn } from '../../diagnostics/diagnostic.ts'
import type { BlockNode, FootnoteNode, Node } from '../../tree/nodes.ts'
import { childrenOf, labelsOf } from '../../tree/walk.ts'

/**
 * Footnotes were numbered by first mention, and are now by definition. So within each scope the definitions swap
 * places. Gives the names that the scope mentions and does not define.
 */
export function orderFootnotes(content: BlockNode[], warn: Warn): string[] {
  const places: { siblings: BlockNode[]; index: number }[] = []
  const defined = new Map<string, FootnoteNode>()
  const mentions = new Set<string>()

  const visit = (node: Node): void => {
    if (node.type === 'macro-footnote') mentions.add(node.name)
    for (const label of labelsOf(node)) visit(label)
    if (node.type === 'block' && node.attributes.kwargs.isolate !== 'false') {
      for (const name of orderFootnotes(node.content, warn)) mentions.add(name)
    } else if (node.type === 'block' || node.type === 'include-mau') {
      visitBlocks(node.content)
    } else if (node.type !== 'source') {
      for (const child of childrenOf(node)) visit(child)
    }
  }
  const visitBlocks = (siblings: BlockNode[]): void => {
    let kept = 0
    for (const node of siblings) {
      const earlier = node.type === 'footnote' ? defined.get(node.name) : undefined
      if (node.type === 'footnote') defined.set(node.name, node)
      else visit(node)
      if (earlier) {
        warn(earlier.position, 'duplicate-footnote', `A later footnote named "${earlier.name}" replaces this one.`)
        continue
      }
      if (node.type === 'footnote') places.push({ siblings, index: kept })
      siblings[kept++] = node
    }
    siblings.length = kept
  }
  visitBlocks(content)
  // What only a footnote mentions comes after all that the text does.
  for (const { body } of defined.values()) visit(body)

  for (const [number, footnote] of byFirstMention([...defined.values()], mentions).entries()) {
    const { siblings, index } = places[number] as (typeof places)[number]
    siblings[index] = footnote
  }
  for (const name of defined.keys()) mentions.delete(name)
  return [...mentions]
}

/** Those that nothing mentions come last. */
export function byFirstMention<Named extends { name: string }>(footnotes: Named[], mentions: Set<string>): Named[] {
  if (footnotes.length < 2) return footnotes
  const ranks = new Map([...mentions].map((name, rank) => [name, rank]))
  return footnotes.toSorted((a, b) => (ranks.get(a.name) ?? ranks.size) - (ranks.get(b.name) ?? ranks.size))
}
