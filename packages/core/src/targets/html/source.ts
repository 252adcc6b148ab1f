import type { Rendering } from '../../render/rendering.ts'
import { NO_LABELS } from '../../tree/empty.ts'
import { markerRole } from '../../tree/markers.ts'
import type { SourceLineNode, SourceMarkerNode, SourceNode } from '../../tree/nodes.ts'
import { firstLineNumber } from '../line-numbers.ts'
import { attribute, identity, titleOf } from './attributes.ts'
import { escapeCode, escapeHtml } from './escape.ts'

const BETWEEN_LINES = '</span>\n<span class="line">'

export function source(node: SourceNode, rendering: Rendering): string {
  const own = identity(node, rendering, 'code') + attribute('data-language', node.language)
  const title = titleOf(node, rendering)
  const colours = attribute('style', rendering.prepared.colours.get(node))
  const numbering = lineNumbering(node, rendering)
  // Long lines scroll, and what scrolls must be reachable from the keyboard.
  const start = `<div${own}>${title}<div class="content"><div class="highlight"><pre tabindex="0"${colours}><code${numbering}>`
  return `${start}${linesOf(node, rendering)}</code></pre></div></div>${markerTexts(node, rendering)}</div>`
}

/** The stylesheet counts the lines, so the numbers are never copied. */
function lineNumbering(node: SourceNode, rendering: Rendering): string {
  const first = firstLineNumber(node, rendering)
  if (first === undefined) return ''
  const before = first - 1
  const digits = String(before + node.content.length).length
  const style = before === 0 && digits < 3 ? '' : ` style="counter-reset: line ${before}; --mau-digits: ${digits}"`
  return ` class="line-numbers"${style}`
}

/** Most lines are plain, and joining them is far quicker than rendering each as a node. */
function linesOf(node: SourceNode, rendering: Rendering): string {
  const { content } = node
  if (content.length === 0 || rendering.overridden || !content.every(isPlain)) return rendering.renderAll(content, '\n')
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
  const open = highlightStyle === null ? '<span class="line">' : `<span class="line hll-${escapeHtml(highlightStyle)}">`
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
