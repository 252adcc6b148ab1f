import type { InlineNode, Node, Position } from '@mau-js/core'
import { childrenOf, codeOf, labelsOf } from '@mau-js/core/internal/tree'
import { isComment, meaningOf } from '@mau-js/core/internal/write'

interface Fact {
  text: string
  at: Position
}

const HOLDS_TEXT = new Set(['paragraph-line', 'header', 'table-cell', 'label'])
/** What reading takes out of the arguments, or adds to them. */
const NOT_COMPARED = new Set(['start', 'classes'])

/** Where the tree that was read back first differs from the one that was written, as a place in the Markdown. */
export function firstDifference(written: Node, read: Node): Position | undefined {
  const [before, after] = [factsOf(written), factsOf(read)]
  const index = before.findIndex(({ text }, at) => text !== after[at]?.text)
  if (index >= 0) return before[index]?.at
  return after.length > before.length ? before.at(-1)?.at : undefined
}

function factsOf(tree: Node): Fact[] {
  const facts: Fact[] = []
  const footnotes: [Node, Position][] = []
  const add = (node: Node, depth: number, outer: Position) => {
    if (node.type === 'raw' && isComment(node)) return
    // They are written where they stand in one tree, and listed at the end in the other.
    if (node.type === 'footnotes')
      return void footnotes.push(...node.footnotes.map(({ footnote }): [Node, Position] => [footnote.body, outer]))
    if (node.type === 'footnote') return void footnotes.push([node.body, node.position])
    const at = node.position.file === '<built>' ? outer : node.position
    facts.push({ text: JSON.stringify([depth, node.type, ...factOf(node)]), at })
    const children =
      node.type === 'list-item'
        ? (node.blocks ?? [])
        : HOLDS_TEXT.has(node.type) || node.type === 'toc'
          ? []
          : childrenOf(node)
    const labels = node.attributes.internalTags.includes('card') && node.attributes.kwargs.href ? [] : labelsOf(node)
    for (const child of [...labels, ...children]) add(child, depth + 1, at)
  }
  add(tree, 0, tree.position)
  for (const [body, at] of footnotes) add(body, 0, at)
  return facts
}

function factOf(node: Node): unknown[] {
  const { args, kwargs, tags, subtype } = node.attributes
  const named = Object.entries(kwargs)
    .filter(([key]) => !NOT_COMPARED.has(key))
    .sort()
  const common = [args, named, tags, subtype]
  switch (node.type) {
    case 'header':
      return [...common, node.level, meaningOf(node.content)]
    case 'list':
      return [...common, node.ordered, node.start]
    case 'list-item':
      return [node.checked, meaningOf(node.content)]
    case 'table-cell':
      return [node.align, meaningOf(node.content)]
    case 'source':
      return [...common, node.language, codeOf(node)]
    case 'source-line':
      return [node.highlightStyle]
    case 'include-image':
      return [...common, node.uri, node.altText]
    default:
      return HOLDS_TEXT.has(node.type)
        ? [meaningOf(childrenOf(node) as InlineNode[])]
        : [...common, 'value' in node && node.value]
  }
}
