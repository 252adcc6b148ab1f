import type { Attached } from '../../parse/attachments.ts'
import { attributesFrom } from '../../parse/attributes.ts'
import { parseInline, restOfLine } from '../../parse/inline/markup.ts'
import type { Passage } from '../../parse/inline/passage.ts'
import { dictionary, NO_ATTRIBUTES, NO_LABELS } from '../../tree/empty.ts'
import type { InlineNode, LabelNode } from '../../tree/nodes.ts'
import { TITLE } from '../lines.ts'
import type { Pending } from '../pending.ts'
import { edited, type Reading, respell } from '../respell.ts'
import type { OlderState } from '../state.ts'
import type { Value } from '../value.ts'
import { assumeFormat } from './control.ts'

export function readInline(passage: Passage, state: OlderState, reading: Reading): InlineNode[] {
  const { edits, conditions } = respell(passage, state, reading)
  for (const condition of conditions) assumeFormat(condition, passage.span(0, 0), state)
  return parseInline(edited(passage, edits), state)
}

export function readLabel(role: string, passage: Passage, state: OlderState, reading: Reading): LabelNode {
  const content = readInline(passage, state, reading)
  return { type: 'label', position: passage.span(0, passage.text.length), attributes: NO_ATTRIBUTES, role, content }
}

/** What waits for a node, as the rules of Mau 5 take it. `values` are its arguments in Mau 5's terms. */
export function attach(
  { argumentsLine, titleLine }: Pending,
  values: readonly Value[],
  index: number,
  state: OlderState,
): Attached {
  const { source } = state
  const argumentsAt = argumentsLine < 0 ? undefined : source.lineSpan(argumentsLine)
  const attributes = attributesFrom(values, argumentsAt ?? source.lineSpan(index), state)
  if (titleLine < 0) return { attributes, labels: NO_LABELS, argumentsAt }
  const [prefix] = TITLE.exec(source.line(titleLine)) as RegExpExecArray
  const title = readLabel('title', restOfLine(state, titleLine, prefix.length), state, 'title')
  return { attributes, labels: dictionary({ title }), argumentsAt }
}
