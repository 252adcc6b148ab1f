import {
  type BlockNode,
  type Node,
  type NodeOf,
  plainText,
  type RenderContext,
  type ViewContext,
  walk,
} from '@mau-js/core'
import type { Rendering } from '@mau-js/core/internal/pipeline'
import { escapeHtml } from '@mau-js/core/internal/tree'
import { sectionsOf } from './text.ts'

const WORDS_A_MINUTE = 200
const WITHOUT_SPACES = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u

/** What a list of posts shows of one. `formatted` names the fields of the metadata that are HTML. */
export async function summaryOf(context: ViewContext, formatted: readonly string[]) {
  const sections = await sectionsOf(context, { code: false })
  const words = sections.reduce((sum, { id, title, text }) => sum + wordsIn(id ? `${title}\n${text}` : text), 0)
  await context.meta()
  const excerpt = await excerptOf(context, formatted)
  return { ...(await context.meta()), excerpt, words, minutes: Math.ceil(words / WORDS_A_MINUTE) }
}

async function excerptOf({ document, render }: ViewContext, formatted: readonly string[]): Promise<string> {
  const teaser = beforeMore(document.tree.content)
  // A description is written for search engines, so it gives way to `<< more`.
  for (const field of teaser ? ['summary'] : ['summary', 'description']) {
    const text = document.metadata[field]
    if (typeof text !== 'string' || text.trim() === '') continue
    return formatted.includes(field) ? text : `<p>${escapeHtml(text.trim())}</p>`
  }
  const only = teaser ? withoutTitle(teaser, document.title) : [firstParagraphOf(document.tree) ?? []].flat()
  return only.length > 0 ? render({ nodes: only, override: apartFromItsPage }) : ''
}

/** What stands before the first `<< more`, if there is one. A block or an included file that holds it is cut there. */
function beforeMore(nodes: readonly BlockNode[]): BlockNode[] | undefined {
  for (const [index, node] of nodes.entries()) {
    if (node.type === 'include' && node.ctype === 'more') return nodes.slice(0, index)
    if (node.type !== 'block' && node.type !== 'include-mau') continue
    const content = beforeMore(node.content)
    if (content) return [...nodes.slice(0, index), { ...node, content }]
  }
  return undefined
}

/** A list of posts shows the title itself. */
function withoutTitle(nodes: BlockNode[], title: string | undefined): BlockNode[] {
  const header = nodes.find((node) => node.type === 'header')
  return header && plainText(header.content) === title ? nodes.filter((node) => node !== header) : nodes
}

/** Of the running text: a note in a box, or a row of badges, says little about a post. */
function firstParagraphOf(tree: NodeOf<'document'>): NodeOf<'paragraph'> | undefined {
  const first = (anywhere: boolean) => {
    let found: NodeOf<'paragraph'> | undefined
    walk(tree, (node) => {
      if (!found && node.type === 'paragraph' && hasText(node)) found = node
      return !found && (node.type === 'document' || node.type === 'include-mau' || (anywhere && node.type === 'block'))
    })
    return found
  }
  return first(false) ?? first(true)
}

function hasText(paragraph: NodeOf<'paragraph'>): boolean {
  let found = false
  walk(paragraph, (node) => {
    found ||= (node.type === 'text' || node.type === 'verbatim') && node.value.trim() !== ''
  })
  return found
}

/** An excerpt is shown on another page, where a link within the post would lead nowhere. */
function apartFromItsPage(node: Node, context: RenderContext): string | undefined {
  const rendering = context as Rendering
  if (node.type === 'macro-footnote') return ''
  if (node.type === 'toc' || node.type === 'footnotes') {
    for (const role of Object.keys(node.labels)) context.label(node, role)
    return ''
  }
  // A component cannot be shown in a string of HTML.
  if (
    node.type === 'include' &&
    rendering.settings.components.some(({ field }) => field === node.ctype) &&
    !rendering.hasTemplate(node, undefined)
  )
    return ''
  const isBare =
    node.type === 'document' || node.type === 'macro-header' || (node.type === 'macro-link' && node.target[0] === '#')
  return isBare ? rendering.within('inCopy', () => rendering.content(node, node.content)) : undefined
}

function wordsIn(text: string): number {
  if (!WITHOUT_SPACES.test(text)) return text.split(/\s+/).filter((word) => /[\p{L}\p{N}]/u.test(word)).length
  const segmenter = new Intl.Segmenter(undefined, { granularity: 'word' })
  let count = 0
  // In pieces, since Node's segmenter copies the whole text for each word.
  for (const piece of text.match(/.{1,400}(?:[\s\p{P}]|$)|.{400}/gu) ?? [])
    for (const { isWordLike } of segmenter.segment(piece)) if (isWordLike) count++
  return count
}
