import { type AsyncContext, type BlockNode, build, type MauDocument, type NodeOf, plainText, walk } from '@mau-js/core'
import { ownLayout, type Page } from '../contents/layout.ts'
import { hasNoText, roleOf, span, withoutNumber } from '../marks.ts'

type Header = NodeOf<'header'>

/** Where a header stands in its page: `[2, 1]` is the first under the second. The title's is empty. */
export type SectionPath = readonly number[]

/** A symbol that is named by a header's id, and has its path. */
export const SECTION = 'book-section'
/** A symbol with a page's table of contents. */
export const OUTLINE = 'book-outline'

/** Those of the table of contents. A header in a block belongs to that block. */
export function headersIn(nodes: readonly BlockNode[]): Header[] {
  return nodes.flatMap((node) => {
    if (node.type === 'header') return node
    const isOpen = node.type === 'include-mau' || (node.type === 'block' && node.attributes.kwargs.isolate === 'false')
    return isOpen ? headersIn(node.content) : []
  })
}

/** The first header, unless the front matter has the title and that header is one of the sections. */
export function titleHeaderOf({ tree, metadata }: MauDocument): Header | undefined {
  const [first, ...others] = headersIn(tree.content).filter((header) => roleOf(header) !== 'book-part')
  if (!first || metadata.title === undefined) return first
  const isAlone = first.level === 1 && others.every(({ level }) => level > 1)
  return isAlone || plainText(withoutNumber(first.content)) === String(metadata.title) ? first : undefined
}

/** A header tagged `#unnumbered` has none, and neither have those under it. */
export function sectionPaths(document: MauDocument): Map<Header, SectionPath> {
  const title = titleHeaderOf(document)
  const paths = new Map<Header, SectionPath>(title && [[title, []]])
  const top = { level: 0, path: [] as SectionPath | undefined, count: 0 }
  const open: (typeof top)[] = []
  for (const header of headersIn(document.tree.content)) {
    if (header === title) continue
    while ((open.at(-1)?.level ?? 0) >= header.level) open.pop()
    const parent = open.at(-1) ?? top
    const path =
      parent.path && !header.attributes.tags.includes('unnumbered') ? [...parent.path, ++parent.count] : undefined
    open.push({ level: header.level, path, count: 0 })
    if (path) paths.set(header, path)
  }
  return paths
}

export function sectionSymbols(document: MauDocument) {
  const sections = [...sectionPaths(document)].map(([{ internalId }, data]) => ({
    kind: SECTION,
    name: internalId,
    data,
  }))
  return [...sections, { kind: OUTLINE, name: '', data: document.toc }]
}

/** By the headers' ids. */
export async function sectionsIn(
  file: string,
  { index }: AsyncContext,
  id?: string,
): Promise<Map<string, SectionPath>> {
  const symbols = await index.symbols(SECTION, { file, name: id })
  return new Map(symbols.map(({ name, data }) => [name, data as SectionPath]))
}

export function numberOf(page: Page | undefined, path: SectionPath | undefined): string | undefined {
  return page?.number !== undefined && path ? [page.number, ...path].join('.') : undefined
}

/**
 * The numbers come from the index, where other pages get them too. They take the place of those of `numberedHeaders`.
 * A header gets a new list of content, so a link that shows its text stays without the number, as from another page.
 */
export async function numberSections({ tree }: MauDocument, context: AsyncContext): Promise<void> {
  const page = (await ownLayout(context))?.pages.get(context.file)
  if (!page) return
  const sections = await sectionsIn(context.file, context)
  const headers = headersIn(tree.content)
  for (const header of headers) if (roleOf(header.content[0]) === 'header-number') header.content.splice(0, 2)
  giveLinksTexts(tree, headers)
  for (const header of headers) {
    const number = numberOf(page, sections.get(header.internalId))
    if (number) header.content = [span('header-number', number), build.text(' '), ...header.content]
  }
}

/** The compiler would do so later, with the number. */
function giveLinksTexts(tree: MauDocument['tree'], headers: Header[]): void {
  walk(tree, (node) => {
    if (node.type !== 'macro-link' || !node.target.startsWith('#') || !hasNoText(node)) return
    const name = node.target.slice(1)
    const header = headers.find((one) => one.name === name) ?? headers.find((one) => one.internalId === name)
    if (header) node.content = [build.text(plainText(header.content))]
  })
}
