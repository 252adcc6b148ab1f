import type { HeaderNode } from '../../tree/nodes.ts'
import { type Attached, spanWithArguments } from '../attachments.ts'
import { Parameters } from '../attributes.ts'
import { parseInline, restOfLine } from '../inline/markup.ts'
import { HEADER } from '../lines.ts'
import type { ParseState } from '../state.ts'

export function parseHeader(state: ParseState, index: number, attached: Attached): HeaderNode {
  const prefix = (HEADER.exec(state.source.line(index)) as RegExpExecArray)[0]
  const parameters = new Parameters(attached.attributes)
  const name = parameters.named('name') ?? null
  const internalId = parameters.named('internal_id') ?? attached.attributes.kwargs.id ?? ''
  return {
    type: 'header',
    position: spanWithArguments(state.source.lineSpan(index), attached.argumentsAt),
    attributes: parameters.rest(),
    labels: attached.labels,
    level: prefix.trimEnd().length,
    internalId,
    name,
    content: parseInline(restOfLine(state, index, prefix.length), state),
  }
}
