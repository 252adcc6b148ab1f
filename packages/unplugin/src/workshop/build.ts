import type { Framework } from '../frameworks/framework.ts'
import { livePath, withSlashes } from '../request.ts'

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
