import type { Span } from '../../source/source-file.ts'
import type { Labels } from '../../tree/nodes.ts'
import type { Parameters } from '../attributes.ts'

/** A block before its engine has read it. Its content is the lines from `from` to before `to`. */
export interface UnreadBlock {
  from: number
  to: number
  position: Span
  parameters: Parameters
  labels: Labels
  classes: readonly string[]
}
