import type { Rendering } from '../render/rendering.ts'
import { markerRole } from '../tree/markers.ts'
import type { SourceNode } from '../tree/nodes.ts'

export interface MarkedLines {
  /** "Line 3", or "Lines 3, 8". */
  where: string
  /** Rendered, as is the explanation. */
  marker: string
  explanation: string | undefined
}

/** A source block's markers, each once, to be listed under its code. */
export function markedLines(node: SourceNode, out: Rendering): MarkedLines[] {
  const found = new Map<string, Omit<MarkedLines, 'where'> & { lines: number[] }>()
  for (const { marker, lineNumber } of node.content) {
    if (!marker) continue
    const { value } = marker
    const entry = found.get(value) ?? {
      marker: out.render(marker),
      explanation: out.label(node, markerRole(value)),
      lines: [],
    }
    entry.lines.push(lineNumber)
    found.set(value, entry)
  }
  return [...found.values()].map(({ lines, ...entry }) => ({
    where: `${lines.length > 1 ? 'Lines' : 'Line'} ${lines.join(', ')}`,
    ...entry,
  }))
}
