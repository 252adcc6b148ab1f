import { types } from 'node:util'

const WIDTH = 72
const NAME = /^[A-Za-z_$][\w$]*$/

class Unwritable extends Error {}

/** Code that makes an equal value. Nothing for a function, a promise, a circle and the like. */
export function asCode(value: unknown, isOneLine: boolean): string | undefined {
  try {
    return write(value, [], isOneLine ? Number.POSITIVE_INFINITY : WIDTH)
  } catch (error) {
    if (error instanceof Unwritable) return undefined
    throw error
  }
}

/** The value that such code makes. */
export function copyOf(code: string | undefined): { value: unknown } | undefined {
  try {
    return code === undefined ? undefined : { value: new Function(`return (${code})`)() }
  } catch {
    return undefined
  }
}

function write(value: unknown, around: unknown[], width: number): string {
  if (typeof value === 'string') return quoted(value)
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'symbol' && Symbol.keyFor(value) !== undefined)
    return `Symbol.for(${quoted(value.description ?? '')})`
  if (typeof value === 'symbol' || typeof value === 'function' || around.includes(value)) throw new Unwritable()
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value)

  const inner = (part: unknown) => write(part, [...around, value], width - 2)
  const list = (parts: Iterable<unknown>) => enclosed('[', Array.from(parts, inner), ']', width)
  if (Array.isArray(value)) return list(value)
  if (types.isDate(value)) return `new Date(${Number.isNaN(value.getTime()) ? 'NaN' : quoted(value.toISOString())})`
  // The slash at its end could close a block comment.
  if (types.isRegExp(value))
    return value.source.endsWith('*') ? `new RegExp(${quoted(value.source)}, '${value.flags}')` : String(value)
  if (types.isMap(value)) return `new Map(${list(value)})`
  if (types.isSet(value)) return `new Set(${list(value)})`
  if (Buffer.isBuffer(value)) return `Buffer.from(${list(value)})`
  if (types.isTypedArray(value)) return `new ${value.constructor.name}(${list(value)})`
  if (types.isNativeError(value)) return `new ${value.constructor.name}(${quoted(value.message)})`
  if (value instanceof URL) return `new URL(${quoted(value.href)})`

  const fields = Object.entries(value).map(([key, field]) => `${keyOf(key)}: ${inner(field)}`)
  // An instance that shows nothing of itself would equal `{}`, which asserts nothing.
  const isInstance = Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) !== null
  if (isInstance && fields.length === 0) throw new Unwritable()
  return fields.length === 0 ? '{}' : enclosed('{ ', fields, ' }', width)
}

function enclosed(open: string, parts: string[], close: string, width: number): string {
  const line = open + parts.join(', ') + close
  if (parts.length === 0 || (line.length <= width && !line.includes('\n'))) return line
  return `${open.trim()}\n${parts.map((part) => `${part.replace(/^/gm, '  ')},\n`).join('')}${close.trim()}`
}

function keyOf(key: string): string {
  if (key === '__proto__') return `['__proto__']`
  return NAME.test(key) ? key : quoted(key)
}

function quoted(text: string): string {
  const escaped = JSON.stringify(text)
    .slice(1, -1)
    .replace(/\\.|'/g, (found) => (found === '\\"' ? '"' : found === "'" ? "\\'" : found))
    .replace(/[\x7f-\x9f\u2028\u2029\ufeff]/g, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, '0')}`)
  return `'${escaped.replaceAll('*/', '*\\/')}'`
}
