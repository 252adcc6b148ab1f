import type { SourceFile } from '../../source/source-file.ts'
import { NO_ATTRIBUTES } from '../../tree/empty.ts'
import type { RawLineNode } from '../../tree/nodes.ts'

export function rawLines(source: SourceFile, from: number, to: number): RawLineNode[] {
  return source.lines.slice(from, to).map((value, index) => ({
    type: 'raw-line',
    position: source.lineSpan(from + index),
    attributes: NO_ATTRIBUTES,
    value,
  }))
}
