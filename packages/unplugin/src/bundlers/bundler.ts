import type { Diagnostic } from '@mau-js/core'
import type { Inputs } from '../project/inputs.ts'

/** What loading one module needs from the bundler that asked for it. */
export interface Bundler {
  /** Is told all that the module depends on, also when it could not be compiled. */
  watch(inputs: Inputs): void
  warn(warning: Diagnostic, fails: boolean): void
  /** A statement that declares `name` as the address at which the file is published. */
  declareAsset(name: string, file: string): string
}

/** What is true of a whole build. */
export interface Build {
  root: string
  /** The path that the site is served under. */
  base?: string | undefined
  /** Whether modules may be asked for again, so that it pays to remember them. */
  watching: boolean
  /** The expression for the bundler's hot reload API, where there is one. */
  hot?: 'import.meta.hot' | 'import.meta.webpackHot' | undefined
}

export function failureMessage(warnings: number): string {
  return `Mau gave ${warnings} warning${warnings > 1 ? 's' : ''}, and "failOnWarning" is on.`
}
