import { join, posix, sep } from 'node:path'
import { type AsyncContext, type Index, MauError, type MauSymbol } from '@mau-js/core'
import { pathFrom } from '../paths.ts'
import { PAGE, pagesMatching } from './pages.ts'

/** One line of a book's file. Its symbol is named by the path or the title, as written. */
export interface Entry {
  kind: 'part' | 'chapter' | 'appendix'
  /** Of the file that it stands in, from the root. */
  folder: string
  isNumbered: boolean
}

export const ENTRY = 'book-entry'

export interface Page {
  file: string
  kind: 'chapter' | 'appendix'
  number: string | undefined
  part: Part | undefined
  /** The path, folder or glob that lists it. */
  listedAs: string
}

export interface Part {
  title: string
  number: string | undefined
}

/** The order and the numbers of a book's pages. It holds nothing that an edit to a chapter's text could change. */
export interface Layout {
  file: string
  parts: Part[]
  /** By file, in reading order. */
  pages: Map<string, Page>
}

export type Project = Pick<AsyncContext, 'index' | 'root' | 'locate'>

/** An index lasts for one request, and is shared by the documents that it opens. */
const known = new WeakMap<Index, Promise<Layout[]>>()

/** Every document that lists chapters is a book. The `book.mau` in the root comes first. */
export function layoutsOf(project: Project): Promise<Layout[]> {
  const layouts = known.get(project.index) ?? readLayouts(project)
  known.set(project.index, layouts)
  return layouts
}

/** The book that a file is, or is in. Of several, it is `preferred` or else the first. */
export async function layoutAround(file: string, project: Project, preferred?: string): Promise<Layout | undefined> {
  const around = (await layoutsOf(project)).filter((layout) => layout.file === file || layout.pages.has(file))
  return around.find((layout) => layout.file === preferred) ?? around.find((one) => one.file === file) ?? around[0]
}

/** The book of the document that is being compiled. */
export async function ownLayout(context: AsyncContext): Promise<Layout | undefined> {
  const { file, openedBy = file, index } = context
  const layouts = await layoutsOf(context)
  // A book that lies outside the root, or is excluded, is known only while it is being made.
  if (openedBy !== file && !layouts.some((layout) => layout.file === openedBy)) {
    const entries = await index.symbols(ENTRY, { file: openedBy })
    if (entries.length > 0) layouts.push(await layoutOf(openedBy, entries, layouts.map(fileOf), context))
  }
  return layoutAround(file, context, openedBy)
}

/** The book's own file and its pages, or else the document alone. */
export async function filesAround(context: AsyncContext): Promise<string[]> {
  const layout = await ownLayout(context)
  return layout ? [layout.file, ...layout.pages.keys()] : [context.file]
}

/** In the reading order of the files, of which the book's own is the first. */
export async function symbolsAround(kind: string, context: AsyncContext): Promise<MauSymbol[]> {
  const { index, root } = context
  const files = await filesAround(context)
  // A question for each chapter, from each chapter, would take quadratic time.
  const isIndexed = files.length > 1 && files.every((file) => file.startsWith(root + sep))
  const symbols = isIndexed
    ? await index.symbols(kind)
    : (await Promise.all(files.map((file) => index.symbols(kind, { file })))).flat()
  const byFile = new Map(files.map((file): [string, MauSymbol[]] => [file, []]))
  for (const symbol of symbols) byFile.get(symbol.file)?.push(symbol)
  return [...byFile.values()].flat()
}

const fileOf = ({ file }: { file: string }) => file

async function readLayouts(project: Project): Promise<Layout[]> {
  const entries = await project.index.symbols(ENTRY)
  const isMain = (file: string) => Number(file === join(project.root, 'book.mau'))
  const books = [...new Set(entries.map(fileOf))].sort((one, other) => isMain(other) - isMain(one))
  const entriesOf = (book: string) => entries.filter(({ file }) => file === book)
  return Promise.all(books.map((book) => layoutOf(book, entriesOf(book), books, project)))
}

async function layoutOf(file: string, entries: MauSymbol[], books: string[], project: Project): Promise<Layout> {
  const named = await Promise.all(entries.map((entry) => namedBy(entry, project)))
  const layout: Layout = { file, parts: [], pages: new Map() }
  const counts = { part: 0, chapter: 0, appendix: 0 }
  let part: Part | undefined
  let previous: Entry['kind'] | undefined
  for (const [at, entry] of entries.entries()) {
    const { kind, isNumbered } = entry.data as Entry
    const nextNumber = () => (isNumbered ? NUMERALS[kind](++counts[kind]) : undefined)
    // Appendices end the last part, unless one was opened for them.
    if (kind === 'appendix' && previous === 'chapter') part = undefined
    previous = kind
    if (kind === 'part') {
      part = { title: entry.name, number: nextNumber() }
      layout.parts.push(part)
      continue
    }
    // A page that has a line of its own stands there, and not where a folder would put it.
    const isFree = (page: string) => !named.includes(page) && !books.includes(page)
    const own = named[at]
    for (const page of own === undefined ? (await matchedBy(entry, project)).filter(isFree) : [own])
      if (page !== file && !layout.pages.has(page))
        layout.pages.set(page, { file: page, kind, number: nextNumber(), part, listedAs: entry.name })
  }
  return layout
}

export function namesOneFile(path: string): boolean {
  return /^[^*?{]*\.mau$/.test(path)
}

/** Beside the book's file, then from the root, as an include is found. */
async function namedBy({ name: path, data }: MauSymbol, { index, root, locate }: Project): Promise<string | undefined> {
  const { kind, folder } = data as Entry
  if (kind === 'part' || !namesOneFile(path)) return undefined
  const beside = posix.join(folder, path)
  for (const name of new Set([beside, pathFrom(root, join(root, path))])) {
    const [page] = await index.symbols(PAGE, { name })
    if (page) return page.file
    // Only now, since it makes every page depend on the whole text of this one.
    try {
      const file = locate(join(root, name))
      if (file !== undefined) return file
    } catch (error) {
      // The book's own file reports it.
      if (!(error instanceof MauError)) throw error
    }
  }
  return undefined
}

export async function matchedBy(
  { name, data }: Pick<MauSymbol, 'name' | 'data'>,
  { index }: Project,
): Promise<string[]> {
  if (namesOneFile(name)) return []
  const pages = await index.symbols(PAGE)
  const beside = pagesMatching(name, (data as Entry).folder, pages)
  return (beside.length > 0 ? beside : pagesMatching(name, '', pages)).map(fileOf)
}

const ROMAN = Object.entries({ C: 100, XC: 90, L: 50, XL: 40, X: 10, IX: 9, V: 5, IV: 4, I: 1 })

function roman(count: number): string {
  const found = ROMAN.find(([, value]) => value <= count)
  return found ? found[0] + roman(count - found[1]) : ''
}

/** A to Z, then AA. */
export function letters(count: number): string {
  return count > 0 ? letters(Math.floor((count - 1) / 26)) + String.fromCharCode(65 + ((count - 1) % 26)) : ''
}

const NUMERALS = { part: roman, chapter: String, appendix: letters }
