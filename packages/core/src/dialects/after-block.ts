import { skipSpaces } from '../parse/characters.ts'
import { type Construct, constructAt, olderKindOf } from './lines.ts'
import type { BlockMeaning } from './meaning.ts'
import type { OlderState } from './state.ts'

/**
 * The paragraph straight after a closing fence, where it belongs to the block: a quotation's source, or the text of
 * markers. After any other block it is an ordinary paragraph.
 */
export function textAfter(state: OlderState, block: Construct, end: number, { engine, subtype }: BlockMeaning) {
  const { next } = block
  const wanted = engine === 'source' || subtype === 'quote'
  if (!wanted || next >= end || olderKindOf(state, next, end) !== 'text') return { lines: [], column: 0, next }
  const paragraph = constructAt(state, next, end)
  return { lines: paragraph.runs[0] as number[], column: skipSpaces(state.source.line(next), 0), next: paragraph.next }
}
