import type { Attached } from '../../parse/attachments.ts'
import { CONTROL, INCLUDE } from '../../parse/lines.ts'
import { NO_ATTRIBUTES } from '../../tree/empty.ts'
import { breakInSource } from '../../tree/line-breaks.ts'
import type { ParagraphLineNode, ParagraphNode } from '../../tree/nodes.ts'
import { JoinedLines } from '../joined-lines.ts'
import type { OlderState } from '../state.ts'
import { readInline } from './inline.ts'

/** Styles and macros may span its lines, so in the tree it has only one. */
export function readParagraph(
  state: OlderState,
  lines: number[],
  { attributes, labels }: Pick<Attached, 'attributes' | 'labels'>,
): ParagraphNode {
  const { source } = state
  const position = source.lineSpan(lines[0] as number, lines.at(-1))
  warnOfNewerLine(state, lines[0] as number)
  const content = readInline(new JoinedLines(source, lines, 0, breakInSource), state, 'prose')
  const line: ParagraphLineNode = { type: 'paragraph-line', position, attributes: NO_ATTRIBUTES, content }
  return { type: 'paragraph', position, attributes, labels, content: [line] }
}

export function warnOfNewerLine({ source, document, dialect }: OlderState, index: number): void {
  const line = source.line(index)
  if (!CONTROL.test(line) && !INCLUDE.test(line)) return
  const message = `This is the syntax of Mau 5, and is only text in Mau ${dialect}.`
  const hint = 'If the file has been migrated, take it out of the option "dialect".'
  document.warn(source.lineSpan(index), 'newer-dialect', message, hint)
}
