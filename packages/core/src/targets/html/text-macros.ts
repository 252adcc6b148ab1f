import type { Rendering } from '../../render/rendering.ts'
import type { InlineNode, MacroNode } from '../../tree/nodes.ts'
import { plainText } from '../../tree/plain-text.ts'
import { snippetOf } from '../../tree/snippets.ts'
import { attribute, classAttribute } from './attributes.ts'
import { escapeHtml } from './escape.ts'

export function textMacro(node: MacroNode, content: readonly InlineNode[], rendering: Rendering): string {
  const { name, variant, language } = node
  if (name === 'code' && language) {
    const { highlighted, colours } = rendering.prepared
    const snippet = snippetOf(node)
    const own = attribute('data-language', language) + attribute('style', colours.get(snippet))
    return `<code class="highlight"${own}>${highlighted.blocks.get(snippet) ?? escapeHtml(plainText(content))}</code>`
  }
  const html = rendering.renderAll(content)
  if (name === 'code') return html
  if (name === 'br') return `<br>${html}`
  if (name === 'badge') return `<span${classAttribute(['badge', variant && `badge-${variant}`])}>${html}</span>`
  return `<${name}>${html}</${name}>`
}
