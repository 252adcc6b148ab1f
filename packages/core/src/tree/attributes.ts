import { errorAt } from '../diagnostics/diagnostic.ts'
import { NONE } from './empty.ts'
import type { Position } from './nodes.ts'

export function splitClasses(classes: string | undefined): readonly string[] {
  if (classes === undefined) return NONE
  return classes
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean)
}

/** The value of an argument that is `true` or `false`. */
export function flagFrom(value: string | undefined, name: string, at: Position): boolean | undefined {
  if (value === undefined) return undefined
  if (value === 'true' || value === 'false') return value === 'true'
  throw errorAt(at, 'bad-arguments', `${name} must be true or false, not "${value}".`)
}
