import { decodeHTML } from 'entities/decode'
import { unpacked } from './collection-methods.ts'
import { repeated } from './format.ts'
import { order } from './operators.ts'
import { floatText, str, written } from './print.ts'
import { taking } from './signature.ts'
import { TemplateError } from './template-error.ts'
import { isStr, join, piecesOf, raw, type Str, Text, textFrom } from './text.ts'
import {
  type Callable,
  Dict,
  type Escaping,
  Float,
  integerOf,
  isTrue,
  Missing,
  marked,
  type Value,
  wrongKind,
} from './values.ts'

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&#34;', "'": '&#39;' }
const escapeAsJinja = (text: string) => text.replace(/[&<>"']/g, (special) => ENTITIES[special] as string)

function escaped(value: Value, { escape: escapeText = escapeAsJinja }: Escaping): Str {
  const pieces = piecesOf(str(value)).map(({ text, origin }) => (origin === 'markup' ? text : escapeText(text)))
  return textFrom('markup', pieces.join(''))
}

const escapeFilter = taking('value', function (value) {
  return escaped(value, this)
})

function stripTags(this: Escaping, value: Value): Str {
  const text = str(value)
  const isMarkup = piecesOf(text).some(({ origin }) => origin === 'markup')
  // Beside markup, a value's `<` is no tag.
  const html = isMarkup ? written(text, this) : raw(text)
  const end = html.lastIndexOf('>') + 1
  const bare = html.slice(0, end).replace(/<!--.*?-->|<[^>]*>/gs, '') + html.slice(end)
  return marked(
    'prose',
    decodeHTML(
      bare
        .split(/[^\S\xa0]+/)
        .filter(Boolean)
        .join(' '),
    ),
    this,
  )
}

function percentEncoded(value: Value): string {
  const encoded = encodeURIComponent(raw(str(value)).toWellFormed())
  return encoded.replace(/[!'()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)
}

function urlEncode(this: Escaping, value: Value): Str {
  if (!(value instanceof Dict) && !Array.isArray(value)) {
    return marked('value', percentEncoded(value).replaceAll('%2F', '/'), this)
  }
  const pairs = value instanceof Dict ? value.items() : value.map((pair) => unpacked(pair, 2))
  return marked(
    'value',
    pairs
      .map((pair) => pair.map(percentEncoded).join('='))
      .join('&')
      .replaceAll('%20', '+'),
    this,
  )
}

function json(value: Value, step: string | undefined, margin = '\n'): string {
  const unicode = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`
  if (isStr(value)) return JSON.stringify(raw(value)).replace(/[^ -\x7f]|[<>&']/g, unicode)
  if (value instanceof Float) return floatText(value.value)
  if (value === null || typeof value === 'number' || typeof value === 'boolean') return String(value)
  const inner = margin + (step ?? '')
  const enclose = (open: string, items: string[], close: string) =>
    step === undefined || items.length === 0
      ? open + items.join(', ') + close
      : open + inner + items.join(`,${inner}`) + margin + close
  if (Array.isArray(value))
    return enclose(
      '[',
      value.map((item) => json(item, step, inner)),
      ']',
    )
  if (!(value instanceof Dict)) throw wrongKind(value, 'something that JSON can hold')
  const pairs = value.items().sort(([a], [b]) => order(a, b))
  const keyOf = (key: Value) => json(isStr(key) ? key : json(key, undefined), undefined)
  return enclose(
    '{',
    pairs.map(([key, item]) => `${keyOf(key)}: ${json(item, step, inner)}`),
    '}',
  )
}

function xmlAttributes(this: Escaping, value: Value, spaceFirst: Value = true): Str {
  if (!(value instanceof Dict)) throw wrongKind(value, 'a dict')
  const given = value.items().filter(([, item]) => item !== null && !(item instanceof Missing))
  const attributes = given.map(([key, item]) => {
    if (/[\s/>=]/.test(raw(str(key)))) throw new TemplateError(`"${raw(str(key))}" cannot be the name of an attribute.`)
    return join([' ', escaped(key, this), '="', escaped(item, this), '"'])
  })
  return marked('markup', raw(join(attributes)).slice(isTrue(spaceFirst) ? 0 : 1), this)
}

export const MARKUP_FILTERS: Record<string, Callable> = {
  e: escapeFilter,
  escape: escapeFilter,
  forceescape: taking('value', function (value) {
    return escaped(raw(str(value)), this)
  }),
  safe: taking(
    'value',
    (value) =>
      new Text(
        piecesOf(str(value)).map((piece) => (piece.origin === 'prose' ? piece : { ...piece, origin: 'markup' })),
      ),
  ),
  striptags: taking('value', stripTags),
  urlencode: taking('value', urlEncode),
  xmlattr: taking('d, autospace?', xmlAttributes),
  tojson: taking('value, indent?', function (value, indent = null) {
    const text = json(value, indent === null ? undefined : raw(repeated(' ', integerOf(indent))))
    // Its quotes would end an attribute, so text from strangers is escaped.
    return this.strict ? marked('prose', text, this) : textFrom('markup', text)
  }),
}
