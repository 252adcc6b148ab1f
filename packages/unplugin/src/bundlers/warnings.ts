import type { Diagnostic } from '@mau-js/core'

/** The warnings of one build. A document may be loaded in several views, and each has the same ones. */
export class Warnings {
  readonly #seen = new Set<string>()
  #failures = 0

  /** Notes a warning, and tells whether it is new. */
  add(warning: Diagnostic, fails: boolean): boolean {
    const text = String(warning)
    if (this.#seen.has(text)) return false
    this.#seen.add(text)
    if (fails) this.#failures++
    return true
  }

  /** Lets each be reported again. */
  forget(): void {
    this.#seen.clear()
  }

  /** Why the build that now ends must fail, if it must. */
  takeFailure(): string | undefined {
    const count = this.#failures
    this.#failures = 0
    return count > 0 ? `Mau gave ${count} warning${count > 1 ? 's' : ''}, and "failOnWarning" is on.` : undefined
  }
}
