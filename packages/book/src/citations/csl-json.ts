import type { Library, Name, Work } from './work.ts'

type Item = Record<string, unknown>

/** Reads a list of items. Each is parsed by itself, so that a broken one has a line and spoils no other. */
export function readCslJson(text: string): Library {
  const library: Library = { entries: [], problems: [] }
  const report = (message: string, offset: number) => library.problems.push({ message, offset })
  const list = /^\s*(?:\{\s*"(?:items|references)"\s*:\s*)?\[/.exec(text)
  // A DOI's record is one item alone.
  const alone: [number, number][] = /^\s*\{/.test(text) ? [[0, text.length]] : []
  if (!list && alone.length === 0) report('A CSL-JSON file must be a list of items, which starts with "[".', 0)
  for (const [offset, end] of list ? itemsIn(text, list[0].length, report) : alone) {
    let item: Item
    try {
      item = Object(JSON.parse(text.slice(offset, end)))
    } catch (error) {
      const within = /at position (\d+)/.exec(String(error))?.[1] ?? 0
      report('This item is not valid JSON, and is left out.', offset + Number(within))
      continue
    }
    // Zotero's own ids are URLs, and it gives the author's key in one of these.
    const inNote = /^citation key:\s*(\S+)/im.exec(String(item.note))?.[1]
    const keys = new Set([item.id, item['citation-key'], inNote].flatMap((key) => textOf(key) ?? []))
    if (keys.size === 0) report('This item has no "id", and is left out.', offset)
    for (const key of keys) library.entries.push({ key, work: workOf(item), offset })
  }
  return library
}

function* itemsIn(text: string, from: number, report: (message: string, offset: number) => void) {
  const tokens = /"(?:[^"\\\n]|\\.)*"|[[\]{},]/g
  tokens.lastIndex = from
  let [start, depth] = [from, 0]
  for (let token = tokens.exec(text); ; token = tokens.exec(text)) {
    const sign = token?.[0]
    if (!token || (depth === 0 && (sign === ',' || sign === ']'))) {
      const end = token?.index ?? text.length
      const indent = text.slice(start, end).search(/\S/)
      if (indent >= 0) yield [start + indent, end] as const
      if (!token && depth === 0) report('The "]" that ends the list is missing.', text.trimEnd().length)
      if (sign !== ',') return
      start = end + 1
    } else if (sign === '{' || sign === '[') depth++
    else if (sign === '}' || sign === ']') depth--
  }
}

/** Without the few HTML tags that the format allows. */
function textOf(value: unknown): string | undefined {
  const [first] = [value].flat()
  if (typeof first !== 'string' && typeof first !== 'number') return undefined
  return (
    String(first)
      .replace(/<\/?(?:i|b|sub|sup|sc|span)\b[^<>]*>/g, '')
      .replaceAll('&nbsp;', ' ')
      .replaceAll('&amp;', '&')
      .replace(/\s+/g, ' ')
      .trim() || undefined
  )
}

function namesOf(value: unknown): Name[] {
  return [value ?? []].flat().flatMap((written) => {
    const name: Item = Object(written)
    const joined = (...fields: string[]) => fields.flatMap((field) => textOf(name[field]) ?? []).join(' ')
    const [family, given] = [joined('non-dropping-particle', 'family'), joined('given', 'dropping-particle')]
    if (family) return { family, given, suffix: textOf(name.suffix) }
    const whole = textOf(name.literal) ?? textOf(written) ?? given
    return whole ? { family: whole } : []
  })
}

function workOf(item: Item): Work {
  const text = (...names: string[]) => names.map((name) => textOf(item[name])).find(Boolean)
  const issued: Item = Object(item.issued)
  const written = textOf(issued.raw ?? issued.literal ?? item.issued)
  return {
    authors: namesOf(item.author),
    editors: namesOf(item.editor),
    title: text('title'),
    container: text('container-title', 'event-title'),
    year: textOf([issued['date-parts']].flat(2)) ?? /\d{4}/.exec(written ?? '')?.[0] ?? written,
    volume: text('volume'),
    issue: text('issue', 'number'),
    pages: text('page'),
    edition: text('edition'),
    genre: text('genre'),
    publisher: text('publisher'),
    place: text('publisher-place'),
    doi: text('DOI'),
    url: text('URL'),
  }
}
