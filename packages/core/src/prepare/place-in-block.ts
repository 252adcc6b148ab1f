import { Span } from '../source/source-file.ts'
import type { EngineNode, Position } from '../tree/nodes.ts'

/** The rest of the line from an offset in a block's text. A block that stands in no file has only its own place. */
export function placeInBlock({ position, value }: EngineNode, offset: number): Position {
  if (!(position instanceof Span)) return position
  const { source } = position
  const start = source.startOf(position.endLine - 1) - 1 - value.length
  if (start < 0 || !source.text.startsWith(value, start)) return position
  const at = start + Math.min(offset, value.length)
  return new Span(source, at, source.lineSpan(source.lineIndexAt(at)).end)
}
