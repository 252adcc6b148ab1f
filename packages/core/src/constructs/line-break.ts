import type { Plugin } from '../plugins/plugin.ts'
import { element, joined } from '../targets/pandoc/elements.ts'

export const lineBreak: Plugin = {
  name: 'br',
  constructs: {
    br: {
      kind: 'macro',
      description: 'A line break.',
      content: 'nodes',
      marks: ['\n', ''],
      render: {
        html: (node, out) => `<br>${out.content(node)}`,
        markdown: (node, out) => `<br>${out.content(node)}`,
        tex: (node, out) => `\\leavevmode\\newline{}${out.content(node)}`,
        pandoc: (node, out) => joined([element('LineBreak'), out.content(node)]),
      },
    },
  },
}
