import { type BlockNode, type InlineNode, type Node, type NodeOf, plainText, type RenderContext } from '@mau-js/core'
import { roleOf, withoutNumber } from '../marks.ts'
import { plainSource } from './code.ts'
import { formula } from './formulas.ts'
import { insteadOfRaw } from './html.ts'
import { drawing, image } from './images.ts'
import { toneOf } from './inline.ts'
import type { Printer } from './printer.ts'
import { call, content, optional, stacked, string } from './syntax.ts'

type Labelled = Extract<Node, { labels: unknown }>

const BOXES = new Set(['aside', 'details', 'card'])
const INTRODUCED = new Set(['source', 'list', 'table', 'engine', 'include-image'])
/** The longest paragraph that moves to the next page with what it introduces. */
const LEAD_IN = 200
const IS_SVG = /^\s*<svg[\s>].*<\/svg>\s*$/s

export function blocks(nodes: readonly BlockNode[], out: RenderContext): string {
  const render = (node: BlockNode, index: number) => {
    const markup = out.render(node)
    return markup && leadsIn(node, nodes[index + 1]) ? call('lead-in', {}, content(markup)) : markup
  }
  return stacked(nodes.map(render))
}

function leadsIn(node: BlockNode, next: BlockNode | undefined): boolean {
  if (node.type !== 'paragraph' || !INTRODUCED.has(next?.type ?? '') || roleOf(node)) return false
  // Typst would leave its footnotes behind.
  if (node.content.some((line) => line.content.some(({ type }) => type === 'macro-footnote'))) return false
  const text = node.content.map((line) => plainText(line.content)).join(' ')
  return text.length <= LEAD_IN && /[:：\p{L}]\s*$/u.test(text)
}

/** A node's title and the anchor of its `id=`, and then its content. */
export function titled(node: Labelled, out: RenderContext, printer: Printer, render: () => string, untitled?: string) {
  const anchor = printer.anchor(node.attributes.kwargs.id)
  const title = out.label(node, 'title') ?? (untitled && printer.prose(untitled, node))
  return title ? call('titled', { title: content(anchor + title) }, content(render())) : anchor + render()
}

export function paragraph(node: NodeOf<'paragraph'>, out: RenderContext, printer: Printer): string {
  const role = roleOf(node)
  const anchor = printer.anchor(node.attributes.kwargs.id)
  const [first, ...others] = node.content[0]?.content ?? []
  if (first && roleOf(first) === 'bibliography-label') {
    const entry = content(anchor + out.renderAll(others.slice(1)))
    return call('bibliography-entry', { number: content(out.render(first)) }, entry)
  }
  const markup = anchor + out.content(node)
  return role === 'index-letter' || role === 'bibliography-entry' ? call(role, {}, content(markup)) : markup
}

export function header(node: NodeOf<'header'>, out: RenderContext, printer: Printer): string {
  const { markup, anchors, notes } = printer.hoisting(() => out.renderAll(withoutNumber(node.content)))
  const number = roleOf(node.content[0]) === 'header-number' ? plainText(node.content.slice(0, 1)) : undefined
  const depth = Math.min(Math.max(node.level, printer.manuscript.book.isSingle ? 1 : 2), 6)
  const named = { depth, offset: printer.offset || undefined, number: optional(string, number) }
  return printer.anchor(node.internalId) + anchors + call('section', named, content(markup)) + notes
}

export function toc(node: NodeOf<'toc'>, out: RenderContext, printer: Printer): string {
  const entriesOf = (items: NodeOf<'toc-item'>[], depth: number): string[] =>
    items.flatMap(({ header, entries }) => {
      const text = printer.within('inCopy', () => printer.within('inLink', () => out.renderAll(header.content)))
      const target = printer.manuscript.target(printer.chapter, header.internalId)
      return [call('toc-entry', { depth }, target, content(text)), ...entriesOf(entries, depth + 1)]
    })
  return titled(node, out, printer, () => entriesOf(node.nestedEntries, 0).join('\n'))
}

export function block(node: NodeOf<'block'>, out: RenderContext, printer: Printer): string {
  const { subtype, kwargs } = node.attributes
  const inside = () => blocks(node.closingFootnotes ? [...node.content, node.closingFootnotes] : node.content, out)
  if (roleOf(node) === 'book-index')
    return titled(node, out, printer, () => call('book-index', {}, content(printer.within('inIndex', inside))))
  if (subtype === 'quote') {
    const body = content(titled(node, out, printer, inside))
    return call('quotation', { cite: optional(content, out.label(node, 'cite')) }, body)
  }
  if (subtype !== 'admonition' && !BOXES.has(subtype ?? ''))
    return titled(node, out, printer, inside, out.heading(node))
  const title = optional(content, out.label(node, 'title') ?? printer.prose(out.heading(node) ?? '', node))
  const body = content(printer.anchor(kwargs.id) + inside())
  if (subtype !== 'admonition') return call(subtype as string, { title }, body)
  return call('note', { title, tone: toneOf(kwargs.class || node.classes[0]) }, body)
}

/** Tabs stand one below the other, and one that has no title is headed by its name. */
export function group(node: NodeOf<'blockgroup'>, out: RenderContext, printer: Printer): string {
  const { items, attributes } = node
  const allCode = items.length > 1 && items.every((item) => item.block.type === 'source')
  const isTabs = (attributes.kwargs.tabs ?? String(allCode)) === 'true'
  const render = (item: NodeOf<'blockgroup-item'>) =>
    isTabs && !item.block.labels.title
      ? call('titled', { title: content(printer.prose(item.slot, item)) }, content(out.render(item)))
      : out.render(item)
  return titled(node, out, printer, () => stacked(items.map(render)))
}

export function figure(node: NodeOf<'include-image'>, out: RenderContext, printer: Printer): string {
  const title = node.labels.title && plainText(node.labels.title.content)
  return captioned(image(node, printer, title), node, out, printer)
}

function captioned(picture: string, node: Labelled, out: RenderContext, printer: Printer): string {
  const caption = optional(content, out.label(node, 'title'))
  return call('illustration', { caption }, content(`${printer.anchor(node.attributes.kwargs.id)}#${picture}`))
}

export function engine(node: NodeOf<'engine'>, out: RenderContext, printer: Printer): string {
  const made = out.made(node) ?? printer.drawings.get(node)
  if (made === undefined && node.engine === 'math') return equation(node, out, printer)
  if (made === undefined) return titled(node, out, printer, () => plainSource(node.value, node, printer))
  const last = typeof made === 'string' ? made : rawTextOf(made.at(-1))
  const before = typeof made === 'string' ? [] : made.slice(0, -1)
  if (IS_SVG.test(last))
    return stacked([blocks(before, out), captioned(drawing(last, node, printer), node, out, printer)])
  return titled(node, out, printer, () =>
    typeof made === 'string' ? insteadOfRaw(made, node, printer) : blocks(made, out),
  )
}

export function rawTextOf(node: Node | undefined): string {
  return node?.type === 'raw' || node?.type === 'include-raw' ? node.content.map(({ value }) => value).join('\n') : ''
}

/** Its number stands at the margin, so it has a caption only if the author gave a title. */
function equation(node: NodeOf<'engine'>, out: RenderContext, printer: Printer): string {
  const title: InlineNode[] = node.labels.title?.content ?? []
  const number = roleOf(title[0]) === 'caption-number' ? title[0]?.attributes.kwargs.number : undefined
  const caption = out.label(node, 'title')
  const named = {
    number: optional(string, number),
    caption: number && title.length === 1 ? undefined : optional(content, caption),
  }
  const anchor = printer.anchor(node.attributes.kwargs.id)
  return anchor + call('equation', named, content(formula(node.value, node, printer)))
}
