import { build } from './build.ts'
import type { MacroNode, SourceNode } from './nodes.ts'
import { plainText } from './plain-text.ts'

const snippets = new WeakMap<MacroNode, SourceNode>()

/** `[code](text, LANGUAGE)` as a source block of one line, which is what highlighters take. */
export function snippetOf(node: MacroNode): SourceNode {
  let snippet = snippets.get(node)
  if (!snippet) {
    snippet = { ...build.source(plainText(node.content ?? []), node.language), position: node.position }
    snippets.set(node, snippet)
  }
  return snippet
}
