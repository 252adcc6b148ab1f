import type { Warn } from '../../diagnostics/diagnostic.ts'
import type { Highlighted } from '../../render/highlighted.ts'
import { attribute } from '../../targets/html/attributes.ts'
import { escapeCode } from '../../targets/html/escape.ts'
import type { SourceNode } from '../../tree/nodes.ts'
import { ansiLines } from './ansi.ts'
import { markedWords } from './marked-words.ts'
import { type Tag, wrap } from './wrap.ts'

/** Adds ANSI colours, marked words and decorations to what any highlighter made, so that templates and components get them. */
export function decorate(sources: readonly SourceNode[], { blocks }: Highlighted, safe: boolean, warn: Warn): void {
  for (const node of new Set(sources)) {
    const lines =
      node.language === 'ansi'
        ? ansiLines(node.content.map((line) => line.withEscapes ?? line.lineContent))
        : (blocks.get(node)?.split('\n') ?? node.content.map((line) => escapeCode(line.lineContent)))
    blocks.set(node, decorated(node, lines, markedWords(node, safe, warn)).join('\n'))
  }
}

function decorated({ content, decorations = [] }: SourceNode, lines: string[], tags: Tag[][][]): string[] {
  const indexes = new Map(content.map((line, index) => [line, index]))
  const after: string[] = []
  for (const decoration of decorations) {
    const index = indexes.get(decoration.line)
    if (index === undefined) continue
    if ('html' in decoration) {
      // A line feed would start the next line of the code.
      after[index] = (after[index] ?? '') + decoration.html.replaceAll('\n', '&#10;')
      continue
    }
    const attributes = Object.entries(decoration.attributes).map(([name, value]) => attribute(name, value))
    const tag = { open: `<span${attributes.join('')}>`, close: '</span>' }
    const around = tags[index] as Tag[][]
    for (let at = decoration.start; at < decoration.end; at++) around[at] = [...(around[at] ?? []), tag]
  }
  return lines.map((html, index) => (tags[index]?.length ? wrap(html, tags[index]) : html) + (after[index] ?? ''))
}
