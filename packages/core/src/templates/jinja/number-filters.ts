import { fixed, str } from './print.ts'
import { taking } from './signature.ts'
import { TemplateError } from './template-error.ts'
import { isStr, raw } from './text.ts'
import { type Callable, exact, Float, integerOf, isNumeric, isTrue, Missing, numberOf, type Value } from './values.ts'

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i
const BASE_PREFIXES: Record<number, RegExp> = { 2: /^0b/i, 8: /^0o/i, 16: /^0x/i }

function parsed(value: Value): number | undefined {
  if (value instanceof Missing) throw value.error()
  if (isNumeric(value)) return numberOf(value)
  const text = isStr(value)
    ? raw(value)
        .trim()
        .replace(/(?<=\d)_(?=\d)/g, '')
    : ''
  return DECIMAL.test(text) ? Number(text) : undefined
}

function inBase(value: Value, base: number): number | undefined {
  if (!isStr(value) || base === 10) return undefined
  const digits = raw(value)
    .trim()
    .replace(BASE_PREFIXES[base] ?? '', '')
  const valid = [...digits.replace(/^[+-]/, '')].every((digit) => Number.parseInt(digit, base) >= 0)
  return valid && /\w/.test(digits) ? Number.parseInt(digits, base) : undefined
}

function round(value: Value, precision: Value = 0, method: Value = 'common'): Value {
  const [number, digits, way] = [numberOf(value), integerOf(precision), raw(str(method))]
  if (way === 'ceil' || way === 'floor') return new Float(Math[way](number * 10 ** digits) / 10 ** digits + 0)
  if (way !== 'common') throw new TemplateError('The method must be "common", "ceil" or "floor".')
  const rounded = digits < 0 ? Number(fixed(number / 10 ** -digits, 0)) * 10 ** -digits : Number(fixed(number, digits))
  return value instanceof Float ? new Float(rounded) : rounded
}

function fileSize(value: Value, binary: Value = false): string {
  const bytes = parsed(value) ?? numberOf(value)
  const base = isTrue(binary) ? 1024 : 1000
  if (bytes < base) return bytes === 1 ? '1 Byte' : `${Math.trunc(bytes)} Bytes`
  let power = 1
  while (power < 8 && bytes >= base ** (power + 1)) power++
  const letter = 'kMGTPEZY'.charAt(power - 1)
  return `${fixed((base * bytes) / base ** (power + 1), 1)} ${isTrue(binary) ? `${letter.toUpperCase()}i` : letter}B`
}

export const NUMBER_FILTERS: Record<string, Callable> = {
  int: taking('value, default?, base?', (value, fallback = 0, base = 10) => {
    const number = inBase(value, integerOf(base)) ?? parsed(value)
    return number === undefined ? fallback : exact(Math.trunc(number))
  }),
  float: taking('value, default?', (value, fallback = new Float(0)) => {
    const number = parsed(value)
    return number === undefined ? fallback : new Float(number)
  }),
  abs: taking('value', (value) =>
    value instanceof Float ? new Float(Math.abs(value.value)) : Math.abs(numberOf(value)),
  ),
  round: taking('value, precision?, method?', round),
  filesizeformat: taking('value, binary?', fileSize),
}
