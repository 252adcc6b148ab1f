import { errorAt } from '../diagnostics/diagnostic.ts'
import { didYouMean } from '../diagnostics/nearest.ts'
import type { Position } from '../tree/nodes.ts'

/** The vocabulary for describing options: what a value must be, and what is inside it. */
export interface Shape {
  expected: string
  fits(value: unknown): boolean
  /** Checks what a fitting value holds. */
  inspect?(value: never, path: string[], at: PlaceOfOption): void
  choices?: string[]
}

/** Where an option was written, given the keys that lead to it. */
export type PlaceOfOption = (path: string[]) => Position

export const IN_CODE: PlaceOfOption = () => ({ file: '<options>', line: 1, column: 1, endLine: 1, endColumn: 1 })

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export const anything: Shape = { expected: 'anything', fits: () => true }
export const text: Shape = { expected: 'a string', fits: (value) => typeof value === 'string' }
export const flag: Shape = { expected: 'true or false', fits: (value) => typeof value === 'boolean' }
export const callback: Shape = { expected: 'a function', fits: (value) => typeof value === 'function' }
export const count: Shape = { expected: 'a number above 0', fits: (value) => typeof value === 'number' && value > 0 }

export function oneOf(...choices: (string | number | boolean)[]): Shape {
  return {
    expected: choices.map((choice) => JSON.stringify(choice)).join(' or '),
    fits: (value) => choices.some((choice) => choice === value),
    choices: choices.map(String),
  }
}

export function either(...shapes: Shape[]): Shape {
  return {
    expected: shapes.map((shape) => shape.expected).join(' or '),
    fits: (value) => shapes.some((shape) => shape.fits(value)),
    inspect: (value: never, path, at) => shapes.find((shape) => shape.fits(value))?.inspect?.(value, path, at),
    choices: shapes.flatMap((shape) => shape.choices ?? []),
  }
}

export function optional(shape: Shape): Shape {
  return { ...shape, fits: (value) => value === undefined || shape.fits(value) }
}

export function listOf(item: Shape): Shape {
  return {
    expected: 'a list',
    fits: Array.isArray,
    inspect(values: unknown[], path, at) {
      for (const [index, value] of values.entries()) check(value, item, at, [...path, String(index)])
    },
  }
}

export function mapOf(item: Shape): Shape {
  return {
    expected: 'an object',
    fits: isRecord,
    inspect(values: Record<string, unknown>, path, at) {
      for (const [key, value] of Object.entries(values)) check(value, item, at, [...path, key])
    },
  }
}

export function fields(shapes: Record<string, Shape>, required: string[] = []): Shape {
  const known = Object.keys(shapes)
  return {
    expected: 'an object',
    fits: isRecord,
    inspect(values: Record<string, unknown>, path, at) {
      for (const key of new Set([...Object.keys(values), ...required])) {
        const shape = Object.hasOwn(shapes, key) ? shapes[key] : undefined
        const inner = [...path, key]
        if (!shape) {
          const hint = didYouMean(key, known) ?? `The options here are ${known.join(', ')}.`
          throw errorAt(at(inner), 'bad-option', `There is no option "${inner.join('.')}".`, hint)
        }
        if (values[key] !== undefined || required.includes(key)) check(values[key], shape, at, inner)
      }
    },
  }
}

export function check(value: unknown, shape: Shape, at: PlaceOfOption = IN_CODE, path: string[] = []): void {
  if (!shape.fits(value)) {
    const subject = path.length > 0 ? `The option "${path.join('.')}"` : 'The options'
    const hint = typeof value === 'string' ? didYouMean(value, shape.choices ?? []) : undefined
    throw errorAt(at(path), 'bad-option', `${subject} must be ${shape.expected}, not ${describe(value)}.`, hint)
  }
  shape.inspect?.(value as never, path, at)
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return 'a list'
  if (typeof value === 'function') return 'a function'
  if (isRecord(value)) return 'an object'
  return typeof value === 'string' ? `"${value}"` : String(value)
}
