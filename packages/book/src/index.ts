import { type AsyncContext, definePlugin, type MauDocument, type Plugin } from '@mau-js/core'
import manifest from '../package.json' with { type: 'json' }
import { bibliography, cite } from './citations/constructs.ts'
import { workSymbols } from './citations/library.ts'
import { STYLES, type Style } from './citations/style.ts'
import { finishContents, listing, part } from './contents/constructs.ts'
import { ownLayout } from './contents/layout.ts'
import { factsOf, PAGE, pageSymbol } from './contents/pages.ts'
import { cssFor } from './css.ts'
import type { EpubOptions } from './epub/options.ts'
import { epubTarget, epubView } from './epub/targets.ts'
import { captionSymbols, numberCaptions } from './numbers/captions.ts'
import { findHeader, ref } from './numbers/ref.ts'
import { numberSections, sectionSymbols } from './numbers/sections.ts'
import type { PdfOptions } from './pdf/options.ts'
import { PDF_CODES, pdfTargets, pdfView } from './pdf/targets.ts'
import { giveMarksIds, indexMark, markSymbols, termIndex } from './term-index.ts'
import { bookView } from './view.ts'
import { STRINGS } from './words.ts'

export type { BookData, BookPage } from './view.ts'

export interface BookOptions {
  /** For a book whose front matter has no `citations`. Default: `'numeric'`. */
  citations?: Style | undefined
  pdf?: PdfOptions | undefined
  epub?: EpubOptions | undefined
}

/** Makes a book of each document that lists chapters. */
export default function book(options: BookOptions = {}): Plugin {
  const { citations = 'numeric' } = options
  if (!STYLES.includes(citations)) throw new TypeError(notAStyle(citations))
  return definePlugin({
    name: 'book',
    version: manifest.version,
    options,
    codes: [
      'ambiguous-name',
      'bad-bibliography',
      'duplicate-chapter',
      'markdown-chapter',
      'no-chapters',
      'not-in-epub',
      ...PDF_CODES,
    ],
    strings: STRINGS,
    css: cssFor,
    constructs: {
      part,
      chapter: listing('chapter'),
      appendix: listing('appendix'),
      ref,
      cite: cite(citations),
      bibliography: bibliography(citations),
      index: [indexMark, termIndex],
    },
    symbols: (document, context) => [
      pageSymbol(document, context),
      ...sectionSymbols(document),
      ...captionSymbols(document),
      ...markSymbols(document),
      ...workSymbols(document, context),
    ],
    language: languageOfBook,
    findHeader,
    prepare,
    targets: { ...pdfTargets(options.pdf), epub: epubTarget(options.epub) },
    views: { book: bookView, pdf: pdfView(options.pdf), epub: epubView(options.epub) },
  })
}

async function languageOfBook(context: AsyncContext): Promise<string | undefined> {
  const layout = await ownLayout(context)
  return layout && factsOf((await context.index.symbols(PAGE, { file: layout.file }))[0]).language
}

async function prepare(document: MauDocument, context: AsyncContext): Promise<void> {
  const { citations } = document.metadata
  if (typeof citations === 'string' && !STYLES.some((style) => style === citations))
    context.report({ code: 'bad-bibliography', message: notAStyle(citations) })
  giveMarksIds(document)
  await finishContents(document, context)
  await numberSections(document, context)
  await numberCaptions(document, context)
}

function notAStyle(given: unknown): string {
  return `"citations" must be "numeric" or "author-year", not "${given}".`
}
