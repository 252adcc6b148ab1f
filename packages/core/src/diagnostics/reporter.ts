import type { Position } from '../source/position.ts'
import { type Diagnostic, messageAt, type Warn } from './diagnostic.ts'

// Past this many, more warnings only cost time and memory.
const MOST_WARNINGS = 1000

/** Collects one document's warnings, each once, however often the document is rendered. */
export class Reporter {
  readonly warnings: Diagnostic[]
  readonly #onMessage: ((message: Diagnostic) => void) | undefined
  #seen: Set<string> | undefined

  constructor(onMessage: ((message: Diagnostic) => void) | undefined, warnings: Diagnostic[] = []) {
    this.#onMessage = onMessage
    this.warnings = warnings
  }

  /** True once further warnings are dropped, so that costly hints need not be worked out. */
  get full(): boolean {
    return this.warnings.length > MOST_WARNINGS
  }

  readonly warn: Warn = (at, code, message, hint) => {
    if (this.full) return
    this.#seen ??= new Set(this.warnings.map(identity))
    const warning =
      this.warnings.length < MOST_WARNINGS
        ? messageAt('warning', at, code, message, hint)
        : messageAt('warning', at, 'too-many-warnings', `Only the first ${MOST_WARNINGS} warnings are listed.`)
    if (this.#seen.has(identity(warning))) return
    this.#seen.add(identity(warning))
    this.warnings.push(warning)
    this.#onMessage?.(warning)
  }

  debug(at: Position, message: string): void {
    const report = messageAt('debug', at, 'debug', message)
    if (this.#onMessage) this.#onMessage(report)
    else console.info(String(report))
  }
}

function identity({ file, line, column, message }: Diagnostic): string {
  return `${file}:${line}:${column}:${message}`
}
