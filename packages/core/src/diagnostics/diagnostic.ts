import { shortPath } from '../source/file-system.ts'
import type { Position } from '../source/position.ts'
import { Span } from '../source/source-file.ts'
import { codeFrame } from './code-frame.ts'
import type { Fix } from './fix.ts'

export interface Place {
  file: string
  line: number
  column: number
}

/** An error, a warning or a `#mau:debug` report. `String(diagnostic)` prints all of it. */
export interface Diagnostic extends Place {
  /** The end is the column after the last character. */
  endLine: number
  endColumn: number
  severity: 'error' | 'warning' | 'debug'
  code: string
  message: string
  hint: string | undefined
  /** The line of the source, with the place underlined. */
  frame: string | undefined
  /** The includes that led to `file`, innermost first. */
  includedFrom: Place[]
  /** The change to `file` that the hint suggests. */
  fix?: Fix | undefined
  toString(): string
}

/** `level` holds unless the option `warnings` gives the code another. */
export type Warn = (
  at: Position,
  code: string,
  message: string,
  hint?: string,
  fix?: Fix,
  level?: 'warning' | 'error',
) => void

type Facts = Place &
  Pick<Diagnostic, 'code' | 'message'> &
  Partial<Pick<Diagnostic, 'endLine' | 'endColumn' | 'hint' | 'frame' | 'includedFrom' | 'fix'>>

export class MauError extends Error implements Diagnostic {
  override readonly name = 'MauError'
  readonly severity = 'error'
  readonly code: string
  readonly file: string
  readonly line: number
  readonly column: number
  readonly endLine: number
  readonly endColumn: number
  readonly hint: string | undefined
  readonly frame: string | undefined
  readonly includedFrom: Place[]
  declare fix?: Fix | undefined
  /** All the errors of the document in source order, this one first. */
  declare errors: MauError[]
  /** The warnings that were found besides. */
  declare warnings: Diagnostic[]

  constructor(facts: Facts, options?: ErrorOptions) {
    super(facts.message, options)
    this.code = facts.code
    this.file = facts.file
    this.line = facts.line
    this.column = facts.column
    this.endLine = facts.endLine ?? facts.line
    this.endColumn = facts.endColumn ?? facts.column
    this.hint = facts.hint
    this.frame = facts.frame
    this.includedFrom = facts.includedFrom ?? []
    if (facts.fix) this.fix = facts.fix
    // Not enumerable, so that a copy or the JSON of an error has no circle.
    Object.defineProperties(this, {
      errors: { value: [this], writable: true, configurable: true },
      warnings: { value: [], writable: true, configurable: true },
    })
    // The place in the document is the useful stack; our own call frames would bury it.
    this.stack = `MauError: ${this}`
  }

  override toString(): string {
    return formatDiagnostic(this)
  }
}

export function errorAt(at: Position, code: string, message: string, hint?: string, cause?: unknown): MauError {
  return new MauError(factsAt(at, code, message, hint), cause === undefined ? undefined : { cause })
}

export function withFix<Found extends Diagnostic>(diagnostic: Found, fix: Fix | undefined): Found {
  return fix ? Object.assign(diagnostic, { fix }) : diagnostic
}

/** Blames a place in the document for whatever one of the user's own functions threw. */
export function blame(error: unknown, at: Position, code: string, culprit: string): MauError {
  if (error instanceof MauError) return error
  return errorAt(at, code, `${culprit} failed: ${error instanceof Error ? error.message : error}`, undefined, error)
}

const PRINTABLE = {
  toString(this: Diagnostic) {
    return formatDiagnostic(this)
  },
}

export function messageAt(
  severity: 'warning' | 'debug',
  at: Position,
  code: string,
  message: string,
  hint?: string,
): Diagnostic {
  return Object.assign(Object.create(PRINTABLE), { severity }, factsAt(at, code, message, hint))
}

function factsAt(at: Position, code: string, message: string, hint: string | undefined): Facts {
  const includedFrom: Place[] = []
  const span = at instanceof Span ? at : undefined
  for (let include = span?.source.includedAt; include; include = include.source.includedAt) {
    includedFrom.push(placeOf(include))
  }
  const { endLine, endColumn } = at
  return { code, message, ...placeOf(at), endLine, endColumn, hint, frame: span && codeFrame(span), includedFrom }
}

function placeOf({ file, line, column }: Place): Place {
  return { file, line, column }
}

export function formatPlace({ file, line, column }: Place): string {
  return `${shortPath(file)}:${line}:${column}`
}

/** What follows the code frame: the hint, and the chain of includes. */
export function notesOf({ hint, includedFrom }: Diagnostic): string[] {
  return [...(hint ? [hint] : []), ...includedFrom.map((place) => `included from ${formatPlace(place)}`)]
}

export function formatDiagnostic(diagnostic: Omit<Diagnostic, 'toString'>): string {
  const details = [...(diagnostic.frame?.split('\n') ?? []), ...notesOf(diagnostic)]
  return [`${formatPlace(diagnostic)}  ${diagnostic.message}`, ...details].join('\n  ')
}
