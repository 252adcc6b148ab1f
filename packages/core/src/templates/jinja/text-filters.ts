import { percentFormat, repeated } from './format.ts'
import { str } from './print.ts'
import { taking } from './signature.ts'
import { capitalize, center, lower, replace, splitLines, strip, upper } from './string-methods.ts'
import { TemplateError } from './template-error.ts'
import { characters, isStr, join, lengthOf, matchesIn, raw, type Str, slice, splitAt, substitute } from './text.ts'
import { type Callable, Dict, integerOf, isTrue, tuple, type Value } from './values.ts'

/** Where Python's `textwrap` may break: at spaces, at a dash, and after a hyphen between letters. */
const BREAKS =
  /[ \t]+|(?<=[\w!"'&.,?])-{2,}(?=\w)|[^ \t]+?(?:-(?<=\p{L}-?\p{L}-)(?=\p{L}-?\p{L})|(?=[ \t]|$)|(?<=[\w!"'&.,?])(?=-{2,}\w))/gu

function filter(parameters: string, run: (text: Str, ...args: Value[]) => Value): Callable {
  return taking(`s, ${parameters}`, (value, ...args) => run(str(value), ...args))
}

function indent(text: Str, width: Value = 4, first: Value = false, blank: Value = false): Str {
  const margin = isStr(width) ? width : repeated(' ', integerOf(width))
  const indents = (line: Str, index: number) => (index === 0 ? isTrue(first) : isTrue(blank) || isTrue(line))
  const lines = splitLines(join([text, '\n']))
  return join(
    lines.map((line, index) => (indents(line, index) ? join([margin, line]) : line)),
    '\n',
  )
}

function truncate(
  text: Str,
  length: Value = 255,
  cutWords: Value = false,
  end: Value = '...',
  leeway: Value = null,
): Str {
  const room = integerOf(length) - lengthOf(str(end))
  if (room < 0) throw new TemplateError('The length is less than that of the ending.')
  if (lengthOf(text) <= integerOf(length) + integerOf(leeway ?? 5)) return text
  const kept = join(characters(text).slice(0, room))
  const lastSpace = isTrue(cutWords) ? -1 : raw(kept).lastIndexOf(' ')
  return join([lastSpace < 0 ? kept : slice(kept, 0, lastSpace), str(end)])
}

function wordWrap(
  text: Str,
  width: Value = 79,
  cutWords: Value = true,
  between: Value = null,
  atHyphens: Value = true,
): Str {
  if (integerOf(width) < 1) throw new TemplateError('The width must be above zero.')
  const separator = between === null ? '\n' : str(between)
  const wrapped = splitLines(text).map((line) => {
    const chunks = matchesIn(line, isTrue(atHyphens) ? BREAKS : /[ \t]+|[^ \t]+/g)
    return join(fill(chunks.reverse(), integerOf(width), isTrue(cutWords), isTrue(atHyphens)), separator)
  })
  return join(wrapped, separator)
}

/** Takes the chunks from the end of the list. */
function fill(chunks: Str[], width: number, cutWords: boolean, atHyphens: boolean): Str[] {
  const isBlank = (chunk: Str | undefined) => chunk !== undefined && raw(chunk).trim() === ''
  const lines: Str[] = []
  while (chunks.length > 0) {
    if (lines.length > 0 && isBlank(chunks.at(-1))) chunks.pop()
    const line: Str[] = []
    let room = width
    for (let next = chunks.at(-1); next !== undefined && lengthOf(next) <= room; next = chunks.at(-1)) {
      room -= lengthOf(next)
      line.push(chunks.pop() as Str)
    }
    const long = chunks.at(-1)
    if (long !== undefined && lengthOf(long) > width && cutWords) {
      const fits = [...raw(long).slice(0, 2 * room)].slice(0, room).join('')
      const end = (atHyphens && /^-*[^-].*-/.exec(fits)?.[0].length) || fits.length
      line.push(slice(long, 0, end))
      chunks[chunks.length - 1] = slice(long, end)
    } else if (long !== undefined && line.length === 0) {
      line.push(chunks.pop() as Str)
    }
    if (isBlank(line.at(-1))) line.pop()
    if (line.length > 0) lines.push(join(line))
  }
  return lines
}

export const TEXT_FILTERS: Record<string, Callable> = {
  string: filter('', (text) => text),
  upper: filter('', upper),
  lower: filter('', lower),
  capitalize: filter('', capitalize),
  title: filter('', (text) => substitute(text, /[^-\s({[<]+/g, capitalize)),
  trim: filter('chars?', (text, chars = null) => strip(text, chars, 'both')),
  center: filter('width?', (text, width = 80) => center(text, integerOf(width), ' ')),
  replace: filter('old, new, count?', (text, old, fresh, count = null) => replace(text, str(old), str(fresh), count)),
  wordcount: filter('', (text) => splitAt(text, /[\p{L}\p{N}_]+/gu).length - 1),
  indent: filter('width?, first?, blank?', indent),
  truncate: filter('length?, killwords?, end?, leeway?', truncate),
  wordwrap: filter('width?, break_long_words?, wrapstring?, break_on_hyphens?', wordWrap),
  format: ([pattern, ...args], named) =>
    percentFormat(str(pattern as Value), named.size > 0 ? new Dict(named) : tuple(args)),
}
