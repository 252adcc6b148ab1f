import type { SourceFile, Span } from '../../source/source-file.ts'
import type { SourceLineNode } from '../../tree/nodes.ts'
import { linesOfCode, markLines } from '../code.ts'
import { type Construct, isDirective } from '../lines.ts'
import type { BlockMeaning } from '../meaning.ts'
import { made } from '../value.ts'
import { spell } from './arguments.ts'
import { pathValue } from './command.ts'
import type { RewriteState } from './state.ts'

export interface Code {
  /** Without their markers. */
  lines: SourceLineNode[]
  /** The include that stands for the whole block, its arguments too. */
  include: string | undefined
}

/** The lines of a source or raw block. */
export function rewriteCode(state: RewriteState, block: Construct, meaning: BlockMeaning, at: Span): Code {
  const { source, visit, document } = state
  const from = block.index + 1
  const to = block.next - 1
  const lines = linesOfCode(state, from, to, meaning.engine)
  const texts = lines.map(({ lineContent }) => lineContent)
  if (meaning.engine === 'source') markLines(state, lines, meaning, at)

  const isOneFile = to === from + 1 && isDirective(source, from) && holdsOneFile(source, lines, texts)
  const include = isOneFile ? includeFor(state, from, meaning, lines, texts) : undefined
  if (include) return { lines, include }

  const rewritten = new Map<number, string[]>()
  for (let index = from; index < to; index++) {
    rewritten.set(index, [])
    const message = 'Mau 5 cannot include a file among the lines of a block, so its text is copied here.'
    if (isDirective(source, index)) document.warn(source.lineSpan(index), 'copied-file', message)
  }
  const named = (name: string) => meaning.values.find(({ key }) => key === name)?.value
  const delimiter = named('marker_delimiter') ?? ':'
  const highlight = delimiter + (named('highlight_marker') ?? '@') + delimiter
  for (const [number, line] of lines.entries()) {
    const text = texts[number] as string
    let place = line.position as Span
    while (place.source !== source) place = place.source.includedAt as Span
    const isMarked = line.lineContent !== text
    rewritten.get(place.line - 1)?.push(meaning.highlighted.has(number + 1) && !isMarked ? text + highlight : text)
  }
  for (const [index, written] of rewritten) visit.draft.replace(index, written)
  return { lines, include: undefined }
}

/** Whether the lines are just those of the file that `source` includes. */
function holdsOneFile(source: SourceFile, lines: readonly SourceLineNode[], texts: readonly string[]): boolean {
  const file = (lines[0]?.position as Span | undefined)?.source
  return file?.includedAt?.source === source && file.lines.join('\n') === texts.join('\n')
}

function includeFor(
  state: RewriteState,
  index: number,
  { engine, values, highlighted }: BlockMeaning,
  lines: readonly SourceLineNode[],
  texts: readonly string[],
): string | undefined {
  const own = values.filter(({ key, value }) => key !== 'engine' && value !== '@source')
  const has = (name: string) => own.some(({ key }) => key === name)
  if (highlighted.size > 0 || has('footnote') || has('group') || (engine === 'raw' && own.length > 0)) return undefined
  // An include guesses its language from the file's name, and looks for no markers unless told to.
  const hasLanguage = has('language') || own.some(({ key, value }) => key === undefined && !/^[#*]/.test(value))
  if (engine === 'source' && !hasLanguage) own.unshift(made('text'))
  const hasMarkers = lines.some(({ lineContent }, number) => lineContent !== texts[number])
  if (hasMarkers && !has('marker_delimiter')) own.push({ ...made(':', 'marker_delimiter'), quoted: true })
  return `<< ${engine}:${[pathValue(state, index), ...own].map((value) => spell(state, value)).join(', ')}`
}
