import type { Metadata, TocEntry, ViewContext } from '@mau-js/core'
import { pageSymbolOf } from './contents/constructs.ts'
import { layoutAround, type Page } from './contents/layout.ts'
import { numberOf, OUTLINE, sectionsIn } from './numbers/sections.ts'

/** What `./book.mau?book` exports. */
export interface BookData {
  title: string | undefined
  metadata: Metadata
  /** In reading order. */
  pages: BookPage[]
}

export interface BookPage {
  title: string
  /** `2`, or `A` for an appendix. */
  number?: string
  url: string | undefined
  /** The title of its part. */
  part?: string
  toc: TocEntry[]
}

/** It is made from the index, so an edit to a chapter's prose does not change it. */
export async function bookView(context: ViewContext): Promise<BookData> {
  const { title, metadata } = await context.meta()
  const layout = await layoutAround(context.file, context, context.file)
  if (layout?.file !== context.file) {
    const hint = 'Import ?book from the file that has the lines << chapter:PATH.'
    context.report({ code: 'no-chapters', message: 'This document lists no chapters.', hint })
    return { title, metadata, pages: [] }
  }
  return { title, metadata, pages: await Promise.all([...layout.pages.values()].map((page) => dataOf(page, context))) }
}

async function dataOf(page: Page, context: ViewContext): Promise<BookPage> {
  const { file, number, part } = page
  const [outline] = await context.index.symbols(OUTLINE, { file })
  const sections = await sectionsIn(file, context)
  const numbered = (entry: TocEntry): TocEntry => {
    const own = numberOf(page, sections.get(entry.id))
    const children = entry.children.map(numbered)
    if (own === undefined) return { ...entry, children }
    return {
      ...entry,
      text: `${own} ${entry.text}`,
      html: `<span class="header-number">${own}</span> ${entry.html}`,
      children,
    }
  }
  return {
    title: (await pageSymbolOf(file, context)).name,
    ...(number !== undefined && { number }),
    url: context.urlOf(file),
    ...(part && { part: part.title }),
    toc: ((outline?.data ?? []) as TocEntry[]).map(numbered),
  }
}
