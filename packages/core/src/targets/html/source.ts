import { firstLineNumber } from '../../render/line-numbers.ts'
import type { Rendering } from '../../render/rendering.ts'
import { NO_ATTRIBUTES, NO_LABELS } from '../../tree/empty.ts'
import { markerRole } from '../../tree/markers.ts'
import type { SourceLineNode, SourceMarkerNode, SourceNode } from '../../tree/nodes.ts'
import { attribute, identity, titleOf } from './attributes.ts'
import { escapeCode, escapeHtml } from './escape.ts'
import { collapsedLines, looksOf } from './source-arguments.ts'

const BETWEEN_LINES = '</span>\n<span class="line">'
const ROLES = new Map([
  ['add', 'insertion'],
  ['remove', 'deletion'],
])

export function source(node: SourceNode, rendering: Rendering): string {
  const looks = node.attributes === NO_ATTRIBUTES ? [] : looksOf(node, rendering)
  const own = identity(node, rendering, 'code', ...looks) + attribute('data-language', node.language)
  const title = titleOf(node, rendering)
  const colours = attribute('style', rendering.prepared.colours.get(node))
  const first = firstLineNumber(node, rendering)
  const numbering = lineNumbering(first, node)
  // Long lines scroll, and what scrolls must be reachable from the keyboard.
  const start = `<div${own}>${title}<div class="content"><div class="highlight"><pre tabindex="0"${colours}><code${numbering}>`
  return `${start}${numbered(linesOf(node, rendering), first)}</code></pre></div></div>${markerTexts(node, rendering)}</div>`
}

/** The stylesheet shows the numbers, so they are never copied. */
function lineNumbering(first: number | undefined, { content }: SourceNode): string {
  if (first === undefined) return ''
  const digits = String(first - 1 + content.length).length
  return ` class="line-numbers"${digits > 2 ? ` data-digits="${digits}"` : ''}`
}

/** It counts from 1 by itself. An inline style could say otherwise, but not under a content security policy. */
function numbered(lines: string, first = 1): string {
  let number = first
  return first === 1
    ? lines
    : lines.replace(/<span class="line(?: [^"]*)?"/g, (tag) => `${tag} data-line="${number++}"`)
}

/** Most lines are plain, and joining them is far quicker than rendering each as a node. */
function linesOf(node: SourceNode, rendering: Rendering): string {
  const { content } = node
  if (node.attributes.kwargs.collapse) return collapsedLines(node, rendering)
  if (content.length === 0 || rendering.overridden || !content.every(isPlain)) {
    rendering.prepared.highlighted.split(node)
    return rendering.renderAll(content, '\n')
  }
  const highlighted = rendering.prepared.highlighted.blocks.get(node)
  if (highlighted !== undefined) return `<span class="line">${highlighted.replace(/\n/g, BETWEEN_LINES)}</span>`
  let html = ''
  for (const { lineContent } of content)
    html += (html ? BETWEEN_LINES : '<span class="line">') + escapeCode(lineContent)
  return `${html}</span>`
}

function isPlain({ marker, highlightStyle }: SourceLineNode): boolean {
  return marker === null && highlightStyle === null
}

export function sourceLine(node: SourceLineNode, rendering: Rendering): string {
  const { highlightStyle, marker } = node
  const code = rendering.prepared.highlighted.ofLine(node) ?? escapeCode(node.lineContent)
  const open =
    highlightStyle === null
      ? '<span class="line">'
      : `<span class="line hll-${escapeHtml(highlightStyle)}"${attribute('role', ROLES.get(highlightStyle))}>`
  return marker === null ? `${open}${code}</span>` : `${open}${code}${rendering.render(marker)}</span>`
}

export function sourceMarker(node: SourceMarkerNode): string {
  return `<span class="callout">${escapeHtml(node.value)}</span>`
}

/** The table that explains a block's markers. */
function markerTexts(node: SourceNode, rendering: Rendering): string {
  if (node.labels === NO_LABELS) return ''
  const rows = new Map<string, string>()
  for (const { marker } of node.content) {
    if (!marker || rows.has(marker.value)) continue
    const text = rendering.label(node, markerRole(marker.value))
    if (text !== undefined) rows.set(marker.value, `<tr><td>${rendering.render(marker)}</td><td>${text}</td></tr>`)
  }
  return rows.size === 0
    ? ''
    : `<div class="callouts"><table><tbody>${[...rows.values()].join('')}</tbody></table></div>`
}
