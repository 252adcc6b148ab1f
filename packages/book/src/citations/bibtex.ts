import { itemsOf, nameOf } from './bibtex-names.ts'
import { endOfGroup, textOfTex } from './tex.ts'
import type { Library, Work } from './work.ts'

type Fields = Map<string, string>

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ')
/** What stands between entries is a comment, and may hold an email address. */
const START = /^[ \t]*%.*|(?:^[ \t]*)?@\s*([a-z]+)\s*([{(])|^[ \t]*@(?!comment\b)[a-z]+/gim
const NEXT_ENTRY = /\n[ \t]*@\s*[a-z]+\s*[{(]/gi
const SPACE = /(?:\s+|%.*)*/y
const NAME = /[^\s"#%'(),={}]+/y

class BrokenEntry extends Error {
  readonly offset: number

  constructor(message: string, offset: number) {
    super(message)
    this.offset = offset
  }
}

/** Reads BibTeX and biblatex. A broken entry is a problem of its own, and the others are still read. */
export function readBibtex(text: string): Library {
  const problems: Library['problems'] = []
  const strings = new Map(MONTHS.map((month) => [month, month]))
  const found: { key: string; type: string; fields: Fields; offset: number }[] = []
  const starts = new RegExp(START)
  for (let start = starts.exec(text); start; start = starts.exec(text)) {
    const [written, name = '', open] = start
    const type = name.toLowerCase()
    const offset = start.index + written.search(/\S/)
    if (!open && !written.includes('%')) problems.push({ message: `"{" must follow "${written.trim()}".`, offset })
    if (type === 'comment' && open === '{')
      starts.lastIndex = endOfGroup(text, starts.lastIndex - 1) ?? starts.lastIndex
    if (!open || type === 'comment') continue

    // So that a brace that is never closed takes no other entry with it.
    NEXT_ENTRY.lastIndex = starts.lastIndex
    const end = NEXT_ENTRY.exec(text)?.index ?? text.length
    const reader = new EntryReader(text.slice(0, end), starts.lastIndex, strings, problems)
    const close = open === '{' ? '}' : ')'
    let key = ''
    try {
      if (type === 'preamble') reader.value()
      else if (type === 'string') for (const field of reader.fields(close)) strings.set(...field)
      else {
        key = reader.key(close)
        found.push({ key, type, fields: reader.fields(close), offset })
      }
      starts.lastIndex = reader.at
    } catch (error) {
      if (!(error instanceof BrokenEntry)) throw error
      const hint = `${key ? `The entry "${key}"` : 'This entry'} is left out.`
      problems.push({ message: error.message, hint, offset: Math.max(error.offset, offset) })
      starts.lastIndex = end
    }
  }

  const byKey = new Map(found.map(({ key, fields }) => [key.toLowerCase(), fields]))
  const entries = found.map(({ key, type, fields, offset }) => {
    const parent = byKey.get(fields.get('crossref')?.toLowerCase() ?? '')
    if (!parent && fields.has('crossref'))
      problems.push({ message: `There is no entry "${fields.get('crossref')}" for this crossref.`, offset })
    return { key, work: workOf(type, parent ? inheriting(fields, parent) : fields), offset }
  })
  return { entries, problems }
}

class EntryReader {
  at: number
  readonly #text: string
  readonly #strings: ReadonlyMap<string, string>
  readonly #problems: Library['problems']

  constructor(text: string, at: number, strings: ReadonlyMap<string, string>, problems: Library['problems']) {
    this.at = at
    this.#text = text
    this.#strings = strings
    this.#problems = problems
  }

  key(close: string): string {
    const start = this.at
    const key = this.#take(close === '}' ? /[^\s,={}]+/y : /[^\s,={})]+/y)
    if (key === undefined || this.#peek() === '=') throw new BrokenEntry('This entry has no key.', start)
    if (this.#peek() !== close && !this.#take(/,/y))
      throw new BrokenEntry(`A comma must follow the key "${key}".`, start)
    return key
  }

  fields(close: string): Fields {
    const fields: Fields = new Map()
    while (this.#peek() !== close) {
      if (this.#peek() === undefined) throw new BrokenEntry(`The "${close}" that ends this entry is missing.`, 0)
      if (this.#take(/,/y)) continue
      const start = this.at
      const name = this.#take(NAME)?.toLowerCase()
      if (name === undefined || !this.#take(/=/y))
        throw new BrokenEntry('A field must be written as name = {value}.', start)
      const value = this.value()
      if (!fields.has(name)) fields.set(name, value)
      if (![',', close, undefined].includes(this.#peek()))
        throw new BrokenEntry(`A comma must follow the field "${name}".`, start)
    }
    this.at++
    return fields
  }

  value(): string {
    let value = this.#piece()
    while (this.#take(/#/y)) value += this.#piece()
    return value
  }

  #piece(): string {
    const first = this.#peek()
    const start = this.at
    if (first === '{' || first === '"') {
      const end = first === '{' ? endOfGroup(this.#text, start) : this.#endOfQuotes()
      if (end === undefined) throw new BrokenEntry(`This ${first} is never closed.`, start)
      this.at = end
      return this.#text.slice(start + 1, end - 1)
    }
    const name = this.#take(NAME)
    if (name === undefined) throw new BrokenEntry('This field has no value.', start)
    const known = /^\d/.test(name) ? name : this.#strings.get(name.toLowerCase())
    // Months are spelled in many ways, and none is shown.
    if (known === undefined && !MONTHS.includes(name.slice(0, 3).toLowerCase()))
      this.#problems.push({
        message: `No @string defines "${name}".`,
        hint: `For text, write {${name}}.`,
        offset: start,
      })
    return known ?? name
  }

  #endOfQuotes(): number | undefined {
    const text = this.#text
    for (let at = this.at + 1; at < text.length; at++) {
      if (text[at] === '"') return at + 1
      if (text[at] === '\\' && /["\\]/.test(text[at + 1] ?? '')) at++
      else if (text[at] === '{') at = (endOfGroup(text, at) ?? text.length) - 1
    }
    return undefined
  }

  /** The next character that counts. */
  #peek(): string | undefined {
    SPACE.lastIndex = this.at
    this.at += SPACE.exec(this.#text)?.[0].length ?? 0
    return this.#text[this.at]
  }

  #take(pattern: RegExp): string | undefined {
    this.#peek()
    pattern.lastIndex = this.at
    const found = pattern.exec(this.#text)?.[0]
    this.at += found?.length ?? 0
    return found
  }
}

/** The parent's title is that of the book which the entry is part of. */
function inheriting(fields: Fields, parent: Fields): Fields {
  const shared = [...parent].filter(([name]) => !/^(?:(?:sub)?title|doi|url)$/.test(name))
  return new Map([['booktitle', parent.get('title') ?? ''], ...shared, ...fields])
}

const GENRES = new Map([
  ['phdthesis', 'PhD thesis'],
  ['mastersthesis', "Master's thesis"],
  ['mathesis', "Master's thesis"],
  ['techreport', 'Technical report'],
])

function workOf(type: string, fields: Fields): Work {
  const raw = (...names: string[]) => names.map((name) => fields.get(name)?.trim()).find(Boolean)
  const text = (...names: string[]) => textOfTex(raw(...names) ?? '') || undefined
  const link = (name: string) => raw(name)?.replace(/^\\url\b|\\(?=[_%&#~])|[{}\s]/g, '')
  const namesIn = (name: string) =>
    itemsOf(raw(name))
      .filter((one) => one !== 'others')
      .map(nameOf)
  const isWhole = /^(?:book|proceedings|collection)$/.test(type)
  const eprint = /arxiv/i.test(raw('eprinttype', 'archiveprefix') ?? '') ? link('eprint') : undefined
  const published = raw('howpublished')
  const isOnline = /^(?:\\url\{[^}]*\}|https?:\S*)$/.test(published ?? '')
  return {
    authors: namesIn('author'),
    hasMoreAuthors: itemsOf(raw('author')).at(-1) === 'others' || undefined,
    editors: namesIn('editor'),
    title: [text('title'), text('subtitle')].filter(Boolean).join(': ') || undefined,
    container: isWhole ? undefined : text('journal', 'journaltitle', 'booktitle'),
    year: text('year') ?? /^-?\d+/.exec(text('date') ?? '')?.[0],
    volume: text('volume'),
    issue: text('number', 'issue'),
    pages: text('pages'),
    edition: text('edition'),
    genre: GENRES.get(raw('type') ?? '') ?? (type === 'inbook' ? undefined : text('type')) ?? GENRES.get(type),
    publisher: text('publisher', 'school', 'institution', 'organization', ...(isOnline ? [] : ['howpublished'])),
    place: text('address', 'location'),
    note: text('note'),
    doi: link('doi'),
    url: link('url') ?? (isOnline ? link('howpublished') : eprint && `https://arxiv.org/abs/${eprint}`),
  }
}
