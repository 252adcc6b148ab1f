import { NO_ATTRIBUTES } from './empty.ts'
import type { BlockNode, DocumentNode, Position, SourceLineNode } from './nodes.ts'

// The nodes that several stages make.

export function documentNode(content: BlockNode[], position: Position): DocumentNode {
  return { type: 'document', position, attributes: NO_ATTRIBUTES, content, closingFootnotes: null }
}

export function sourceLine(lineContent: string, lineNumber: number, position: Position): SourceLineNode {
  const attributes = NO_ATTRIBUTES
  return { type: 'source-line', position, attributes, lineNumber, lineContent, highlightStyle: null, marker: null }
}
