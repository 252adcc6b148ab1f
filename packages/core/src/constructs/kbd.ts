import type { Plugin } from '../plugins/plugin.ts'
import { attributes, element, list } from '../targets/pandoc/elements.ts'

export const kbd: Plugin = {
  name: 'kbd',
  constructs: {
    kbd: {
      kind: 'macro',
      description: 'A key, or several.',
      content: 'text',
      parameters: { text: { description: 'The keys, as plain text.' } },
      render: {
        html: (node, out) => `<kbd>${out.content(node)}</kbd>`,
        markdown: (node, out) => `<kbd>${out.content(node)}</kbd>`,
        tex: (node, out) => `\\maukbd{${out.content(node)}}`,
        pandoc: (node, out) => element('Span', attributes('', ['kbd']), list(out.content(node))),
      },
    },
  },
}
