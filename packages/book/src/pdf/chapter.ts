import {
  type BlockNode,
  type Node,
  type NodeOf,
  plainText,
  type RenderContext,
  type Renderers,
  walk,
} from '@mau-js/core'
import { block, blocks, engine, figure, group, header, paragraph, rawTextOf, titled, toc } from './blocks.ts'
import { source, verbatim } from './code.ts'
import { insteadOfRaw } from './html.ts'
import { image } from './images.ts'
import { footnoteLink, footnotes, link, macro, span, style, unreachedFootnotes } from './inline.ts'
import { list, listItem } from './lists.ts'
import type { Printer } from './printer.ts'
import { call, stacked } from './syntax.ts'
import { table } from './table.ts'

export interface PrintedChapter {
  title: string
  body: string
}

/** Their results are the same for every target, or come from elsewhere. */
const NOT_DRAWN = new Set(['math', 'run'])

export async function printChapter(printer: Printer, target: string): Promise<PrintedChapter> {
  const { context, nodes, title: titleNodes, header: titleHeader } = printer.chapter
  await survey(printer)
  let title = ''
  const document: Renderers['document'] = (node, out) => {
    const { markup, anchors, notes } = printer.hoisting(() => out.renderAll(titleNodes))
    title = markup
    const start = printer.anchor(titleHeader?.internalId) + anchors + notes
    return stacked([start, blocks(node.content, out), ...unreachedFootnotes(out, printer)])
  }
  const body = await context.render({ target, nodes, renderers: { ...renderersFor(printer), document } })
  return { title, body }
}

/** Warns of components, and has diagrams drawn as they are for a page. */
async function survey(printer: Printer): Promise<void> {
  const { context, nodes } = printer.chapter
  const drawn: BlockNode[] = []
  for (const tree of nodes) {
    walk(tree, (node, parent) => {
      if (node.type === 'engine' && !NOT_DRAWN.has(node.engine)) drawn.push(node)
      const isOwn = node.type === 'block' ? node.attributes.subtype !== null : node.type === 'blockgroup'
      if (!(isOwn && context.isComponent(node, parent)) && !node.attributes.tags.includes('live')) return
      printer.warn(node, 'unprintable-component', 'A component cannot be printed, so the PDF has only its content.')
    })
  }
  if (drawn.length === 0) return
  const keep = (node: Node, out: RenderContext) => {
    if (node.type !== 'engine') return node.type === 'document' ? undefined : ''
    const made = out.made(node)
    if (made !== undefined) printer.drawings.set(node, made)
    for (const role of Object.keys(node.labels)) out.label(node, role)
    return ''
  }
  await context.render({ nodes: drawn, override: keep })
}

/** The types that are left out are only their content, or are written by their parents. */
function renderersFor(printer: Printer): Renderers {
  const raw = (node: NodeOf<'raw' | 'include-raw'>, out: RenderContext) =>
    titled(node, out, printer, () => insteadOfRaw(rawTextOf(node), node, printer))
  return {
    text: (node) => printer.prose(node.value, node),
    verbatim: (node) => verbatim(node, printer),
    style,
    macro: (node, out) => macro(node, out, printer),
    'macro-link': (node, out) => link(node, out, printer),
    'macro-header': (node, out) => link(node, out, printer),
    'macro-footnote': (node, out) => footnoteLink(node, out, printer),
    'macro-class': (node, out) => span(node, out, printer),
    'macro-image': (node) => call('inline-image', {}, image(node, printer)),
    'macro-unicode': (node) => printer.prose(plainText([node]), node),
    'macro-raw': (node) => insteadOfRaw(node.value, node, printer),
    paragraph: (node, out) => paragraph(node, out, printer),
    header: (node, out) => header(node, out, printer),
    toc: (node, out) => toc(node, out, printer),
    list: (node, out) => titled(node, out, printer, () => list(node, out, printer)),
    'list-item': listItem,
    'horizontal-rule': (node) => `${printer.anchor(node.attributes.kwargs.id)}#rule()`,
    block: (node, out) => block(node, out, printer),
    raw,
    source: (node, out) => titled(node, out, printer, () => source(node, out, printer)),
    engine: (node, out) => engine(node, out, printer),
    table: (node, out) => titled(node, out, printer, () => table(node, out, printer)),
    footnotes: (node, out) => footnotes(node, out, printer),
    blockgroup: (node, out) => group(node, out, printer),
    'include-image': (node, out) => figure(node, out, printer),
    'include-mau': (node, out) => titled(node, out, printer, () => blocks(node.content, out)),
    'include-raw': raw,
  }
}
