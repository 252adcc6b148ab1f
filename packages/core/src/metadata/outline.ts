import type { Settings } from '../options/settings.ts'
import type { Rendering } from '../render/rendering.ts'
import type { Resolved } from '../resolve/resolve.ts'
import { escapeHtml } from '../targets/html/escape.ts'
import type { Metadata, TocEntry } from '../tree/document.ts'
import { textOfParagraph } from '../tree/line-breaks.ts'
import type { HeaderNode, TocItemNode } from '../tree/nodes.ts'
import { plainText } from '../tree/plain-text.ts'
import { walk } from '../tree/walk.ts'
import { type FormattedField, plainRendering } from './formatted.ts'

export function tocOf({ toc }: Resolved, settings: Settings): TocEntry[] {
  let rendering: Rendering | undefined
  const htmlOf = ({ content }: HeaderNode, text: string): string => {
    if (content.every(({ type }) => type === 'text')) return escapeHtml(text)
    rendering ??= Object.assign(plainRendering(settings), {
      inLink: true,
      inCopy: true,
    })
    return rendering.renderAll(content)
  }
  const entryOf = ({ header, entries }: TocItemNode): TocEntry => {
    const text = plainText(header.content)
    return {
      id: header.internalId,
      level: header.level,
      text,
      html: htmlOf(header, text),
      children: entries.map(entryOf),
    }
  }
  return toc.nestedEntries.map(entryOf)
}

export function titleOf(
  { title }: Metadata,
  { headers: [first] }: Resolved,
  formatted: readonly FormattedField[],
): string | undefined {
  const lines: string[] = []
  for (const { tree } of formatted.filter(({ name }) => name === 'title')) {
    walk(tree, (node) => void (node.type === 'paragraph' && lines.push(textOfParagraph(node))))
  }
  if (lines.length > 0) return lines.join(' ')
  if (typeof title === 'string' || typeof title === 'number') return String(title)
  return first && plainText(first.content)
}
