import { shortPath } from '../source/host.ts'
import type { Position } from '../source/position.ts'
import { Span } from '../source/source-file.ts'
import { codeFrame } from './code-frame.ts'

export interface Place {
  file: string
  line: number
  column: number
}

/** An error, a warning or a `#mau:debug` report. `String(diagnostic)` prints all of it. */
export interface Diagnostic extends Place {
  severity: 'error' | 'warning' | 'debug'
  code: string
  message: string
  hint: string | undefined
  /** The line at fault, with the place underlined. */
  frame: string | undefined
  /** The includes that led to `file`, innermost first. */
  includedFrom: Place[]
  toString(): string
}

export type Warn = (at: Position, code: string, message: string, hint?: string) => void

type Facts = Place & Pick<Diagnostic, 'code' | 'message'> & Partial<Pick<Diagnostic, 'hint' | 'frame' | 'includedFrom'>>

export class MauError extends Error implements Diagnostic {
  override readonly name = 'MauError'
  readonly severity = 'error'
  readonly code: string
  readonly file: string
  readonly line: number
  readonly column: number
  readonly hint: string | undefined
  readonly frame: string | undefined
  readonly includedFrom: Place[]

  constructor(facts: Facts, options?: ErrorOptions) {
    super(facts.message, options)
    this.code = facts.code
    this.file = facts.file
    this.line = facts.line
    this.column = facts.column
    this.hint = facts.hint
    this.frame = facts.frame
    this.includedFrom = facts.includedFrom ?? []
    // The place in the document is the useful stack; our own call frames would bury it.
    this.stack = `MauError: ${this}`
  }

  override toString(): string {
    return format(this)
  }
}

export function errorAt(at: Position, code: string, message: string, hint?: string, cause?: unknown): MauError {
  return new MauError(factsAt(at, code, message, hint), cause === undefined ? undefined : { cause })
}

/** Blames a place in the document for whatever one of the user's own functions threw. */
export function blame(error: unknown, at: Position, code: string, culprit: string): MauError {
  if (error instanceof MauError) return error
  return errorAt(at, code, `${culprit} failed: ${error instanceof Error ? error.message : error}`, undefined, error)
}

const PRINTABLE = {
  toString(this: Diagnostic) {
    return format(this)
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
  return { code, message, ...placeOf(at), hint, frame: span && codeFrame(span), includedFrom }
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

function format(diagnostic: Diagnostic): string {
  const details = [...(diagnostic.frame?.split('\n') ?? []), ...notesOf(diagnostic)]
  return [`${formatPlace(diagnostic)}  ${diagnostic.message}`, ...details].join('\n  ')
}
