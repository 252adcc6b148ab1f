import { type Attached, NOTHING_ATTACHED } from '../parse/attachments.ts'
import { parseInclude } from '../parse/blocks/include.ts'
import { trimSpaces } from '../parse/characters.ts'
import type { ParseState } from '../parse/state.ts'
import type { SourceFile } from '../source/source-file.ts'
import type { BlockNode } from '../tree/nodes.ts'
import { DIRECTIVE } from './lines.ts'

/** Lets a rule of Mau 5 read other text on the file's lines, while its nodes get the real positions. */
export function withLines(state: ParseState, line: (index: number) => string): ParseState {
  const { source } = state
  return { ...state, source: Object.assign(Object.create(source), { line, lineSpan: source.lineSpan.bind(source) }) }
}

/** The node for `<< TYPE` with these arguments, at the line `index`. */
export function includeAt(state: ParseState, index: number, type: string, attached: Attached): BlockNode {
  const view = withLines(state, () => `<< ${type}`)
  return parseInclude(view, index, attached)
}

export function pathOfDirective({ source }: ParseState, index: number): string {
  return trimSpaces(source.line(index).slice(DIRECTIVE.length))
}

/** Gives `read` the file of a `::#include:`, which is confined and limited like any other. */
export function followDirective(
  state: ParseState,
  index: number,
  read: (source: SourceFile) => BlockNode[],
  attached = NOTHING_ATTACHED,
): BlockNode {
  const attributes = { ...attached.attributes, args: [pathOfDirective(state, index), ...attached.attributes.args] }
  return includeAt({ ...state, parseFile: (_, source) => read(source) }, index, 'mau', { ...attached, attributes })
}
