import { NO_ATTRIBUTES } from '../tree/empty.ts'
import type { HeaderNode, InlineNode } from '../tree/nodes.ts'

/**
 * Puts 1, 1.1, 1.2 at the start of the headers' content, where every target, template and ToC finds them. The
 * document's title has no number, and neither has a header tagged `#unnumbered`, nor those under it.
 */
export function numberHeaders(headers: readonly HeaderNode[]): void {
  const hasTitle = headers.findLastIndex(({ level }) => level === 1) === 0
  const top = { level: 0, prefix: '', count: 0 }
  const open: { level: number; prefix: string | undefined; count: number }[] = []
  for (const header of headers.slice(hasTitle ? 1 : 0)) {
    const { level, position, attributes } = header
    while ((open.at(-1)?.level ?? 0) >= level) open.pop()
    const parent = open.at(-1) ?? top
    const numbered = parent.prefix !== undefined && !attributes.tags.includes('unnumbered')
    const number = numbered ? `${parent.prefix}${++parent.count}` : undefined
    open.push({ level, prefix: number && `${number}.`, count: 0 })
    if (number === undefined) continue

    const plain = { position, attributes: NO_ATTRIBUTES }
    const text = (value: string): InlineNode => ({ type: 'text', ...plain, value })
    // In place, because links to the header share this list.
    header.content.unshift(
      { type: 'macro-class', ...plain, classes: ['header-number'], content: [text(number)] },
      text(' '),
    )
  }
}
