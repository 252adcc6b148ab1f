const PAIR = /^([A-Za-z][\w-]*): +(\S(?:.*\S)?) *$/
/** Starts with a letter, or a date. It holds nothing that could start a comment or a list. */
const WORDS = /^(?:\p{L}|\d{4}-\d\d-\d\d)[^#[\]{}\p{Cc}\uFEFF]*$/u
/** Unlike the colons in a time or a URL. */
const ENDS_KEY = /:(?![\w/])/
const QUOTED = /^"[^"\\\p{Cc}]*"$/u
const INTEGER = /^(?:0|[1-9]\d{0,14})$/
const KEYWORD = /^(?:true|false|null)$/i

/**
 * Most front matter is a few lines of `key: words`. The library takes longer over those than we take over the rest of a
 * post, so they are read here. Anything else gives `undefined`, and is left to it.
 */
export function readPlainYaml(text: string): Record<string, unknown> | undefined {
  const values: Record<string, unknown> = {}
  for (const line of text.split('\n')) {
    if (line === '') continue
    const [, key = '', written = ''] = PAIR.exec(line) ?? []
    const isList = written.startsWith('[') && written.endsWith(']') && !written.includes('"')
    const value = isList ? listOf(written.slice(1, -1)) : scalarOf(written)
    if (value === undefined || key in values || key.length > 100 || KEYWORD.test(key)) return undefined
    values[key] = value
  }
  return values
}

function listOf(inside: string): unknown[] | undefined {
  const items = inside.split(',').map((item) => scalarOf(item.startsWith(' ') ? item.slice(1) : item))
  return items.includes(undefined) ? undefined : items
}

function scalarOf(written: string): unknown {
  if (written === 'true' || written === 'false') return written === 'true'
  if (WORDS.test(written))
    return KEYWORD.test(written) || ENDS_KEY.test(written) || written.endsWith(' ') ? undefined : written
  if (QUOTED.test(written)) return written.slice(1, -1)
  return INTEGER.test(written) ? Number(written) : undefined
}
