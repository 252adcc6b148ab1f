import { errorAt, type MauError } from '../diagnostics/diagnostic.ts'
import type { Position } from '../tree/nodes.ts'

export interface Limits {
  /** Bytes in one file. */
  fileSize: number
  /** Levels of blocks, lists, styles and macros inside each other. */
  nesting: number
  /** Files that include each other, in one chain. */
  includeDepth: number
  /** File includes in one document. */
  includes: number
  /** Characters that variables, and files included more than once, add to one document. */
  expansion: number
  /** Characters that tables of contents, footnote lists, groups and header links repeat in one document. */
  references: number
  /** Megabytes that reading or rendering a large document may take. It is never more than the heap has free. */
  memory: number
}

export const DEFAULT_LIMITS: Limits = {
  fileSize: 10_000_000,
  nesting: 100,
  includeDepth: 32,
  includes: 10_000,
  expansion: 2_000_000,
  references: 5_000_000,
  memory: 65_536,
}

const LIMIT_NAMES: Record<keyof Limits, string> = {
  fileSize: 'bytes in a file',
  nesting: 'levels of nesting',
  includeDepth: 'levels of includes',
  includes: 'includes in a document',
  expansion: 'characters added by variables and repeated includes',
  references: 'characters repeated by references',
  memory: 'MB of memory',
}

export function limitError(at: Position, limits: Limits, name: keyof Limits): MauError {
  const message = `This goes past the limit of ${limits[name].toLocaleString('en')} ${LIMIT_NAMES[name]}.`
  return errorAt(at, 'limit-exceeded', message, `If that is meant, raise the option "limits.${name}".`)
}
