/** What is deeper may run in a circle. */
const DEEPEST = 20

function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  return [Object.prototype, null].includes(Object.getPrototypeOf(value))
}

/** Whether it comes back from JSON as it is, but for fields that are `undefined`. */
export function isData(value: unknown, depth = 0): boolean {
  if (value === null || typeof value === 'string' || typeof value === 'boolean') return true
  if (typeof value === 'number') return Number.isFinite(value)
  if (depth > DEEPEST) return false
  if (Array.isArray(value)) return value.every((item) => isData(item, depth + 1))
  return isPlainObject(value) && Object.values(value).every((field) => field === undefined || isData(field, depth + 1))
}

/** For a key: turns the built-in types that JSON lacks into lists that start with their names. */
export function withTypes(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null || depth > DEEPEST) return value
  const inner = (held: unknown) => withTypes(held, depth + 1)
  if (value instanceof Date) return ['Date', value.toJSON(), String(value)]
  if (value instanceof RegExp) return ['RegExp', String(value)]
  if (Array.isArray(value) || value instanceof Map || value instanceof Set)
    return [value.constructor.name, ...Array.from(value as Iterable<unknown>, inner)]
  if (!isPlainObject(value)) return value
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, inner(field)]))
}

export type AnyFunction = (...args: unknown[]) => unknown

/** A copy of a plain object, with what `replace` gives for each of its functions, down to `depth` objects. */
export function mapFunctions(
  value: unknown,
  replace: (found: AnyFunction, path: string[]) => unknown,
  depth: number,
  path: string[] = [],
): unknown {
  if (typeof value === 'function') return replace(value as AnyFunction, path)
  if (depth === 0 || !isPlainObject(value)) return value
  const fields = Object.entries(value).map(([name, field]) => {
    const own = typeof field === 'function' ? field.bind(value) : field
    return [name, mapFunctions(own, replace, depth - 1, [...path, name])]
  })
  return Object.fromEntries(fields)
}
