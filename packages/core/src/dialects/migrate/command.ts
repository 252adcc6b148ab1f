import { valuesAfter } from '../arguments.ts'
import { commandAt, listsReferences } from '../command.ts'
import { pathOfDirective } from '../included.ts'
import { defineBlock, includeMeaning } from '../meaning.ts'
import type { Pending } from '../pending.ts'
import { respellBraces } from '../respell.ts'
import { made, type Value } from '../value.ts'
import { ArgumentsLine, areSame, separatorOf, spell } from './arguments.ts'
import type { RewriteState } from './state.ts'
import { noteUses } from './variables.ts'

export function pathValue(state: RewriteState, index: number): Value {
  const path = pathOfDirective(state, index)
  return { ...made(path), quoted: /^[#*@]/.test(path) }
}

/** `::NAME:` and `<< NAME:`. Gives the type of the include that it has become, if any. */
export function rewriteCommand(state: RewriteState, index: number, pending: Pending): string | undefined {
  const { name, column } = commandAt(state, index)
  if (name === '#include') return writeInclude(state, index, pending, 'mau', [pathValue(state, index)])
  if (name === 'references' && listsReferences(state, index))
    return writeInclude(state, index, pending, 'footnotes', [])
  const inline = valuesAfter(state, index, column)
  if (name === 'defblock') defineBlock(inline, state.source.lineSpan(index), state)
  if (name !== 'defblock' && name !== 'references') return writeInclude(state, index, pending, name, inline, column)
  state.visit.draft.cutWithGap(pending.first < 0 ? index : pending.first, index + 1)
  return undefined
}

/** Mau 5 takes arguments after the colon or on the line before, so where there were both they become one list. */
function writeInclude(state: RewriteState, index: number, pending: Pending, type: string, inline: Value[], column = 0) {
  const { source, visit } = state
  const line = source.line(index)
  if (inline.length === 0) {
    new ArgumentsLine(state, pending, index, (values) => includeMeaning([], values, state)).write()
    // With its colon, an include of the author's own type means the same in every version.
    const colon = state.document.settings.registry.include.has(type) && type !== 'more' ? '' : ':'
    if (line.startsWith(':')) visit.draft.replace(index, [`<< ${type}${colon}`])
    return type
  }

  const values = includeMeaning(inline, pending.values, state)
  const written = line.slice(column)
  const stays = column > 0 && areSame(inline, values) && respellBraces(written, state, true).length === 0
  const text = stays ? written : values.map((value) => spell(state, value)).join(separatorOf(line))
  noteUses(state, text)
  visit.draft.replace(index, [(line.startsWith(':') ? `<< ${type}:` : line.slice(0, column)) + text])
  if (pending.argumentsLine >= 0) visit.draft.replace(pending.argumentsLine, [])
  return type
}
