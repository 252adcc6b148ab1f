import { MauError } from '../../diagnostics/diagnostic.ts'
import { FileAccess } from '../../input/files.ts'
import { parseAndLint } from '../../lint/lint.ts'
import type { Settings } from '../../options/settings.ts'
import { parseDocument } from '../../parse/document.ts'
import { DocumentState } from '../../parse/state.ts'
import { SourceFile } from '../../source/source-file.ts'
import type { BlockNode, InlineNode } from '../../tree/nodes.ts'
import { characterOf, plainText } from '../../tree/plain-text.ts'
import { oneLine } from './arguments.ts'

/** The one node that a text is read as, and how many warnings it gets. Nothing if it gives several, or an error. */
export function readBack(text: string, settings: Settings): { node: BlockNode; warnings: number } | undefined {
  let warnings = 0
  const warn = () => {
    warnings++
  }
  // Text that looks like an include must open no file, and what is written may need no variable.
  const alone: Settings = { ...settings, safe: true, variables: new Map(), dialect: 5 }
  const state = new DocumentState(alone, new FileAccess(alone, warn), warn)
  try {
    const [node, ...others] = parseAndLint(state, new SourceFile('<written>', text), parseDocument).parsed.tree.content
    return node && others.length === 0 ? { node, warnings } : undefined
  } catch (error) {
    if (error instanceof MauError) return undefined
    throw error
  }
}

/** Equal for inline content that means the same, however its text is cut into nodes. */
export function meaningOf(nodes: readonly InlineNode[]): string {
  return nodes.map(meaningOfNode).join('')
}

function meaningOfNode(node: InlineNode): string {
  const marked = (fields: unknown[], content: readonly InlineNode[] = []) =>
    `\0${JSON.stringify(fields, (_, field) => (typeof field === 'string' ? oneLine(field) : field))}${meaningOf(content)}\0/`
  switch (node.type) {
    case 'text':
      return oneLine(node.value)
    case 'macro-unicode':
      return characterOf(node)
    case 'verbatim':
    case 'macro-raw':
      return marked([node.type, node.value])
    case 'style':
      return marked([node.style], node.content)
    case 'macro-link':
      return marked([node.type, node.target, node.attributes.kwargs.title], node.content)
    case 'macro-header':
      return marked([node.type, node.targetName], node.content === node.header?.content ? [] : node.content)
    case 'macro-class':
      return marked([node.type, node.classes], node.content)
    case 'macro-image':
      return marked([node.type, node.uri, node.altText, node.width, node.height])
    case 'macro-footnote':
      return marked([node.type, node.name])
    case 'macro': {
      const { name, content, variant, language, attributes } = node
      if (content && name === 'code' && language === undefined) return marked(['verbatim', plainText(content)])
      if (content) return marked([node.type, name, variant, language], content)
      const { args, kwargs, tags, internalTags, subtype } = attributes
      return marked([node.type, name, args, Object.entries(kwargs), tags, internalTags, subtype])
    }
  }
}
