import { join } from 'node:path'
import { createProject } from '@mau-js/compiler'
import { expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'

test.for([
  ['svelte', 'svelte', '4.2.0', ['A component needs Svelte 5.3 or later, and this app has 4.2.0.']],
  ['svelte', 'svelte', '5.10.0', []],
  ['preact', 'preact', '10.9.1', ['A component needs Preact 10.19 or later, and this app has 10.9.1.']],
  ['react', 'react', '0.0.0-experimental', []],
  ['react', '@preact/compat', '17.1.2', []],
])(
  'with %s installed from %s %s, HTML works, and a component says what it lacks',
  async ([framework, name, version, errors]) => {
    const root = folderWith({
      'a.mau': 'Hi',
      [`node_modules/${framework}/package.json`]: JSON.stringify({ name, version }),
    })
    const errorsIn = async (mode) => {
      const { diagnostics } = await (await createProject({ root, framework, mode })).compile(join(root, 'a.mau'))
      return diagnostics.map(({ message }) => message)
    }
    expect([await errorsIn('html'), await errorsIn('component')]).toEqual([[], errors])
  },
)
