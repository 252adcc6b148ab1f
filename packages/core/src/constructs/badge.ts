import type { Plugin } from '../plugins/plugin.ts'
import { classAttribute } from '../targets/html/attributes.ts'
import { attributes, element, list } from '../targets/pandoc/elements.ts'
import { toneOf } from '../targets/tex/words.ts'
import type { MacroNode } from '../tree/nodes.ts'

const classesOf = ({ variant }: MacroNode) => ['badge', variant && `badge-${variant}`]

export const badge: Plugin = {
  name: 'badge',
  constructs: {
    badge: {
      kind: 'macro',
      description: 'A small label. `tip`, `success`, `important`, `warning`, `caution` and `danger` colour it.',
      content: 'nodes',
      parameters: {
        text: { description: 'What it says.' },
        variant: { description: 'Its colour: `tip`, `success`, `important`, `warning`, `caution` or `danger`.' },
      },
      marks: ['[', ']'],
      parse: ({ node, args: { variant } }) => (variant ? { ...node, variant } : node),
      render: {
        html: (node, out) => `<span${classAttribute(classesOf(node))}>${out.content(node)}</span>`,
        tex: (node, out) => `\\maubadge{${toneOf(node.variant)}}{${out.content(node)}}`,
        pandoc: (node, out) => element('Span', attributes('', classesOf(node)), list(out.content(node))),
      },
    },
  },
}
