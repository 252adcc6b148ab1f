import { Patchwork } from '../../parse/inline/passage.ts'
import { textAfter } from '../after-block.ts'
import { markerTexts, type TrailingLabel } from '../code.ts'
import { spellCondition } from '../condition.ts'
import { JoinedLines } from '../joined-lines.ts'
import type { Construct } from '../lines.ts'
import { type BlockMeaning, blockMeaning } from '../meaning.ts'
import type { Pending } from '../pending.ts'
import { ArgumentsLine, textOf } from './arguments.ts'
import { rewriteCode } from './code.ts'
import { FootnoteScope } from './footnotes.ts'
import { ForgivingVariables, type RewriteState } from './state.ts'
import { newText, rewriteRun } from './text.ts'
import { noteUses } from './variables.ts'

/** Rewrites a run of lines, and says whether they define or list anything that belongs to a scope. */
export type RewriteBlocks = (state: RewriteState, from: number, end: number) => boolean

/** A block with the text after it. Gives the line after them, and whether they matter to the scope around them. */
export function rewriteFenced(
  state: RewriteState,
  block: Construct,
  end: number,
  pending: Pending,
  rewriteBlocks: RewriteBlocks,
): { next: number; scoped: boolean } {
  const { source, footnotes } = state
  const { draft } = state.visit
  const at = source.lineSpan(pending.argumentsLine < 0 ? block.index : pending.argumentsLine)
  const mean = (values: Pending['values']) => blockMeaning(values, at, state, pending.titleLine >= 0)
  const meaning = mean(pending.values)
  const { condition, engine, footnote } = meaning
  const line = new ArgumentsLine(state, pending, block.index, (values) => mean(values).values)
  const after = textAfter(state, block, end, meaning)

  if (condition) {
    noteUses(state, '', [condition])
    draft.prepend(line.start, [`@if ${spellCondition(condition)}`])
  }
  for (const [role, value] of meaning.labels) {
    const text = newText(state, new Patchwork().insert(textOf(state, value), at), 'plain')
    draft.prepend(line.start, [`.${role === 'title' ? '' : role} ${text}`])
  }

  const code = engine === 'source' || engine === 'raw' ? rewriteCode(state, block, meaning, at) : undefined
  if (engine === 'source') {
    const { labels, rest } = markerTexts(state, code?.lines ?? [], after.lines)
    for (const label of labels) moveBefore(state, label, line.start)
    if (rest.length > 0) rewriteRun(state, rest)
  } else if (after.lines.length > 0) {
    moveBefore(state, { role: 'cite', ...after }, line.start)
  }

  const inside = { ...state, conditional: state.conditional || pending.dropped || condition !== undefined }
  const joins = engine === 'default' && rewriteContent(inside, block, meaning, rewriteBlocks)
  if (joins) line.add('isolate=false')
  if (code?.include) {
    noteUses(state, code.include)
    draft.cut(block.index + 1, block.next)
    draft.replace(block.index, [code.include])
    if (pending.argumentsLine >= 0) draft.replace(pending.argumentsLine, [])
  } else {
    line.write()
  }

  if (footnote !== undefined) {
    const from = pending.first < 0 ? block.index : pending.first
    footnotes.bodies.push({ name: footnote, draft, from, to: after.next, lastAround: after.next - 1 })
  }
  return { next: after.next, scoped: joins || meaning.values.some(({ key }) => key === 'footnote' || key === 'group') }
}

function moveBefore(state: RewriteState, { role, lines, column }: TrailingLabel, index: number): void {
  const { draft } = state.visit
  const text = newText(state, new JoinedLines(state.source, lines, column), role === 'cite' ? 'prose' : 'plain')
  draft.prepend(index, [`.${role} ${text}`])
  for (const line of lines) draft.replace(line, [])
}

/** Whether the block must be told to share the scope around it. */
function rewriteContent(state: RewriteState, block: Construct, meaning: BlockMeaning, rewriteBlocks: RewriteBlocks) {
  const { document, source } = state
  const footnotes = meaning.joins ? state.footnotes : new FootnoteScope()
  const variables = meaning.hidesVariables ? new ForgivingVariables(state.variables) : state.variables
  const earlier = footnotes.bodies.length
  document.descend(source.lineSpan(block.index))
  const scoped = rewriteBlocks({ ...state, footnotes, variables }, block.index + 1, block.next - 1)
  document.ascend()
  if (!meaning.joins) {
    footnotes.close(state.footnotes, meaning.footnote !== undefined)
    return false
  }
  for (const body of footnotes.bodies.slice(earlier))
    if (body.draft === state.visit.draft) body.lastAround = block.next - 1
  return scoped
}
