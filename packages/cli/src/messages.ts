import { inspect, styleText } from 'node:util'
import { type Diagnostic, MauError } from '@mau-js/core'
import { formatPlace } from '@mau-js/core/internal/diagnostics'
import type { Flags } from './flags.ts'

export const FAILED = 1
export const WRONG_COMMAND_LINE = 2

const COLOURS = { error: 'red', warning: 'yellow', debug: 'cyan' } as const
const ERASE_LINE = '\r\x1b[K'
/** The place of what was written in no file: here, on the command line. */
const NO_FILE = '<options>'

/** Something is wrong with the command line, or with a path that it names. */
export function usageError(code: string, message: string, hint?: string): MauError {
  return new MauError({ code, message, hint, file: NO_FILE, line: 1, column: 1 })
}

export function isUsageError(error: unknown): boolean {
  return error instanceof MauError && error.file === NO_FILE
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

/** Everything but the output goes to standard error, through here. */
export class Messages {
  exitCode = 0
  #flags: Flags = {}
  #progressShown = false
  readonly #terminal = process.stderr.isTTY === true && process.env.TERM !== 'dumb'

  listenAs(flags: Flags): void {
    this.#flags = flags
  }

  failWith(exitCode: number): void {
    this.exitCode = Math.max(this.exitCode, exitCode)
  }

  readonly report = (diagnostic: Diagnostic): void => {
    const { severity, file, message, hint } = diagnostic
    this.count(diagnostic)
    const coloured = this.#terminal && process.stderr.hasColors()
    const kind = coloured ? styleText(COLOURS[severity], `${severity}:`, { stream: process.stderr }) : `${severity}:`
    if (file === NO_FILE) {
      this.say(`${kind} ${printable(hint ? `${message}\n  ${hint}` : message)}`)
    } else {
      const place = formatPlace(diagnostic)
      this.say(`${printable(place)}  ${kind} ${printable(String(diagnostic).slice(place.length + 2))}`)
    }
    if (diagnostic instanceof MauError && diagnostic.cause) this.debug(inspect(diagnostic.cause))
  }

  /** An error decides the exit code, whether or not it is printed here. */
  count({ severity, file }: Diagnostic): void {
    if (severity === 'error') this.failWith(file === NO_FILE ? WRONG_COMMAND_LINE : FAILED)
  }

  /** Whatever was thrown. */
  failure(error: unknown): void {
    if (error instanceof MauError) {
      this.report(error)
    } else {
      this.failWith(FAILED)
      this.say(`error: ${inspect(error)}`)
    }
  }

  /** Stays on a terminal until the next message takes its place. */
  progress(done: number, all: number, name: string): void {
    if (!this.#terminal || all < 2) return
    process.stderr.write(
      ERASE_LINE + printable(`[${done + 1}/${all}] ${name}`).slice(0, (process.stderr.columns || 80) - 1),
    )
    this.#progressShown = true
  }

  endProgress(): void {
    if (this.#progressShown) process.stderr.write(ERASE_LINE)
    this.#progressShown = false
  }

  /** For a person who is looking on, and not for a log. */
  summary(text: string): void {
    if (this.#terminal || this.#flags.watch) this.say(text)
    else this.verbose(text)
  }

  verbose(text: string): void {
    if (this.#flags.verbose || this.#flags.debug) this.say(text)
  }

  debug(text: string): void {
    if (this.#flags.debug) this.say(text)
  }

  say(text: string): void {
    this.endProgress()
    process.stderr.write(`${text}\n`)
  }
}

/** Control characters in a document or a file's name must not reach the terminal as commands. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, ' ')
}
