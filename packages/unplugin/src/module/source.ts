import type { SourceMap } from 'magic-string'
import type { Exports } from './exports.ts'

export interface Source {
  code: string
  /** Only a live block has code of the author's to map. */
  map?: SourceMap | undefined
  /** The named exports of a component, for hot reload to see which have changed. */
  exports?: Exports
  /** Imports that only the bundler can find, each with the error for when it cannot. */
  packages?: { specifier: string; error: Error }[]
}
