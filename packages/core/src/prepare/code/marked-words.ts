import type { Warn } from '../../diagnostics/diagnostic.ts'
import { markedTerms } from '../../tree/marked-terms.ts'
import type { SourceNode } from '../../tree/nodes.ts'
import type { Tag } from './wrap.ts'

const ELEMENTS = ['mark', 'ins', 'del'] as const

/** For each character of each line, the `<mark>`, `<ins>` or `<del>` that the block's arguments put around it. */
export function markedWords(node: SourceNode, safe: boolean, warn: Warn): Tag[][][] {
  const marks: Tag[][][] = node.content.map(() => [])
  for (const element of ELEMENTS) {
    const tag = { open: `<${element}>`, close: `</${element}>` }
    for (const { written, pattern } of markedTerms(node, element, safe)) {
      let found = false
      for (const [index, { lineContent }] of node.content.entries()) {
        for (const [start, end] of rangesOf(pattern, lineContent)) {
          for (let at = start; at < end; at++) (marks[index] as Tag[][])[at] = [tag]
          found = true
        }
      }
      if (!found)
        warn(node.position, 'unused-argument', `"${written}" is nowhere in this code, so ${element}= cannot mark it.`)
    }
  }
  return marks
}

/** The groups of each match, or all of it if the pattern has none. */
function rangesOf(pattern: RegExp, line: string): [number, number][] {
  return [...line.matchAll(pattern)].flatMap(({ indices = [] }) =>
    indices.slice(indices.length > 1 ? 1 : 0).filter((range) => range !== undefined),
  )
}
