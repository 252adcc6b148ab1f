import type { CompileDiagnostic } from '@mau-js/compiler/internal/host'
import { formatDiagnostic } from '@mau-js/core/internal/diagnostics'

/** Most bundlers take one error for a module, so that one lists them all. */
export function textOf(diagnostics: readonly CompileDiagnostic[]): string {
  return diagnostics.map(formatDiagnostic).join('\n\n')
}

/** The warnings of one build. A document may be loaded in several views, and each has the same ones. */
export class Warnings {
  readonly #seen = new Set<string>()
  #failures = 0

  /** Notes the warnings among these, and gives those that are new. */
  newAmong(diagnostics: readonly CompileDiagnostic[], fails: boolean): CompileDiagnostic[] {
    const seen = this.#seen
    const fresh = diagnostics.filter(
      (each) => each.severity === 'warning' && seen.size < seen.add(formatDiagnostic(each)).size,
    )
    if (fails) this.#failures += fresh.length
    return fresh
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
