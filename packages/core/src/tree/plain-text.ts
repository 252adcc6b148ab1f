import type { InlineNode, Labels, MacroNode, SourceNode, UnicodeNode } from './nodes.ts'

/** Inline content as a reader would say it, without markup. */
export function plainText(nodes: readonly InlineNode[], ofMacro = textOfMacro): string {
  let text = ''
  for (const node of nodes) {
    if (node.type === 'text' || node.type === 'verbatim') text += node.value
    else if (node.type === 'macro-unicode') text += characterOf(node)
    else if (node.type === 'macro-image') text += node.altText ?? ''
    else if (node.type === 'macro') text += ofMacro(node)
    else if ('content' in node) text += plainText(node.content, ofMacro)
  }
  return text
}

function textOfMacro({ name, content, attributes }: MacroNode): string {
  return content ? (name === 'br' ? ' ' : '') + plainText(content) : attributes.args.join(' ')
}

export function characterOf(node: UnicodeNode): string {
  return String.fromCodePoint(Number.parseInt(node.value, 16))
}

/** A source block's code, without its markers. */
export function codeOf(node: SourceNode): string {
  return node.content.map((line) => line.lineContent).join('\n')
}

export function titleText({ labels: { title } }: { labels: Labels }): string | undefined {
  return title && plainText(title.content)
}
