import { braceFormat, padded } from './format.ts'
import { taking } from './signature.ts'
import { TemplateError } from './template-error.ts'
import {
  characters,
  join,
  lengthOf,
  literally,
  mapText,
  matchesIn,
  raw,
  type Str,
  slice,
  splitAt,
  substitute,
} from './text.ts'
import { type Callable, integerOf, isTrue, itemsOf, strOf, tuple, type Value } from './values.ts'

const LINE_END = '\\r\\n|[\\n\\r\\v\\f\\x1c-\\x1e\\x85\\u2028\\u2029]'

export const upper = (text: Str) => mapText(text, (piece) => piece.toUpperCase())
export const lower = (text: Str) => mapText(text, (piece) => piece.toLowerCase())
export const capitalize = (text: Str) => substitute(lower(text), /^./gsu, upper)

export function strip(text: Str, chars: Value, sides: 'left' | 'right' | 'both'): Str {
  const set = chars === null ? undefined : raw(strOf(chars))
  const letters = [...raw(text)]
  const stays = (letter: string) => (set === undefined ? /\S/.test(letter) : !set.includes(letter))
  const first = letters.findIndex(stays)
  if (first < 0) return ''
  const from = sides === 'right' ? 0 : letters.slice(0, first).join('').length
  return slice(
    text,
    from,
    sides === 'left' ? undefined : letters.slice(0, letters.findLastIndex(stays) + 1).join('').length,
  )
}

export function replace(text: Str, old: Str, replacement: Str, count: Value): Str {
  return substitute(text, everyMatchOf(old), () => replacement, count === null ? undefined : limitOf(count))
}

export function splitLines(text: Str, keepEnds = false): Str[] {
  const lines = splitAt(text, new RegExp(keepEnds ? `(?<=${LINE_END})(?!(?<=\\r)\\n)` : LINE_END, 'g'))
  return raw(lines.at(-1) as Str) === '' ? lines.slice(0, -1) : lines
}

export function center(text: Str, width: number, fill: Str): Str {
  // Python puts an odd space on the left when the width is odd.
  const uneven = width % 2 === 1 && (width - lengthOf(text)) % 2 === 1 && width > lengthOf(text)
  return padded(uneven ? join([fill, text]) : text, width, '^', fill)
}

function everyMatchOf(text: Str): RegExp {
  return new RegExp(literally(raw(text)), 'gu')
}

function limitOf(count: Value): number {
  return integerOf(count) < 0 ? Number.POSITIVE_INFINITY : integerOf(count)
}

function split(text: Str, separator: Value, limit: number): Str[] {
  if (separator === null) return splitAt(strip(text, null, 'left'), /\s+/g, limit).filter(isTrue)
  if (!isTrue(strOf(separator))) throw new TemplateError('The separator is empty.')
  return splitAt(text, everyMatchOf(strOf(separator)), limit)
}

const backwards = (text: Str) => join(characters(text).reverse())

function method(parameters: string, run: (text: Str, ...args: Value[]) => Value): Callable {
  return taking(`self, ${parameters}`, (self, ...args) => run(strOf(self), ...args))
}

function position(find: 'indexOf' | 'lastIndexOf', required: boolean): Callable {
  return method('sub, start?', (text, part, start = 0) => {
    const skipped = [...raw(text)].slice(0, integerOf(start)).join('').length
    const found = raw(text)
      .slice(skipped)
      [find](raw(strOf(part)))
    if (found < 0 && required) throw new TemplateError(`"${raw(strOf(part))}" is not in the string.`)
    return found < 0 ? -1 : lengthOf(raw(text).slice(0, skipped + found))
  })
}

function partition(find: 'indexOf' | 'lastIndexOf'): Callable {
  return method('sep', (text, separator) => {
    const start = raw(text)[find](raw(strOf(separator)))
    const end = start + raw(strOf(separator)).length
    if (start < 0) return tuple(find === 'indexOf' ? [text, '', ''] : ['', '', text])
    return tuple([slice(text, 0, start), slice(text, start, end), slice(text, end)])
  })
}

function affix(has: 'startsWith' | 'endsWith'): Callable {
  return method('affix', (text, wanted) =>
    (Array.isArray(wanted) ? wanted : [wanted]).some((one) => raw(text)[has](raw(strOf(one)))),
  )
}

const fitting = (pattern: RegExp) => method('', (text) => pattern.test(raw(text)))
const aligned = (align: string) =>
  method('width, fillchar?', (text, width, fill = ' ') => padded(text, integerOf(width), align, strOf(fill)))

export const STRING_METHODS = {
  upper: method('', upper),
  lower: method('', lower),
  capitalize: method('', capitalize),
  title: method('', (text) => substitute(text, /\p{Cased}+/gu, capitalize)),
  swapcase: method('', (text) => substitute(text, /(\p{Lu}+)|\p{Ll}+/gu, (run, [, big]) => (big ? lower : upper)(run))),
  strip: method('chars?', (text, chars = null) => strip(text, chars, 'both')),
  lstrip: method('chars?', (text, chars = null) => strip(text, chars, 'left')),
  rstrip: method('chars?', (text, chars = null) => strip(text, chars, 'right')),
  removeprefix: method('prefix', (text, prefix) =>
    raw(text).startsWith(raw(strOf(prefix))) ? slice(text, raw(strOf(prefix)).length) : text,
  ),
  removesuffix: method('suffix', (text, suffix) =>
    raw(text).endsWith(raw(strOf(suffix))) ? slice(text, 0, raw(text).length - raw(strOf(suffix)).length) : text,
  ),
  replace: method('old, new, count?', (text, old, fresh, count = null) =>
    replace(text, strOf(old), strOf(fresh), count),
  ),
  split: method('sep?, maxsplit?', (text, separator = null, most = -1) => split(text, separator, limitOf(most))),
  rsplit: method('sep?, maxsplit?', (text, separator = null, most = -1) =>
    split(backwards(text), separator === null ? null : backwards(strOf(separator)), limitOf(most))
      .map(backwards)
      .reverse(),
  ),
  splitlines: method('keepends?', (text, keepEnds = false) => splitLines(text, isTrue(keepEnds))),
  partition: partition('indexOf'),
  rpartition: partition('lastIndexOf'),
  join: method('iterable', (text, parts) => join(itemsOf(parts).map(strOf), text)),
  startswith: affix('startsWith'),
  endswith: affix('endsWith'),
  find: position('indexOf', false),
  rfind: position('lastIndexOf', false),
  index: position('indexOf', true),
  rindex: position('lastIndexOf', true),
  count: method('sub', (text, part) => matchesIn(text, everyMatchOf(strOf(part))).length),
  ljust: aligned('<'),
  rjust: aligned('>'),
  center: method('width, fillchar?', (text, width, fill = ' ') => center(text, integerOf(width), strOf(fill))),
  zfill: method('width', (text, width) => {
    const sign = Number(/^[+-]/.test(raw(text)))
    return join([slice(text, 0, sign), padded(slice(text, sign), integerOf(width) - sign, '>', '0')])
  }),
  format: ([self, ...args], named) => braceFormat(strOf(self as Value), args, named),
  isdigit: fitting(/^[\p{Nd}²³¹]+$/u),
  isdecimal: fitting(/^\p{Nd}+$/u),
  isnumeric: fitting(/^\p{N}+$/u),
  isalpha: fitting(/^\p{L}+$/u),
  isalnum: fitting(/^[\p{L}\p{N}]+$/u),
  isspace: fitting(/^\s+$/),
  islower: fitting(/^(?=.*\p{Ll})\P{Lu}*$/su),
  isupper: fitting(/^(?=.*\p{Lu})\P{Ll}*$/su),
} satisfies Record<string, Callable>
