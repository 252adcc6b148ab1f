import { restOfLine } from '../../parse/inline/markup.ts'
import { assignHeaderIds } from '../../resolve/header-ids.ts'
import { NO_ATTRIBUTES, NO_LABELS } from '../../tree/empty.ts'
import type { HeaderNode } from '../../tree/nodes.ts'
import { headerPrefix, olderId, unusedId } from '../header-id.ts'
import { nodeMeaning } from '../meaning.ts'
import type { Pending } from '../pending.ts'
import { readInline } from '../read/inline.ts'
import { respell } from '../respell.ts'
import { ArgumentsLine } from './arguments.ts'
import { type RewriteState, unlessInvalid } from './state.ts'
import { rewriteRestOfLine } from './text.ts'

/** Pins the id where Mau 5 would make another. */
export function rewriteHeader(state: RewriteState, index: number, pending: Pending): void {
  const { settings, warn } = state.document
  const { level, column } = headerPrefix(state, index)
  const reading = state.dialect === 3 ? 'plain' : 'prose'
  const line = new ArgumentsLine(state, pending, index, (values) => nodeMeaning(values, state, true))

  if (settings.headerId === undefined && !pending.values.some(({ key }) => key === 'anchor' || key === 'internal_id')) {
    const written = restOfLine(state, index, column)
    const content = unlessInvalid(() => readInline(written, state, reading)) ?? []
    const bare = { attributes: NO_ATTRIBUTES, labels: NO_LABELS, internalId: '', name: null }
    const header: HeaderNode = { type: 'header', position: state.source.lineSpan(index), ...bare, level, content }
    assignHeaderIds([header], settings, warn)
    const id = olderId(state, index)
    // Equal headers under conditions are most likely alternatives, of which a page shows one.
    const unused = unusedId(state, id, !state.conditional && !pending.dropped)
    // Once its text is edited, nothing else tells what the header's id was.
    const isEdited = respell(written, state, reading).edits.length > 0
    if (isEdited || header.internalId !== id) line.add(`internal_id=${unused}`)
  }
  line.write()
  rewriteRestOfLine(state, index, column, reading)
}
