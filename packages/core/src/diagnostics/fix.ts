import type { Position } from '../source/position.ts'
import { Span } from '../source/source-file.ts'
import { nearest } from './nearest.ts'

/** Replaces a range of the diagnostic's own file. Its lines end in LF. */
export interface Edit extends Omit<Position, 'file'> {
  text: string
}

export interface Fix {
  /** In source order; none overlaps another. */
  edits: Edit[]
  /** Whether it can be applied without asking the author. */
  certain: boolean
}

export function editOf({ line, column, endLine, endColumn }: Position, text: string): Edit {
  return { line, column, endLine, endColumn, text }
}

/** The edit behind a "Did you mean", if the misspelt name stands in the range exactly once. */
export function spellingFix(at: Position, typed: string, candidates: Iterable<string>): Fix | undefined {
  const meant = at instanceof Span ? nearest(typed, candidates) : undefined
  if (!(at instanceof Span) || meant === undefined) return undefined
  const written = at.source.text.slice(at.start, at.end)
  const index = written.indexOf(typed)
  if (index < 0 || index !== written.lastIndexOf(typed)) return undefined
  const start = at.start + index
  return { edits: [editOf(new Span(at.source, start, start + typed.length), meant)], certain: false }
}
