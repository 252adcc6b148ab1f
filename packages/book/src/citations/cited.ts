import type { AsyncContext, MauSymbol } from '@mau-js/core'
import { filesAround, letters, symbolsAround } from '../contents/layout.ts'
import { factsOf, PAGE } from '../contents/pages.ts'
import { word } from '../words.ts'
import { WORK } from './library.ts'
import { alphabetically, STYLES, type Style, shortNames } from './style.ts'
import type { Work } from './work.ts'

export const BIBLIOGRAPHY = 'book-bibliography'
export const CITATION = 'book-citation'

export interface Cited {
  work: Work
  /** Of its entry in the bibliography. */
  id: string
  /** What a citation reads: `3`, or `Lu 2020a`. */
  label: string
  /** In the author-year style. */
  year: string | undefined
}

export interface Citations {
  style: Style
  /** By key, in the order of the bibliography. */
  works: Map<string, Cited>
  /** Where they are listed: in this document, else first in the book. */
  bibliography: MauSymbol | undefined
}

/** By a document's metadata, which is one object for all its calls. */
const known = new WeakMap<object, Promise<Citations>>()

/** All that the document's book cites, or else the document alone. */
export function citationsAround(context: AsyncContext, usual: Style): Promise<Citations> {
  const citations = known.get(context.metadata) ?? gather(context, usual)
  known.set(context.metadata, citations)
  return citations
}

async function gather(context: AsyncContext, usual: Style): Promise<Citations> {
  const [first] = await context.index.symbols(PAGE, { file: (await filesAround(context))[0] })
  const style = STYLES.find((one) => one === factsOf(first).citations) ?? usual
  // The book's own library goes before any other of the project.
  const own = new Map((await symbolsAround(WORK, context)).reverse().map((symbol) => [symbol.name, symbol]))
  const cited: MauSymbol[] = []
  for (const key of new Set((await symbolsAround(CITATION, context)).map(({ name }) => name))) {
    const symbol = own.get(key) ?? (await context.index.symbols(WORK, { name: key }))[0]
    if (symbol) cited.push(symbol)
  }
  const lists = await symbolsAround(BIBLIOGRAPHY, context)
  const bibliography = lists.find(({ file }) => file === context.file) ?? lists[0]
  const inputs = [style, context.language, word(context, 'noDate'), ...cited]
  if (last?.inputs.length !== inputs.length || last.inputs.some((input, at) => input !== inputs[at]))
    last = { inputs, works: labelled(cited, style, context) }
  return { style, works: last.works, bibliography }
}

/** The pages of a book get the very same symbols, and so need not each sort them. */
let last: { inputs: unknown[]; works: Citations['works'] } | undefined

function labelled(cited: MauSymbol[], style: Style, context: AsyncContext): Citations['works'] {
  const found = cited.map(({ name: key, data }) => {
    const id = `cite-${key.replace(/[^\p{L}\p{N}_:-]/gu, (sign) => `.${sign.codePointAt(0)?.toString(16)}`)}`
    return { key, id, work: data as Work }
  })
  if (style === 'numeric')
    return new Map(found.map(({ key, id, work }, at) => [key, { work, id, label: String(at + 1), year: undefined }]))

  const compare = alphabetically(context)
  const dated = found
    .sort((one, other) => compare(one.work, other.work))
    .map(({ key, id, work }) => {
      const year = work.year ?? word(context, 'noDate')
      return { key, id, work, year, label: `${shortNames(work, context) ?? key} ${year}` }
    })
  const lastWith = new Map(dated.map(({ label, key }) => [label, key]))
  const counts = new Map<string, number>()
  return new Map(
    dated.map(({ key, id, work, year, label }) => {
      const count = (counts.get(label) ?? 0) + 1
      counts.set(label, count)
      const letter = count === 1 && lastWith.get(label) === key ? '' : letters(count).toLowerCase()
      return [key, { work, id, label: label + letter, year: year + letter }]
    }),
  )
}
