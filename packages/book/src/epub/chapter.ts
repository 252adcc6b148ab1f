import { type BlockNode, build, type InlineNode } from '@mau-js/core'
import type { Chapter } from '../print/book.ts'
import { readHtml } from './read-html.ts'
import { madeStatic } from './static.ts'
import { validXhtml } from './xhtml.ts'
import { type Content, type Element, elementsIn, hasClass } from './xml.ts'

/** A chapter as valid XHTML, with its URLs still as they are written. */
export interface Section {
  chapter: Chapter
  body: Content[]
  /** By the id that the page has, the one in the e-book. */
  ids: Map<string, string>
}

export async function sectionOf(chapter: Chapter): Promise<Section> {
  const { context } = chapter
  const html = await readHtml([...headerOf(chapter), ...chapter.nodes], context)
  const body = validXhtml(
    madeStatic(html, ({ at }, message, hint) => context.report({ code: 'not-in-epub', message, hint, at })),
  )
  const elements = elementsIn(body)
  for (const node of elements) markFootnote(node)
  return { chapter, body, ids: giveIds(elements) }
}

function headerOf({ header, label, title }: Chapter): BlockNode[] {
  if (title.length === 0 && !label) return []
  const above: InlineNode[] = label
    ? [{ ...build.style('star', label), type: 'macro-class', classes: ['chapter-label'] }, build.text(' ')]
    : []
  return [{ ...(header ?? build.header(1, '')), level: 1, content: [...above, ...title] }]
}

/** By these, a reader shows a footnote where it is mentioned. */
function markFootnote(node: Element): void {
  const { attributes } = node
  if (attributes.role === 'doc-noteref') attributes['epub:type'] = 'noteref'
  // A reader may hide a footnote until it is asked for, so one that nothing mentions stays plain.
  const isMentioned = node.children.some(
    (child) => typeof child === 'object' && child.attributes.role === 'doc-backlink',
  )
  if (node.name === 'div' && hasClass(node, 'footnote') && isMentioned) {
    node.name = 'aside'
    Object.assign(attributes, { 'epub:type': 'footnote', role: 'doc-footnote' })
  }
}

/** An id is a name of XML, is plain in a URL, and is given once. */
function giveIds(elements: Element[]): Map<string, string> {
  const ids = new Map<string, string>()
  const given = new Set<string>()
  const free = (id: string) => {
    let name = id.replace(/[^\w-]/gu, (odd) => `_${odd.codePointAt(0)?.toString(16)}`).replace(/^(?=[\d-])/, '_')
    while (given.has(name)) name += '_'
    given.add(name)
    return name
  }
  // Two drawings often have the same ids, and each means its own.
  const drawn = new Set<Element>()
  for (const svg of elements) {
    if (svg.name !== 'svg' || drawn.has(svg)) continue
    const parts = elementsIn([svg])
    const own = new Map<string, string>()
    for (const part of parts) {
      drawn.add(part)
      const { id } = part.attributes
      if (id === undefined) continue
      part.attributes.id = free(id)
      if (!own.has(id)) own.set(id, part.attributes.id)
      if (!ids.has(id)) ids.set(id, part.attributes.id)
    }
    for (const part of parts) renameReferences(part, own, ids)
  }
  for (const node of elements) {
    const { id } = node.attributes
    if (id === undefined || drawn.has(node)) continue
    node.attributes.id = free(id)
    if (!ids.has(id)) ids.set(id, node.attributes.id)
  }
  return ids
}

function renameReferences(node: Element, own: Map<string, string>, earlier: Map<string, string>): void {
  const renamed = (id: string) => own.get(id) ?? earlier.get(id)
  const inUrls = (text: string) =>
    text.replace(/url\(\s*["']?#([^"')\s]+)["']?\s*\)/g, (_, id) => (renamed(id) ? `url(#${renamed(id)})` : 'none'))
  for (const [key, value] of Object.entries(node.attributes)) if (value) node.attributes[key] = inUrls(value)
  if (node.name === 'style') node.children = node.children.map((text) => inUrls(String(text)))
  const url = node.attributes['xlink:href']
  if (node.name !== 'a' && url?.startsWith('#')) node.attributes['xlink:href'] = `#${renamed(url.slice(1)) ?? ''}`
}
