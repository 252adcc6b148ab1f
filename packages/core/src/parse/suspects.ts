import type { Dialect } from '../options/options.ts'
import type { SourceFile, Span } from '../source/source-file.ts'
import type { BlockNode, InlineNode } from '../tree/nodes.ts'
import { isLetter, isSpace } from './characters.ts'
import type { LineKind } from './line-kind.ts'

// The lint's rules cost far more than parsing does. So the parser only notes what looks odd, by a character or two,
// and the rules read nothing else.

/** A paragraph, list, block or other construct, as the parser read it. Lines are indexed from 0. */
export interface Construct {
  kind: LineKind | 'command' | 'code'
  first: number
  /** The line after it. */
  next: number
  /** The lines of the block around it, or of the file. */
  from: number
  to: number
}

/** The file that a parser is reading. Mau 5's names no dialect. */
interface Reading {
  source: SourceFile
  dialect?: Dialect
}

export interface FileSuspects {
  dialect: Dialect
  lines: { construct: Construct; index: number }[]
  passages: { span: Span; nodes: InlineNode[] }[]
}

const MOST_SUSPECTS = 50_000
const LONGEST_PASSAGE = 20_000
const [NEWLINE, HASH, DOT, AT, BRACKET, BACKSLASH, LOWER_I] = [10, 35, 46, 64, 91, 92, 105]
export const CURLY_QUOTE = /[“”„‘]/
const ODD_ARGUMENTS = /^\[[^@*#=][^=]*$|[“”„‘]/
/** All that a rule about lines may start with, but for a letter or a `#`. */
const ODD_START = /[-+>|<:=$~\d \t]|```|___|\*\*\*|\* \* |[*#]+(?: \[[ xX]\]|[^\S \t\n])|\[(?:\[|[^\]\n]*\]:)/y

export class Suspects {
  readonly files = new Map<SourceFile, FileSuspects>()
  /** The parser sets it while it reads a passage. */
  inPassage = false
  #count = 0

  addPassage(state: Reading, span: Span, nodes: InlineNode[]): void {
    this.inPassage = false
    if (span.end - span.start <= LONGEST_PASSAGE) this.#of(state)?.passages.push({ span, nodes })
  }

  /** A construct from `first` to before `next`, among the lines from `from` to `to`. `node` is the last one made. */
  addLines(
    state: Reading,
    kind: Construct['kind'],
    first: number,
    next: number,
    from: number,
    to: number,
    node?: BlockNode,
  ): void {
    const { text, lineStarts } = state.source
    const isProse = kind === 'text' || kind === 'list-item'
    if (!isProse && isOddStart(kind, state.source, first)) this.#add(state, { kind, first, next, from, to }, first)
    if (!isProse && (kind !== 'fence' || node?.type !== 'source')) return
    for (let index = first; index < next; index++) {
      const last = index + 1 < next ? text.charCodeAt((lineStarts[index + 1] as number) - 2) : 0
      if (
        isProse
          ? isSpace(last) || last === BACKSLASH || isOddProse(state.source, index, index === first)
          : isSpace(last)
      )
        this.#add(state, { kind: isProse ? kind : 'code', first, next, from, to }, index)
    }
  }

  #add(state: Reading, construct: Construct, index: number): void {
    this.#of(state)?.lines.push({ construct, index })
  }

  #of(state: Reading): FileSuspects | undefined {
    if (++this.#count > MOST_SUSPECTS) return undefined
    const file = this.files.get(state.source) ?? { dialect: state.dialect ?? 5, lines: [], passages: [] }
    this.files.set(state.source, file)
    return file
  }
}

function isOddStart(kind: Construct['kind'], source: SourceFile, index: number): boolean {
  switch (kind) {
    case 'fence': {
      // Arguments, a label or a control show that a block is meant.
      const above = firstOf(source, index - 1)
      return above !== BRACKET && above !== DOT && above !== AT
    }
    case 'rule': {
      // It may underline a title, or be meant as a fence.
      const above = firstOf(source, index - 1)
      return above === BRACKET ? firstOf(source, index + 1) !== NEWLINE : above !== NEWLINE
    }
    case 'arguments':
      return ODD_ARGUMENTS.test(source.line(index))
    case 'include':
      return CURLY_QUOTE.test(source.line(index))
    case 'variable':
      return source.line(index).includes(': ')
    default:
      return false
  }
}

/** The first character of a line. Outside the file, lines are empty. */
function firstOf({ text, lineStarts }: SourceFile, index: number): number {
  const start = index >= 0 && index < lineStarts.length ? (lineStarts[index] as number) : text.length
  return start < text.length ? text.charCodeAt(start) : NEWLINE
}

function isOddProse(source: SourceFile, index: number, isFirst: boolean): boolean {
  const { text, lineStarts } = source
  const start = lineStarts[index] as number
  const first = text.charCodeAt(start)
  if (isLetter(first)) return first === LOWER_I && isFirst && text.startsWith('import ', start)
  // A list of two items is no header.
  if (first === HASH && isFirst && !text.startsWith('# ', lineStarts[index + 1] ?? text.length)) return true
  ODD_START.lastIndex = start
  return ODD_START.test(text)
}
