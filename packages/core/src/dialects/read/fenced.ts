import { parseFenced } from '../../parse/blocks/fenced.ts'
import { Patchwork } from '../../parse/inline/passage.ts'
import { Variables } from '../../parse/variables.ts'
import { dictionary, NO_ATTRIBUTES, NO_LABELS } from '../../tree/empty.ts'
import type { BlockNode, FencedNode, LabelNode, RawLineNode } from '../../tree/nodes.ts'
import { textAfter } from '../after-block.ts'
import { linesOfCode, markerTexts, markLines } from '../code.ts'
import { JoinedLines } from '../joined-lines.ts'
import type { Construct } from '../lines.ts'
import { blockMeaning } from '../meaning.ts'
import type { Pending } from '../pending.ts'
import type { OlderState } from '../state.ts'
import { conditionHolds } from './control.ts'
import { attach, readLabel } from './inline.ts'
import { readParagraph } from './paragraph.ts'

/** Adds a block, with the text that follows its closing fence, to `nodes`. Gives the line after them. */
export function readFenced(
  state: OlderState,
  construct: Construct,
  end: number,
  pending: Pending,
  nodes: BlockNode[],
): number {
  const { source } = state
  const { index: open } = construct
  const close = construct.next - 1
  const at = source.lineSpan(pending.argumentsLine < 0 ? open : pending.argumentsLine)
  const meaning = blockMeaning(pending.values, at, state, pending.titleLine >= 0)
  const after = textAfter(state, construct, end, meaning)
  if (pending.dropped || (meaning.condition && !conditionHolds(meaning.condition, state))) return after.next

  const attached = attach(pending, meaning.values, open, state)
  const labels: LabelNode[] = Object.values(attached.labels)
  for (const [role, value] of meaning.labels) {
    labels.push(readLabel(role, new Patchwork().insert(value.value, value.at ?? at), state, 'plain'))
  }
  const inside = meaning.hidesVariables ? { ...state, variables: new Variables(state.variables) } : state
  const node = parseFenced(inside, open, close, attached)
  const body = node.type === 'footnote' ? node.body : node
  nodes.push(node)

  if (body.type === 'source') {
    body.content = linesOfCode(state, open + 1, close, body.type)
    markLines(state, body.content, meaning, at)
    const texts = markerTexts(state, body.content, after.lines)
    for (const { role, lines, column } of texts.labels) {
      labels.push(readLabel(role, new JoinedLines(source, lines, column), state, 'plain'))
    }
    if (texts.rest.length > 0)
      nodes.push(readParagraph(state, texts.rest, { attributes: NO_ATTRIBUTES, labels: NO_LABELS }))
  } else if (after.lines.length > 0) {
    labels.push(readLabel('cite', new JoinedLines(source, after.lines, after.column), state, 'prose'))
  }
  if (body.type === 'raw') {
    body.content = linesOfCode(state, open + 1, close, body.type).map(
      ({ position, attributes, lineContent }): RawLineNode => ({
        type: 'raw-line',
        position,
        attributes,
        value: lineContent,
      }),
    )
  }
  if (labels.length > 0) body.labels = dictionary(Object.fromEntries(labels.map((label) => [label.role, label])))
  if (meaning.joins) joinScope(body)
  return after.next
}

const SCOPED = new Set(['header', 'footnote', 'toc', 'footnotes', 'include-mau'])

/** A block had no scope of its own. That is said only where it matters, as someone writing Mau 5 would. */
function joinScope(block: FencedNode): void {
  if (block.type !== 'block') return
  const matters = block.content.some(({ type, attributes: { kwargs } }) => {
    return SCOPED.has(type) || kwargs.isolate === 'false' || kwargs.group !== undefined
  })
  if (matters)
    block.attributes = { ...block.attributes, kwargs: dictionary({ ...block.attributes.kwargs, isolate: 'false' }) }
}
