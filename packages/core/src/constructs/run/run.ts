import { permissionToRun, type RunOptions } from '../../options/run.ts'
import type { Plugin } from '../../plugins/plugin.ts'
import { identity, titleOf } from '../../targets/html/attributes.ts'
import type { EngineNode } from '../../tree/nodes.ts'
import { flag, look, named } from '../built-in.ts'
import { SHOW } from '../drawing.ts'

const html = look((node: EngineNode, out) => {
  const content = out.content(node)
  return `<div${identity(node, out, 'run')}>${titleOf(node, out)}${content}</div>`
})

export const run = (options: RunOptions | undefined): Plugin => ({
  name: 'run',
  constructs: {
    run: {
      kind: 'block',
      description: 'Code that is run when the document is built, with its output.',
      content: 'text',
      parameters: {
        language: { description: 'One of the option `run.commands`.', is: 'language' },
        show: SHOW,
        embed: flag('Reads the output as Mau.'),
        chain: named('Blocks with the same name are run as one program.', { is: 'chain' }),
        depends: named('The files that the output depends on, with commas between them.', { is: 'path' }),
      },
      parse({ node, safe }) {
        permissionToRun({ run: options, safe }, node.position)
        return node
      },
      render: { html },
    },
  },
  engines: { run: async (code, context) => (await import('./engine.ts')).runBlock(code, context, options) },
})
