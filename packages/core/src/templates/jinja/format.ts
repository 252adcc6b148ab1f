import { fixed, repr, str, twoDigitExponent } from './print.ts'
import { checkedSize, TemplateError, unsupported } from './template-error.ts'
import { characters, isStr, join, lengthOf, raw, type Str, slice, substitute } from './text.ts'
import { Dict, Float, integerOf, isNumeric, type Named, numberOf, sequenceKind, type Value } from './values.ts'

interface Spec {
  fill: Str
  align: string
  sign: string
  width: number
  grouping: string
  precision: number | undefined
  type: string
}

const PERCENT = /%(?:\(([^)]*)\))?([-+ 0]*)(\d*)(?:\.(\d+))?(.?)/gs
const FIELD = /\{\{|\}\}|\{([^{}!:]*)(?:!([rs]))?(?::([^{}]*))?\}|[{}]/g
const SPEC = /^(?:(.)?([<>^=]))?([-+ ])?(0)?(\d*)([,_])?(?:\.(\d+))?([a-zA-Z%]?)$/su
const RADIX: Record<string, number> = { d: 10, x: 16, o: 8, b: 2 }

/** `"%s" % values` */
export function percentFormat(pattern: Str, values: Value): Str {
  const queue = Array.isArray(values) && sequenceKind(values) === 'tuple' ? [...values] : [values]
  const text = substitute(pattern, PERCENT, (_matched, [whole, key, flags = '', width, precision, type = '']) => {
    if (whole === '%%') return '%'
    if (!/^[srdifFeExXo]$/.test(type)) throw unsupported(`The format "${whole}"`)
    const value = key === undefined ? queue.shift() : values instanceof Dict ? values.get(key) : undefined
    if (value === undefined) throw new TemplateError(`There is no value for "${whole}".`)
    const isText = type === 's' || type === 'r'
    const zeros = flags.includes('0') && !flags.includes('-') && !isText
    const whole10 = type === 'd' || type === 'i'
    if (precision && /[dixXo]/.test(type)) throw unsupported(`The format "${whole}"`)
    const shown = isText ? (type === 'r' ? repr : str)(value) : whole10 ? Math.trunc(numberOf(value)) : value
    return formatted(shown, {
      fill: zeros ? '0' : ' ',
      align: flags.includes('-') ? '<' : zeros ? '=' : '>',
      sign: flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '',
      width: Number(width),
      grouping: '',
      precision: precision ? Number(precision) : undefined,
      type: isText ? 's' : whole10 ? 'd' : type,
    })
  })
  if (queue.length > 0 && !(values instanceof Dict)) throw new TemplateError('The format has fewer places than values.')
  return text
}

/** `"{}".format(…)` */
export function braceFormat(pattern: Str, args: Value[], named: Named): Str {
  let next = 0
  return substitute(pattern, FIELD, (matched, [whole, name, conversion, spec = '']) => {
    if (whole === '{{' || whole === '}}') return slice(matched, 1)
    const parts = SPEC.exec(spec)
    if (name === undefined || !/^\w*$/.test(name) || !parts) throw unsupported(`The format "${whole}"`)
    const given = name === '' ? args[next++] : /^\d+$/.test(name) ? args[Number(name)] : named.get(name)
    if (given === undefined) throw new TemplateError(`There is no value for "${whole}".`)
    const value = conversion ? (conversion === 'r' ? repr : str)(given) : given
    if (spec === '') return str(value)
    const [, fill, align, sign = '', zero, width, grouping = '', precision, type = ''] = parts
    if (zero && grouping) throw unsupported(`The format "${whole}"`)
    return formatted(value, {
      fill: fill ? slice(matched, whole.indexOf(':') + 1, whole.indexOf(':') + 1 + fill.length) : (zero ?? ' '),
      align: align ?? (isNumeric(value) ? (zero ? '=' : '>') : '<'),
      sign: sign.replace('-', ''),
      width: Number(width),
      grouping,
      precision: precision ? Number(precision) : undefined,
      type,
    })
  })
}

function formatted(value: Value, spec: Spec): Str {
  const { fill, align, width, precision, type } = spec
  if (isStr(value) && (type === '' || type === 's')) {
    return padded(precision === undefined ? value : join(characters(value).slice(0, precision)), width, align, fill)
  }
  const sign = numberOf(value) < 0 ? '-' : spec.sign
  const digits = digitsOf(value, spec).replace(/^\d+/, (run) => run.replace(/\B(?=(?:\d{3})+$)/g, spec.grouping))
  if (align === '=') return join([sign, padded(digits, width - sign.length, '>', fill)])
  return padded(sign + digits, width, align, fill)
}

function digitsOf(value: Value, { type, precision }: Spec): string {
  const size = Math.abs(numberOf(value))
  const kind = type.toLowerCase()
  const cased = (text: string) => (type === kind ? text : text.toUpperCase())
  if (Object.hasOwn(RADIX, kind)) return cased(Math.abs(integerOf(value)).toString(RADIX[kind]))
  if (kind === 'f') return fixed(size, precision ?? 6)
  if (kind === '%') return `${fixed(size * 100, precision ?? 6)}%`
  if (kind === 'e') return cased(twoDigitExponent(size.toExponential(precision ?? 6)))
  if (kind === '' && precision === undefined) return raw(str(value instanceof Float ? new Float(size) : size))
  throw unsupported(`The format type "${type || 'g'}"`)
}

export function padded(text: Str, width: number, align: string, fill: Str): Str {
  const room = checkedSize(width - lengthOf(text))
  const before = align === '<' ? 0 : align === '^' ? Math.floor(room / 2) : room
  return join([repeated(fill, before), text, repeated(fill, room - before)])
}

export function repeated(text: Str, times: number): Str {
  if (checkedSize(raw(text).length * times) === 0) return ''
  return typeof text === 'string' ? text.repeat(times) : join(Array.from({ length: times }, () => text))
}
