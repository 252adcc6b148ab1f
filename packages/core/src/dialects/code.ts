import { attributesFrom, Parameters } from '../parse/attributes.ts'
import { takeMarkers } from '../parse/blocks/source.ts'
import type { ParseState } from '../parse/state.ts'
import type { SourceFile, Span } from '../source/source-file.ts'
import { sourceLine } from '../tree/common-nodes.ts'
import { markerRole } from '../tree/markers.ts'
import type { SourceLineNode } from '../tree/nodes.ts'
import { followDirective } from './included.ts'
import { isDirective } from './lines.ts'
import type { BlockMeaning } from './meaning.ts'

const ESCAPED_DIRECTIVE = '\\::#'
const MARKER_TEXT = /^([^:]+):[ \t]*/

/** The lines of a source or raw block, with the text of each `::#include:` in its place. Markers are still on them. */
export function linesOfCode(state: ParseState, from: number, to: number, engine: string): SourceLineNode[] {
  const lines: SourceLineNode[] = []
  const add = (source: SourceFile, first: number, end: number): [] => {
    for (let index = first; index < end; index++) {
      const line = source.line(index)
      const code = engine === 'source' && line.startsWith(ESCAPED_DIRECTIVE) ? line.slice(1) : line
      if (isDirective(source, index))
        followDirective({ ...state, source }, index, (file) => add(file, 0, file.lines.length))
      else lines.push(sourceLine(code, lines.length + 1, source.lineSpan(index)))
    }
    return []
  }
  add(state.source, from, to)
  return lines
}

/** Moves the markers out of the code, and highlights the lines that the arguments name. */
export function markLines(state: ParseState, lines: SourceLineNode[], meaning: BlockMeaning, position: Span): void {
  const parameters = new Parameters(attributesFrom(meaning.values, position, state))
  const delimiter = parameters.named('marker_delimiter') ?? ':'
  takeMarkers(lines, delimiter, parameters.positional('language'), { parameters, position }, state.document.settings)
  for (const line of lines) if (meaning.highlighted.has(line.lineNumber)) line.highlightStyle ??= 'default'
}

/** Text after a block that Mau 5 writes as a label before it. */
export interface TrailingLabel {
  role: string
  lines: number[]
  /** Where the text starts on the first line. */
  column: number
}

/** Sorts the lines after a source block into `NAME: text` for its markers, and any others. */
export function markerTexts({ source }: ParseState, code: readonly SourceLineNode[], after: readonly number[]) {
  const markers = new Set(code.map(({ marker }) => marker?.value))
  const labels: TrailingLabel[] = []
  const rest: number[] = []
  for (const index of after) {
    const [prefix = '', name = ''] = MARKER_TEXT.exec(source.line(index)) ?? []
    if (markers.delete(name.trim()))
      labels.push({ role: markerRole(name.trim()), lines: [index], column: prefix.length })
    else rest.push(index)
  }
  return { labels, rest }
}
