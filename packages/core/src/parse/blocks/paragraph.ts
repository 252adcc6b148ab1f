import { NO_ATTRIBUTES } from '../../tree/empty.ts'
import type { ParagraphLineNode, ParagraphNode } from '../../tree/nodes.ts'
import type { Attached } from '../attachments.ts'
import { parseInline, restOfLine } from '../inline/markup.ts'
import { warnOfOlderLine } from '../older-syntax.ts'
import type { ParseState } from '../state.ts'

export function parseParagraph(state: ParseState, lines: number[], { attributes, labels }: Attached): ParagraphNode {
  if (attributes.kwargs.engine !== undefined) {
    const message = `The engine "${attributes.kwargs.engine}" is for a block, but this is a paragraph.`
    const hint = 'Put a line of ---- before it and another after it.'
    state.document.warn(state.source.lineSpan(lines[0] as number), 'unused-argument', message, hint)
  }
  const content = lines.map((index): ParagraphLineNode => {
    const passage = restOfLine(state, index, 0)
    const position = passage.span(0, passage.text.length)
    if (passage.text[0] === ':' || passage.text[0] === '@') warnOfOlderLine(passage.text, position, state)
    return { type: 'paragraph-line', position, attributes: NO_ATTRIBUTES, content: parseInline(passage, state) }
  })
  const position = state.source.lineSpan(lines[0] as number, lines.at(-1))
  return { type: 'paragraph', position, attributes, labels, content }
}
