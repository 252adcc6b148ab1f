import type { Plugin } from '../plugins/plugin.ts'
import type { Rendering } from '../render/rendering.ts'
import { attribute } from '../targets/html/attributes.ts'
import { escapeHtml } from '../targets/html/escape.ts'
import { attributes, element, json } from '../targets/pandoc/elements.ts'
import { build } from '../tree/build.ts'
import type { MacroNode } from '../tree/nodes.ts'
import { plainText } from '../tree/plain-text.ts'
import { snippetOf } from '../tree/snippets.ts'
import { look } from './built-in.ts'

function html(node: MacroNode, { prepared }: Rendering): string | undefined {
  if (!node.language) return undefined
  const snippet = snippetOf(node)
  const own = attribute('data-language', node.language) + attribute('style', prepared.colours.get(snippet))
  const code = prepared.highlighted.blocks.get(snippet) ?? escapeHtml(plainText(node.content ?? []))
  return `<code class="highlight"${own}>${code}</code>`
}

export const code: Plugin = {
  name: 'code',
  constructs: {
    code: {
      kind: 'macro',
      description: 'Code within the line, with syntax highlighting.',
      content: 'text',
      parameters: { text: { description: 'The code.' }, language: { description: 'Its language.', is: 'language' } },
      parse: ({ node, content, args: { language } }) => ({
        ...node,
        content: [{ ...build.verbatim(plainText(content)), position: node.position }],
        ...(language && { language }),
      }),
      render: {
        html: look(html),
        pandoc: (node) => element('Code', attributes('', [node.language]), json(plainText(node.content ?? []))),
      },
    },
  },
}
