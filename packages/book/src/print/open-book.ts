import { type BlockNode, build, type DocumentContext, type MauDocument, type NodeOf } from '@mau-js/core'
import { listedFile, pageSymbolOf } from '../contents/constructs.ts'
import { type Layout, layoutAround, type Page } from '../contents/layout.ts'
import { roleOf, withoutNumber } from '../marks.ts'
import { headersIn, titleHeaderOf } from '../numbers/sections.ts'
import { word } from '../words.ts'
import type { Book, Chapter } from './book.ts'
import { Links } from './links.ts'

type Unkeyed = Omit<Chapter, 'key'>

/** Opens each chapter for the context's target. */
export async function openBook(context: DocumentContext): Promise<Book> {
  const { title, metadata } = context.document
  const layout = await layoutAround(context.file, context, context.file)
  const isSingle = layout?.file !== context.file
  const found =
    layout && !isSingle ? await chaptersOf(layout, context) : [chapterOf(context, layout?.pages.get(context.file))]
  const chapters = found.map((chapter, at) => ({ ...chapter, key: `${chapter.kind}-${at + 1}` }))
  for (const { nodes } of chapters) startAtLevelTwo(nodes)
  const links = new Links(chapters, context)
  links.giveTexts()
  return {
    context,
    title,
    authors: [metadata.authors ?? metadata.author ?? []].flat().map((author) => String(Object(author).name ?? author)),
    metadata,
    language: context.language?.replaceAll('_', '-') ?? 'en',
    isSingle,
    chapters,
    follow: (link, from) => links.follow(link, from),
    locate: (image, from) => links.locate(image, from),
  }
}

function chapterOf(context: DocumentContext, page: Page | undefined, otherTitle = '', book = context): Unkeyed {
  const { document } = context
  const { kind = 'chapter', number } = page ?? {}
  const header = titleHeaderOf(document)
  const text = document.title ?? otherTitle
  return {
    kind,
    number,
    label: number && word(book, kind, number),
    title: header ? withoutNumber(header.content) : text ? [build.text(text)] : [],
    header,
    nodes: without(header, bodyOf(document)),
    context,
  }
}

function bodyOf({ tree }: MauDocument): BlockNode[] {
  return tree.closingFootnotes ? [...tree.content, tree.closingFootnotes] : tree.content
}

function without(header: BlockNode | undefined, nodes: BlockNode[]): BlockNode[] {
  return nodes.filter((node) => {
    if (node.type === 'include-mau' || node.type === 'block') node.content = without(header, node.content)
    return node !== header
  })
}

/** The pages that the book's file lists, and between them what that file says itself. */
async function chaptersOf(layout: Layout, context: DocumentContext): Promise<Unkeyed[]> {
  const chapters: Unkeyed[] = []
  const titleHeader = titleHeaderOf(context.document)
  let open: Unkeyed | undefined
  const start = (more: Partial<Unkeyed>): Unkeyed => {
    const untitled = { number: undefined, label: undefined, title: [], header: undefined }
    const chapter: Unkeyed = { kind: 'chapter', ...untitled, nodes: [], context, ...more }
    chapters.push(chapter)
    return chapter
  }
  // A header with nothing under it but the list, such as "Contents", is only for the site.
  const dropIfEmpty = () => open?.kind === 'chapter' && open.nodes.length === 0 && chapters.pop()
  for (const node of unwrapped(bodyOf(context.document))) {
    const role = roleOf(node)
    if (node.type === 'list' && role === 'book-contents') {
      dropIfEmpty()
      open = undefined
      for (const item of node.content) {
        const page = layout.pages.get(listedFile(item) ?? '')
        if (!page) continue
        const { name } = await pageSymbolOf(page.file, context)
        chapters.push(chapterOf(await context.open(page.file, { at: item }), page, name, context))
      }
    } else if (node.type === 'header' && role === 'book-part') {
      dropIfEmpty()
      const number = roleOf(node.content[0]) && node.content[0]?.attributes.kwargs.number
      const label = number && word(context, 'part', number)
      open = start({ kind: 'part', number, label, title: withoutNumber(node.content), header: node })
    } else if (node.type === 'header' && (!open?.header || node.level <= open.header.level)) {
      if (node !== titleHeader || chapters.length > 0)
        open = start({ title: withoutNumber(node.content), header: node })
    } else if (
      (role === 'book-index' || role === 'bibliography') &&
      (!open?.header || open.kind === 'part' || open.nodes.some(roleOf))
    ) {
      open = start({ title: [build.text(word(context, role === 'book-index' ? 'index' : role))], nodes: [node] })
    } else {
      open ??= start({})
      open.nodes.push(node)
    }
  }
  return chapters
}

/** Takes the list out of any block or included file that it stands in. */
function unwrapped(nodes: readonly BlockNode[]): BlockNode[] {
  return nodes.flatMap((node) => {
    if (node.type !== 'include-mau' && node.type !== 'block') return node
    const inside = unwrapped(node.content)
    if (!inside.some((child) => roleOf(child) === 'book-contents' || roleOf(child) === 'book-part')) return node
    return node.type === 'block' && node.closingFootnotes ? [...inside, node.closingFootnotes] : inside
  })
}

/** A page may start its sections at any level, and may skip some. */
function startAtLevelTwo(nodes: BlockNode[]): void {
  const open: NodeOf<'header'>['level'][] = []
  for (const header of headersIn(nodes)) {
    while ((open.at(-1) ?? 0) >= header.level) open.pop()
    header.level = open.push(header.level) + 1
  }
}
