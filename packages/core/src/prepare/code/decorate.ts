import type { Warn } from '../../diagnostics/diagnostic.ts'
import type { Highlighted } from '../../render/highlighted.ts'
import { escapeCode } from '../../targets/html/escape.ts'
import type { SourceNode } from '../../tree/nodes.ts'
import { ansiLines } from './ansi.ts'
import { markWords } from './marked-words.ts'

/** Adds ANSI colours and marked words to what any highlighter made, so that templates and components get them too. */
export function decorate(sources: readonly SourceNode[], { blocks }: Highlighted, safe: boolean, warn: Warn): void {
  for (const node of new Set(sources)) {
    const lines =
      node.language === 'ansi'
        ? ansiLines(node.content.map((line) => line.withEscapes ?? line.lineContent))
        : (blocks.get(node)?.split('\n') ?? node.content.map((line) => escapeCode(line.lineContent)))
    blocks.set(node, markWords(node, lines, safe, warn).join('\n'))
  }
}
