import type { Rendering } from '../../render/rendering.ts'
import type { Node, TableCellNode, TableNode } from '../../tree/nodes.ts'
import { identity, titleOf } from './attributes.ts'

export function table(node: TableNode, rendering: Rendering): string {
  const own = identity(node, rendering, 'table')
  const caption = titleOf(node, rendering, 'caption')
  return `<div${own} tabindex="0"><table>${caption}${tableRows(node.content, rendering)}</table></div>`
}

export function tableRows(rows: readonly Node[], rendering: Rendering): string {
  const [first] = rows
  const head = first?.type === 'table-row' && first.isHeader ? `<thead>${rendering.render(first)}</thead>` : ''
  return `${head}<tbody>${rendering.renderAll(head ? rows.slice(1) : rows)}</tbody>`
}

export function tableCell({ isHeader, align, content }: TableCellNode, rendering: Rendering): string {
  const alignment = align ? ` class="align-${align}"` : ''
  const html = rendering.renderAll(content)
  return isHeader ? `<th scope="col"${alignment}>${html}</th>` : `<td${alignment}>${html}</td>`
}
