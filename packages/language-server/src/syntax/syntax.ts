import type { Position, Range } from 'vscode-languageserver'

/** What can be named in one place, and used in others. A link's `#anchor` is a use of a header. */
export type SymbolKind = 'variable' | 'header' | 'footnote' | 'group'

/** A name or a path in the text. Lines and columns count from 0 here, as the protocol's do. */
export interface Occurrence {
  kind: SymbolKind | 'path' | 'url' | 'macro' | 'include' | 'alias'
  name: string
  line: number
  start: number
  end: number
  defines?: boolean
  /** Of a definition: a variable's value, a header's text, or a footnote's. */
  value?: string
  /** Of a link's anchor: the path before it, unless it is in the same page. */
  page?: string
  /** Of a path: the type of the include, or the name of the macro. */
  via?: string
  quoted?: boolean
}

export interface Header {
  level: number
  text: string
  line: number
  /** From its arguments line to the end of its section. */
  first: number
  last: number
}

export interface Fold {
  first: number
  last: number
  /** Lines of code, front matter and comments are not Mau. */
  kind: 'block' | 'literal' | 'comment'
}

/** One file as it is written: also what a control leaves out, and what does not parse. */
export interface Syntax {
  lines: readonly string[]
  occurrences: Occurrence[]
  headers: Header[]
  folds: Fold[]
}

export interface Cursor {
  file: string
  position: Position
}

export function rangeOf({ line, start, end }: Pick<Occurrence, 'line' | 'start' | 'end'>): Range {
  return { start: { line, character: start }, end: { line, character: end } }
}

/** The innermost, since a path may hold a variable. */
export function occurrenceAt({ occurrences }: Syntax, { line, character }: Position): Occurrence | undefined {
  const around = occurrences.filter((one) => one.line === line && one.start <= character && character <= one.end)
  return around.sort((one, other) => one.end - one.start - (other.end - other.start))[0]
}

export function isSymbol(occurrence: Occurrence | undefined): occurrence is Occurrence & { kind: SymbolKind } {
  return ['variable', 'header', 'footnote', 'group'].includes(occurrence?.kind ?? '')
}
