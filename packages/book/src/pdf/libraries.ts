import { createRequire } from 'node:module'
import { join } from 'node:path'
import type Temml from 'temml'
import type { Origin } from './manuscript.ts'
import type { TypstLibrary } from './typst.ts'

/** The optional peer dependencies. */
interface Libraries {
  '@myriaddreamin/typst-ts-node-compiler': TypstLibrary
  temml: typeof Temml
}

const PURPOSES = { '@myriaddreamin/typst-ts-node-compiler': 'A PDF', temml: 'Maths' }

/** From the project's packages, else from those beside ours. Nothing, and an error, if it is missing. */
export function loadLibrary<Name extends keyof Libraries>(name: Name, { context, node }: Origin) {
  let reason = ''
  for (const from of [join(context.root, 'package.json'), import.meta.url]) {
    try {
      return createRequire(from)(name) as Libraries[Name]
    } catch (error) {
      const [message = ''] = String(error).split('\n')
      if (!message.includes(`'${name}'`)) reason = ` ${message}`
    }
  }
  context.report({
    at: node,
    severity: 'error',
    code: 'missing-library',
    message: `${PURPOSES[name]} needs the package "${name}", which could not be loaded.${reason}`,
    hint: `Install it with: npm install --save-dev ${name}`,
  })
  return undefined
}
