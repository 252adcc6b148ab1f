import type { Attributes, Labels } from './nodes.ts'

// An object with no prototype at all is a slow hash table. One whose prototype is empty is not.
const NOTHING_INHERITED = Object.create(null)

/** A map whose keys an author chooses: `constructor` and `__proto__` are names like any other. */
export function dictionary<Value>(entries?: Readonly<Record<string, Value>>): Record<string, Value> {
  return entries ? Object.assign(Object.create(NOTHING_INHERITED), entries) : Object.create(NOTHING_INHERITED)
}

// Most nodes have no arguments and no labels, so they all share these.
export const NONE: readonly string[] = Object.freeze([])
export const NO_LABELS: Labels = Object.freeze(dictionary<never>())
export const NO_ATTRIBUTES: Attributes = Object.freeze({
  args: NONE,
  kwargs: Object.freeze(dictionary<string>()),
  tags: NONE,
  internalTags: NONE,
  subtype: null,
})
