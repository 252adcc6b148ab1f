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
  const files = await filesAround(context)
  const [first] = await context.index.symbols(PAGE, { file: files[0] })
  const style = STYLES.find((one) => one === factsOf(first).citations) ?? usual
  const rank = ({ file }: MauSymbol) => (files.includes(file) ? files.indexOf(file) : files.length)
  const found: { key: string; work: Work }[] = []
  for (const key of new Set((await symbolsAround(CITATION, context)).map(({ name }) => name))) {
    const [symbol] = (await context.index.symbols(WORK, { name: key })).sort((one, other) => rank(one) - rank(other))
    if (symbol) found.push({ key, work: symbol.data as Work })
  }
  const compare = alphabetically(context)
  if (style === 'author-year') found.sort((one, other) => compare(one.work, other.work))

  const yearOf = ({ year }: Work) => year ?? word(context, 'noDate')
  const labels = found.map(({ key, work }) => `${shortNames(work, context) ?? key} ${yearOf(work)}`)
  const counts = new Map<string, number>()
  const works = found.map(({ key, work }, at): [string, Cited] => {
    const id = `cite-${key.replace(/[^\p{L}\p{N}_:-]/gu, (sign) => `.${sign.codePointAt(0)?.toString(16)}`)}`
    if (style === 'numeric') return [key, { work, id, label: String(at + 1), year: undefined }]
    const label = labels[at] ?? key
    counts.set(label, (counts.get(label) ?? 0) + 1)
    const isShared = labels.indexOf(label) !== labels.lastIndexOf(label)
    const letter = isShared ? letters(counts.get(label) ?? 1).toLowerCase() : ''
    return [key, { work, id, label: label + letter, year: yearOf(work) + letter }]
  })
  const lists = await symbolsAround(BIBLIOGRAPHY, context)
  return { style, works: new Map(works), bibliography: lists.find(({ file }) => file === context.file) ?? lists[0] }
}
