import { definePlugin, type Plugin } from '@mau-js/core'
import manifest from '../package.json' with { type: 'json' }
import { output } from './output.ts'

export interface ExamplesOptions {
  /** With `'all'`, every TypeScript and JavaScript block is checked unless it has `#nocheck`. Default: `'tagged'`. */
  check?: 'tagged' | 'all' | undefined
}

/** Type-checks the code in documents, and shows its types. */
export default function examples(options: ExamplesOptions = {}): Plugin {
  return definePlugin({
    name: 'examples',
    version: manifest.version,
    options,
    constructs: { output },
    extends: {
      source: {
        parameters: {
          chain: { description: 'Examples with the same name are one module.', named: true, is: 'chain' },
        },
        tags: {
          check: 'Checks its types, and shows them.',
          twoslash: 'The same as `#check`.',
          nocheck: 'Leaves its types unchecked.',
          test: 'Checks its types, and makes it a test for Vitest.',
        },
      },
    },
  })
}
