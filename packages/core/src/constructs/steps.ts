import type { Plugin } from '../plugins/plugin.ts'

export const steps: Plugin = {
  name: 'steps',
  constructs: {
    list: {
      kind: 'block',
      description: 'A list whose items hold the blocks that follow them.',
      content: 'list',
      alias: {},
    },
    steps: {
      kind: 'block',
      description: 'Numbered steps.',
      content: 'list',
      parse: ({ node }) => (node.type === 'list' ? { ...node, ordered: true } : node),
    },
  },
}
