import { build, type Construct } from '@mau-js/core'

export const output: Construct = {
  kind: 'block',
  content: 'text',
  language: 'text',
  description: 'What the example above it prints. Vitest compares the two if that has `#test`.',
  transform: ({ content, title, node }) => {
    const classes = ['output', ...('classes' in node ? node.classes : [])].join(',')
    return [build.source(`${content}\n`, 'text', { subtype: 'output', kwargs: { classes }, ...(title && { title }) })]
  },
}
