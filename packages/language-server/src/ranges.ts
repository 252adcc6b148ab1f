import type { Position as Place } from '@mau-js/core'
import type { Occurrence } from '@mau-js/core/internal/syntax'
import type { Position, Range } from 'vscode-languageserver'

export interface Cursor {
  file: string
  position: Position
}

export function rangeOf({ line, start, end }: Pick<Occurrence, 'line' | 'start' | 'end'>): Range {
  return { start: { line, character: start }, end: { line, character: end } }
}

export function rangeAt({ line, column, endLine, endColumn }: Omit<Place, 'file'>): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } }
}
