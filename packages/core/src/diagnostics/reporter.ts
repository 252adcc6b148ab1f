import type { Position } from '../source/position.ts'
import { Span } from '../source/source-file.ts'
import { type Diagnostic, MauError, messageAt, type Warn, withFix } from './diagnostic.ts'
import { firstOf, MOST_ERRORS } from './recovery.ts'

/** By code. */
export type WarningLevels = Record<string, 'error' | 'warning' | 'off' | undefined>

// Past this many, more warnings only cost time and memory.
const MOST_WARNINGS = 1000

/** Collects one document's warnings, each once, however often the document is rendered. */
export class Reporter {
  readonly warnings: Diagnostic[]
  /** The warnings whose level is `error`. The work goes on, and fails at its end. */
  readonly raised: MauError[] = []
  /** Whether there has been a `#mau:debug` report, which is not kept. */
  debugged = false
  readonly #levels: WarningLevels
  readonly #onMessage: ((message: Diagnostic) => void) | undefined
  #seen: Set<string> | undefined

  constructor(
    onMessage: ((message: Diagnostic) => void) | undefined,
    warnings: Diagnostic[] = [],
    levels: WarningLevels = {},
  ) {
    this.#levels = levels
    this.#onMessage = onMessage
    this.warnings = warnings
  }

  /** One for another rendering, which adds to this list. */
  into(warnings: Diagnostic[]): Reporter {
    return new Reporter(this.#onMessage, warnings, this.#levels)
  }

  /** True once further warnings are dropped, so that costly hints need not be worked out. */
  get full(): boolean {
    return this.warnings.length > MOST_WARNINGS
  }

  readonly warn: Warn = (at, code, message, hint, fix, usual = 'warning') => {
    const level = this.#levels[code] ?? usual
    if (level === 'off' || (level === 'error' ? this.raised.length >= MOST_ERRORS : this.full)) return
    if (level === 'warning' && isExplained(at)) return
    if (level === 'warning' && this.warnings.length === MOST_WARNINGS && code !== 'too-many-warnings') {
      this.warn(at, 'too-many-warnings', `Only the first ${MOST_WARNINGS} warnings are listed.`)
      return
    }
    this.#add(withFix(messageAt('warning', at, code, message, hint), fix), level)
  }

  /** Takes in what another reading has found. */
  take(warnings: readonly Diagnostic[]): void {
    for (const warning of warnings) this.#add(warning, 'warning')
  }

  #add(warning: Diagnostic, level: 'warning' | 'error'): void {
    this.#seen ??= new Set(this.warnings.map(identity))
    if (this.#seen.has(identity(warning))) return
    this.#seen.add(identity(warning))
    if (level === 'error') {
      this.raised.push(new MauError(warning))
    } else {
      this.warnings.push(warning)
      this.#onMessage?.(warning)
    }
  }

  throwIfRaised(): void {
    if (this.raised.length > 0) throw firstOf(this.raised)
  }

  debug(at: Position, message: string): void {
    this.debugged = true
    const report = messageAt('debug', at, 'debug', message)
    if (this.#onMessage) this.#onMessage(report)
    else console.info(String(report))
  }
}

/** For warnings that were found before the options were known. Throws those that are raised to errors. */
export function atLevels(warnings: readonly Diagnostic[], levels: WarningLevels = {}): Diagnostic[] {
  const raised = warnings.filter(({ code }) => levels[code] === 'error').map((warning) => new MauError(warning))
  if (raised.length > 0) throw firstOf(raised)
  return warnings.filter(({ code }) => levels[code] !== 'off')
}

function isExplained(at: Position): boolean {
  return (
    at instanceof Span && (at.source.explained?.some(({ start, end }) => start <= at.start && at.end <= end) ?? false)
  )
}

function identity({ file, line, column, message }: Diagnostic): string {
  return `${file}:${line}:${column}:${message}`
}
