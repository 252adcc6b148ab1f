import { definePlugin, type Plugin } from '@mau-js/core'
import manifest from '../package.json' with { type: 'json' }
import { output } from './output.ts'
import { prepareExamples } from './types/prepare.ts'
import { styleFor } from './types/show/style.ts'

export interface ExamplesOptions {
  /** With `'all'`, every TypeScript and JavaScript block is checked unless it has `#nocheck`. Default: `'tagged'`. */
  check?: 'tagged' | 'all' | undefined
}

/** Type-checks the code in documents, and shows its types. */
export default function examples(options: ExamplesOptions = {}): Plugin {
  const { check = 'tagged', ...others } = options
  const [unknown] = Object.keys(others)
  if (unknown !== undefined) throw new TypeError(`examples() has no option "${unknown}". Its only option is "check".`)
  if (check !== 'tagged' && check !== 'all')
    throw new TypeError(`The option "check" of examples() must be "tagged" or "all", not ${JSON.stringify(check)}.`)
  return definePlugin({
    name: 'examples',
    version: manifest.version,
    options: { check },
    prepare: (document, context) => (context.safe ? undefined : prepareExamples(document, context, check === 'all')),
    css: styleFor,
    constructs: { output },
    codes: ['type-error', 'example-notation'],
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
      run: { tags: { check: 'A run block is checked without it.', nocheck: 'Leaves its types unchecked.' } },
    },
  })
}
