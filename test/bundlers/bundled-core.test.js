import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { folderWith, REPOSITORY } from '../support/folder.js'
import { run, runScript } from '../support/processes.js'

const NESTED = JSON.stringify('---\nauthor:\n  name: Ada\n---\nHello')

test('Node loads the YAML library only for front matter that needs it', async () => {
  const { stdout } = await runScript(
    `import { createRequire } from 'node:module'
    import { createMau } from '@mau-js/core'
    const require = createRequire(import.meta.url)
    for (const text of ['---\\ntitle: Plain words\\n---\\nHello', ${NESTED}]) {
      createMau().parse(text)
      console.log(require.resolve('yaml') in require.cache)
    }`,
    folderWith(),
  )
  expect(stdout).toBe('false\ntrue\n')
})

test.for([
  ['a browser', { platform: 'browser' }],
  ['Node', { platform: 'node' }],
  ['Node, with conditions of its own', { platform: 'node', conditions: ['production'] }],
])('the core, bundled for %s, reads YAML and highlights with no package beside it', async ([, options]) => {
  const outside = folderWith({}, tmpdir())
  const contents = `import { createMau } from '@mau-js/core'
    createMau().process(${NESTED} + '\\n\\n[@source, js]\\n----\\n1\\n----').then(({ metadata, output }) => {
      console.log(JSON.stringify([metadata, output.includes('<span class="mi">1</span>')]))
    })`
  const outfile = join(outside, 'main.cjs')
  await build({ ...options, stdin: { contents, resolveDir: REPOSITORY }, bundle: true, outfile, logLevel: 'error' })
  const { stdout } = await run(process.execPath, [outfile], outside)
  expect(JSON.parse(stdout)).toEqual([{ author: { name: 'Ada' } }, true])
})
