import { errorAt } from '../../diagnostics/diagnostic.ts'
import type { Settings } from '../../options/settings.ts'
import { type SourceFile, Span } from '../../source/source-file.ts'
import { sourceLine } from '../../tree/common-nodes.ts'
import { NO_ATTRIBUTES } from '../../tree/empty.ts'
import type { SourceLineNode, SourceNode } from '../../tree/nodes.ts'
import { VARIABLE } from '../lines.ts'
import type { UnreadBlock } from './unread-block.ts'

/** What code puts between two colons, as in `def f(a: int):` and `d[1:]:`, and a marker does not. */
const LOOKS_LIKE_CODE = /^[ \t]|[()[\]{}"']/

export function parseSource(block: UnreadBlock, source: SourceFile, settings: Settings): SourceNode {
  const { from, to, position, parameters, labels, classes } = block
  const language = parameters.positional('language') || 'text'
  const content = new Array<SourceLineNode>(to - from)
  for (let index = from; index < to; index++) {
    content[index - from] = sourceLine(source.line(index), index - from + 1, source.lineSpan(index))
  }
  takeMarkers(content, parameters.named('marker_delimiter') ?? ':', language, block, settings)
  return { type: 'source', position, attributes: parameters.rest(), labels, language, classes, content }
}

/** Moves the marker at the end of each line out of its code. */
export function takeMarkers(
  lines: readonly SourceLineNode[],
  delimiter: string,
  language: string | undefined,
  { parameters, position }: Pick<UnreadBlock, 'parameters' | 'position'>,
  settings: Settings,
): void {
  const highlightMarker = parameters.named('highlight_marker') ?? '@'
  const defaultStyle = parameters.named('highlight_default_style') ?? 'default'
  if (highlightMarker === '') throw errorAt(position, 'bad-arguments', 'highlight_marker cannot be empty.')

  for (const line of lines) {
    const written = line.lineContent
    const open = openingDelimiter(written, delimiter)
    // In Mau itself, a line such as `:+draft:` defines a variable.
    if (open < 0 || (open === 0 && language === 'mau' && VARIABLE.test(written))) continue
    const label = written.slice(open + delimiter.length, -delimiter.length)
    line.lineContent = written.slice(0, open)
    if (label.startsWith(highlightMarker)) {
      const style = label.slice(highlightMarker.length) || defaultStyle
      line.highlightStyle = settings.highlightStyles.get(style) ?? style
    } else if (label !== '') {
      const { source, start, end } = line.position as Span
      const at = new Span(source, start + open, end)
      line.marker = { type: 'source-marker', position: at, attributes: NO_ATTRIBUTES, value: label }
    }
  }
}

/** Where the marker at the end of a line starts, or -1. An empty delimiter turns markers off. */
function openingDelimiter(line: string, delimiter: string): number {
  const close = line.length - delimiter.length
  // Comparing one character first spares most lines the call to `endsWith`.
  if (close < delimiter.length || line.charCodeAt(close) !== delimiter.charCodeAt(0)) return -1
  if (!line.endsWith(delimiter) || line.indexOf(delimiter) === close) return -1
  const open = line.lastIndexOf(delimiter, close - delimiter.length)
  if (open < 0 || delimiter !== ':') return open
  return open + 1 === close || LOOKS_LIKE_CODE.test(line.slice(open + 1, close)) ? -1 : open
}
