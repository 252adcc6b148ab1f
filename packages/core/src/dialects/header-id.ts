import { Excerpt } from '../parse/inline/passage.ts'
import { expandVariables } from '../parse/inline/variable-pass.ts'
import { HEADER } from '../parse/lines.ts'
import { hashedId } from '../resolve/header-ids.ts'
import { edited, respellBraces } from './respell.ts'
import type { OlderState } from './state.ts'

const HASH_LENGTH = 4

export function headerPrefix({ source }: OlderState, index: number): { level: number; column: number } {
  const [prefix] = HEADER.exec(source.line(index)) as RegExpExecArray
  return { level: prefix.trimEnd().length, column: prefix.length }
}

/** The id that the old version made from the header as it was typed. Only Mau 4 replaced its variables first. */
export function olderId(state: OlderState, index: number): string {
  const { source } = state
  const { level, column } = headerPrefix(state, index)
  const typed = new Excerpt(source, source.startOf(index) + column, source.line(index).slice(column))
  const { text } =
    state.dialect === 3 ? typed : expandVariables(edited(typed, respellBraces(typed.text, state, false)), state)
  // Spaces at either end left no dash, but counted in the hash.
  const words = /[a-z0-9.-](?:.*[a-z0-9.-])?/s.exec(text.toLowerCase())?.[0] ?? ''
  return hashedId(level, words).slice(0, -HASH_LENGTH) + hashedId(level, text).slice(-HASH_LENGTH)
}

/** Equal headers used to share an id, so published links lead to the first. It keeps the id, and the others count on. */
export function unusedId({ shared }: OlderState, id: string, claim = true): string {
  const count = (shared.idCounts.get(id) ?? 0) + 1
  if (claim) shared.idCounts.set(id, count)
  return count === 1 ? id : `${id}-${count}`
}
