import { Span, writtenAt } from '../../source/source-file.ts'
import { NO_ATTRIBUTES } from '../../tree/empty.ts'
import type { InlineNode, ListItemNode, ListNode, Position } from '../../tree/nodes.ts'
import { parseInline, restOfLine } from '../inline/markup.ts'
import { Excerpt } from '../inline/passage.ts'
import { LIST_ITEM } from '../lines.ts'
import type { ParseState } from '../state.ts'
import { type Marked, nestItems } from './item-blocks.ts'

/** Spaces, and the lines that the command `tree` draws, in Unicode or ASCII. */
const INDENT = /^(?:[\s│├└─┬┃┣┗━]|[|`+\\]--|\|(?=\s|$))*/
const GAP = / {2}|\t| (?=# )/
/** A name such as `__init__.py`, which has nothing but style markers for Mau to read. */
const MISREAD_NAME = /^([ \t]*[*#]+[ \t]+)([^\s*`[\\{]+)([ \t].*)?$/

/** The lines of an outline, such as a `[@tree]`, as a list, unless they are one already. */
export function readIndentedNames(state: ParseState, from: number, to: number, at: Position): ListNode | undefined {
  const items: Marked[] = []
  const indents: number[] = []
  for (let index = from; index < to; index++) {
    const line = state.source.line(index).trimEnd()
    const indent = (INDENT.exec(line) as RegExpExecArray)[0].length
    if (indent === line.length || line.startsWith('//')) continue
    if (items.length === 0 && LIST_ITEM.test(line)) return undefined
    while ((indents.at(-1) ?? -1) >= indent) indents.pop()
    const level = indents.push(indent)

    const position = state.source.lineSpan(index)
    const plain = { position, attributes: NO_ATTRIBUTES }
    const [name = ''] = line.slice(indent).split(GAP, 1)
    const end = indent + name.length
    const content: InlineNode[] = [{ type: 'verbatim', ...plain, value: name }]
    if (end < line.length) content.push(...parseInline(restOfLine(state, index, end), state))
    items.push([{ type: 'list-item', ...plain, level, content }, false])
  }
  return items.length > 0 ? nestItems(items, at, state) : undefined
}

export function keepNamesLiteral({ content }: ListNode, state: ParseState): void {
  for (const item of content) {
    if (item.type === 'list') keepNamesLiteral(item, state)
    else keepNameLiteral(item, state)
  }
}

function keepNameLiteral(item: ListItemNode, state: ParseState): void {
  const { position } = item
  const [, marker = '', name = '', comment = ''] = MISREAD_NAME.exec(writtenAt(position).trimEnd()) ?? []
  if (!/[_~^]/.test(name) || !(position instanceof Span)) return
  const rest = new Excerpt(position.source, position.start + marker.length + name.length, comment)
  item.content = [{ type: 'text', position, attributes: NO_ATTRIBUTES, value: name }, ...parseInline(rest, state)]
}
