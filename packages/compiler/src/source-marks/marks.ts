import type { NodeType } from '@mau-js/core'
import type { Override } from '@mau-js/core/internal/pipeline'
import { escapeHtml } from '@mau-js/core/internal/tree'

const MARKED = new Set<NodeType>([
  'paragraph',
  'header',
  'list-item',
  'table-row',
  'source-line',
  // For what a template or an engine makes without the nodes above.
  'block',
  'source',
  'table',
  'list',
  'engine',
  'raw',
  'toc',
  'horizontal-rule',
  'include',
  'include-image',
])

/** The first start tag, up to its `>`. A template may put comments and styles before it. */
const FIRST_TAG =
  /^(?:\s|<!--(?:(?!-->)[\s\S])*-->|<(style|script)\b(?:(?!<\/\1>)[\s\S])*<\/\1>)*<[a-z](?:"[^"]*"|'[^']*'|[^"'>])*?(?=\s*\/?>)/i

/** Puts `data-mau-file` and `data-mau-line` on the element that each block starts with, whoever renders it. */
export const markSources: Override = (node, parent, rendering) => {
  if (!MARKED.has(node.type) || rendering.inCopy) return undefined
  const html = rendering.withoutFirstOverride(node, parent)
  const tag = FIRST_TAG.exec(html)?.[0]
  // A template that adds no element of its own leaves a child's at the start.
  if (tag === undefined || tag.includes(' data-mau-line="')) return html
  const { file, line, endLine } = node.position
  // A header's position starts at its arguments.
  const own = node.type === 'header' ? endLine : line
  return `${tag} data-mau-file="${escapeHtml(file)}" data-mau-line="${own}"${html.slice(tag.length)}`
}
