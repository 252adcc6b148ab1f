import type { NodeRenderers } from '../../options/node-renderers.ts'
import type { Rendering, Target } from '../../render/rendering.ts'
import { unrenderedInclude, unrenderedMacro } from '../../render/unrendered.ts'
import { characterOf } from '../../tree/plain-text.ts'
import { childrenOf } from '../../tree/walk.ts'
import { classAttribute, idAttribute, identity } from './attributes.ts'
import { bare, block, engine, group, groupItem, image } from './block.ts'
import { escapeHtml } from './escape.ts'
import { footnote, footnoteLink, footnotes } from './footnotes.ts'
import { header, toc, tocItem } from './header.ts'
import { headerLink, img, link, style } from './inline.ts'
import { list, listItem, listItems } from './list.ts'
import { source, sourceLine, sourceMarker } from './source.ts'
import { collapsedLines } from './source-arguments.ts'
import { table, tableCell, tableRows } from './table.ts'

const nodes: NodeRenderers<Rendering> = {
  document: (node, out) => out.renderAll(childrenOf(node), '\n'),
  paragraph: (node, out) => `<p${identity(node, out)}>${out.lines(node)}</p>`,
  'paragraph-line': (node, out) => out.renderAll(node.content),
  label: (node, out) => out.renderAll(node.content),
  text: (node) => escapeHtml(node.value),
  verbatim: (node) => `<code>${escapeHtml(node.value)}</code>`,
  style,
  macro: (node, out) => (node.content ? out.renderAll(node.content) : escapeHtml(unrenderedMacro(node, out))),
  'macro-link': link,
  'macro-header': headerLink,
  'macro-footnote': footnoteLink,
  'macro-class': (node, out) =>
    `<span${idAttribute(node.attributes.kwargs.id, out)}${classAttribute(node.classes)}>${out.renderAll(node.content)}</span>`,
  'macro-image': (node, out) => `<span class="image">${img(node, out)}</span>`,
  'macro-unicode': (node) => escapeHtml(characterOf(node)),
  'macro-raw': (node) => node.value,
  header,
  toc,
  'toc-item': tocItem,
  list,
  'list-item': listItem,
  'horizontal-rule': (node, out) => `<hr${identity(node, out)}>`,
  block,
  raw: (node, out) => bare(node, node.content, out),
  'raw-line': (node) => node.value,
  source,
  'source-line': sourceLine,
  'source-marker': sourceMarker,
  engine,
  table,
  'table-row': (node, out) => `<tr>${out.renderAll(node.content)}</tr>`,
  'table-cell': tableCell,
  footnotes,
  'footnotes-item': (node, out) => out.render(node.footnote),
  footnote,
  blockgroup: group,
  'blockgroup-item': groupItem,
  include: unrenderedInclude,
  'include-image': image,
  'include-mau': (node, out) => bare(node, node.content, out),
  'include-raw': (node, out) => bare(node, node.content, out),
}

export const HTML: Target = {
  name: 'html',
  extension: 'html',
  nodes,
  escape: escapeHtml,
  highlights: true,
  content(parent, children, out) {
    if (parent.type === 'raw' || parent.type === 'include-raw') return out.renderAll(children, '\n')
    if (parent.type === 'source' && parent.attributes.kwargs.collapse) return collapsedLines(parent, out)
    if (parent.type === 'list') return listItems(parent, children, out)
    return parent.type === 'table' ? tableRows(children, out) : undefined
  },
}
