import { TemplateError } from './template-error.ts'
import { isStr, join, mapText, raw, type Str, textFrom } from './text.ts'
import { Dict, type Escaping, Float, kindOf, Missing, sequenceKind, type Value } from './values.ts'

const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\', "'": "\\'" }

/** Python's `str`. */
export function str(value: Value): Str {
  if (isStr(value)) return value
  return value instanceof Missing ? '' : repr(value)
}

/** Python's `repr`. */
export function repr(value: Value): Str {
  if (isStr(value)) return quoted(value)
  if (value === null) return 'None'
  if (typeof value === 'boolean') return value ? 'True' : 'False'
  if (typeof value === 'number') return String(value)
  if (value instanceof Float) return floatText(value.value)
  if (value instanceof Missing) return 'Undefined'
  if (value instanceof Dict) {
    const pairs = value.items().map((pair) => join(pair.map(repr), ': '))
    return join(['{', join(pairs, ', '), '}'])
  }
  if (!Array.isArray(value)) {
    const hint = typeof value === 'function' ? 'Call it with (). For a key of that name, write x["name"].' : undefined
    throw new TemplateError(`This is ${kindOf(value)}, which cannot be printed.`, hint)
  }
  const kind = sequenceKind(value)
  if (kind === 'generator' || kind === 'view')
    throw new TemplateError('This cannot be printed.', 'Add "| list" or "| join".')
  const items = join(value.map(repr), ', ')
  return join(kind === 'list' ? ['[', items, ']'] : ['(', items, value.length === 1 ? ',)' : ')'])
}

/** A value as it goes into the output. */
export function written(value: Value, { escape: escapeText }: Escaping): string {
  const text = str(value)
  if (typeof text === 'string' || !escapeText) return raw(text)
  let output = ''
  for (const { text: piece, origin } of text.pieces) {
    output += origin === 'value' || origin === 'prose' ? escapeText(piece) : piece
  }
  return output
}

function quoted(text: Str): Str {
  const quote = raw(text).includes("'") && !raw(text).includes('"') ? '"' : "'"
  const special = quote === '"' ? /(?! )[\\\p{C}\p{Z}]/gu : /(?! )[\\'\p{C}\p{Z}]/gu
  const escaped = mapText(text, (piece) => piece.replace(special, (found) => ESCAPES[found] ?? hexEscape(found)))
  // A quote of the template's own could close an attribute around the value.
  const mark = typeof text === 'string' ? quote : textFrom('value', quote)
  return join([mark, escaped, mark])
}

function hexEscape(character: string): string {
  const hex = (character.codePointAt(0) as number).toString(16)
  if (hex.length <= 2) return `\\x${hex.padStart(2, '0')}`
  return hex.length <= 4 ? `\\u${hex.padStart(4, '0')}` : `\\U${hex.padStart(8, '0')}`
}

export function floatText(number: number): string {
  if (Number.isNaN(number)) return 'nan'
  if (!Number.isFinite(number)) return number > 0 ? 'inf' : '-inf'
  if (number === 0) return Object.is(number, -0) ? '-0.0' : '0.0'
  if (Math.abs(number) >= 1e16 || Math.abs(number) < 1e-4) return twoDigitExponent(number.toExponential())
  return Number.isInteger(number) ? `${number}.0` : String(number)
}

export function twoDigitExponent(text: string): string {
  return text.replace(/(?<=e[+-])(?=\d$)/, '0')
}

/** Like `toFixed`, but an exact half goes to the even digit. */
export function fixed(number: number, digits: number): string {
  const [, kept = ''] = new RegExp(`^(-?\\d+\\.\\d{${digits}})50*$`).exec(number.toFixed(100)) ?? []
  const down = kept.replace(/\.$/, '')
  return /[02468]$/.test(down) ? down : number.toFixed(digits)
}
