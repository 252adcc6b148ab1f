import type { Value } from './value.ts'

/** What the lines before a node gave it. Lines are indexes, and -1 when there is none. */
export class Pending {
  /** The first of those lines. */
  first = -1
  argumentsLine = -1
  values: readonly Value[] = []
  titleLine = -1
  /** Whether a control drops the node, or in a migration, whether it may. */
  dropped = false
  /** Whether it is dropped only because the control has an error. */
  undecided = false
  /** Whether the arguments line has an error. */
  unreadable = false
}
