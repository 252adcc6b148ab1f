import { build, type DocumentContext } from '@mau-js/core'
import type { Book, Chapter } from './book.ts'

/** Opens each chapter for the context's target. */
export async function openBook(context: DocumentContext): Promise<Book> {
  const { tree, title, metadata } = context.document
  const [first] = tree.content
  const header = first?.type === 'header' && first.level === 1 ? first : undefined
  const chapter: Chapter = {
    kind: 'chapter',
    key: 'chapter-1',
    number: undefined,
    label: undefined,
    title: header?.content ?? (title ? [build.text(title)] : []),
    header,
    nodes: [...tree.content.slice(header ? 1 : 0), ...(tree.closingFootnotes ? [tree.closingFootnotes] : [])],
    context,
  }
  return {
    context,
    title,
    authors: [metadata.author ?? []].flat().map(String),
    metadata,
    language: String(metadata.lang ?? 'en'),
    isSingle: true,
    chapters: [chapter],
    follow(link) {
      const url = 'url' in link ? link.url : 'target' in link ? link.target : `#${link.header?.internalId}`
      return url.startsWith('#') ? { chapter, id: url.slice(1) } : { url }
    },
    locate: (image) => context.locate('url' in image ? image.url : image.uri, image),
  }
}
