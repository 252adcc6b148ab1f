import { type BlockNode, build, type InlineNode } from '@mau-js/core'
import type { Chapter } from '../print/book.ts'
import { giveIds } from './ids.ts'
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
