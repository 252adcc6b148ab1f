import type { BlockNode, FootnoteNode, Node } from '../../tree/nodes.ts'
import { childrenOf, labelsOf } from '../../tree/walk.ts'

/**
 * Footnotes were numbered by first mention, and are now by definition. So within each scope the definitions swap
 * places. Gives the names that the scope mentions and does not define.
 */
export function orderFootnotes(content: BlockNode[]): string[] {
  const places: { siblings: BlockNode[]; index: number }[] = []
  const defined: FootnoteNode[] = []
  const mentions = new Set<string>()

  const visit = (node: Node): void => {
    if (node.type === 'macro-footnote') mentions.add(node.name)
    for (const label of labelsOf(node)) visit(label)
    if (node.type === 'block' && node.attributes.kwargs.isolate !== 'false') {
      for (const name of orderFootnotes(node.content)) mentions.add(name)
    } else if (node.type === 'block' || node.type === 'include-mau') {
      visitBlocks(node.content)
    } else if (node.type !== 'source') {
      for (const child of childrenOf(node)) visit(child)
    }
  }
  const visitBlocks = (siblings: BlockNode[]): void => {
    for (const [index, node] of siblings.entries()) {
      if (node.type !== 'footnote') {
        visit(node)
      } else {
        places.push({ siblings, index })
        defined.push(node)
      }
    }
  }
  visitBlocks(content)
  // What only a footnote mentions comes after all that the text does.
  for (const { body } of defined) visit(body)

  for (const [number, footnote] of byFirstMention(defined, mentions).entries()) {
    const { siblings, index } = places[number] as (typeof places)[number]
    siblings[index] = footnote
  }
  for (const { name } of defined) mentions.delete(name)
  return [...mentions]
}

/** Those that nothing mentions come last. */
export function byFirstMention<Named extends { name: string }>(footnotes: Named[], mentions: Set<string>): Named[] {
  if (footnotes.length < 2) return footnotes
  const ranks = new Map([...mentions].map((name, rank) => [name, rank]))
  return footnotes.toSorted((a, b) => (ranks.get(a.name) ?? ranks.size) - (ranks.get(b.name) ?? ranks.size))
}
