import type { Diagnostic } from '@mau-js/core'
import type { Framework } from '../frameworks/framework.ts'
import type { Inputs } from '../project/inputs.ts'
import { livePath, withSlashes } from '../request.ts'

/** What loading one module needs from the bundler that asked for it. */
export interface Bundler {
  /** Is told all that the module depends on, also when it could not be compiled. */
  watch(inputs: Inputs): void
  warn(warning: Diagnostic, fails: boolean): void
  /** A statement that declares `name` as the address at which the file is published. */
  declareAsset(name: string, file: string): string
  /** Whether a package or an alias leads anywhere. */
  canResolve(specifier: string, importer: string): Promise<boolean>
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
  imports: Imports
  /** For an integration whose pages are not of one of the five frameworks. */
  framework?: Framework
  /** For an integration that knows its site's routes. `byOption` gives what the option `links` makes of the file. */
  addressOf?(file: string, byOption: () => string | undefined): string | undefined
}

/** How the module of the document `from` names what it imports. */
export interface Imports {
  file(path: string, from: string): string
  live(from: string, block: number, language: string): string
  /** The file that a live block shows, if it is not imported like any other. */
  shown?(path: string, from: string): string
}

export const BY_PATH: Imports = {
  file: withSlashes,
  live: (from, block, language) => withSlashes(livePath(from, block, language)),
}

export function failureMessage(warnings: number): string {
  return `Mau gave ${warnings} warning${warnings > 1 ? 's' : ''}, and "failOnWarning" is on.`
}
