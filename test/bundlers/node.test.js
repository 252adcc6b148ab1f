import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, test } from 'vitest'
import { folderWith } from '../support/folder.js'
import { exampleIn } from '../support/manual.js'
import { nodeFor } from '../support/newer-node.js'
import { run } from '../support/processes.js'

const [, ...ARGS] = exampleIn('bundlers', 'node').trim().split(' ')

// It has other hooks than the versions before it.
const NODE_26 = await nodeFor('>=26')

describe.each([...new Set([process.execPath, NODE_26 ?? process.execPath])])('%s', (node) => {
  function ran(files, root = folderWith({ 'package.json': '{ "type": "module" }', ...files })) {
    return run(node, ARGS, root).then((printed) => ({ ...printed, root }))
  }

  test('a script imports each view of a document, with the config beside it', async () => {
    const { stdout, stderr, root } = await ran({
      'mau.config.ts': "import { who } from './who.ts'\nexport default { headerId: 'slug', variables: { who } }",
      'who.ts': "export const who: string = 'Ada'",
      '100% #1/post.mau': '= Hi {who}\n\n[link](a b.css, x)\n\n[@source, ruby]\n----\nnil\n----',
      '100% #1/a b.css': '',
      'main.js': `import { html } from './100%25 %231/post.mau'
      import meta from './100%25 %231/post.mau?meta'
      const { default: raw } = await import('./100%25 %231/post.mau?raw')
      console.log(JSON.stringify([html.split('\\n'), meta.title, raw.slice(0, 10)]))`,
    })
    const link = `<p><a href="${pathToFileURL(join(root, '100% #1/a b.css'))}">x</a></p>`
    expect([JSON.parse(stdout), stderr]).toEqual([
      [['<h1 id="hi-ada">Hi Ada</h1>', link, expect.stringMatching(/<span class="k\w?">nil/)], 'Hi Ada', '= Hi {who}'],
      '',
    ])
  })

  test('a component renders, and a live block says that it needs a bundler', async () => {
    const files = {
      'mau.config.js': "export default { framework: 'react' }",
      'post.mau': '*Hi*',
      'main.js': `import { createElement } from 'react'
      import { renderToStaticMarkup } from 'react-dom/server'
      import Post from './post.mau?component'
      console.log(renderToStaticMarkup(createElement(Post)))`,
    }
    expect((await ran(files)).stdout).toContain('<p><strong>Hi</strong></p>')
    await expect(
      ran({ ...files, 'post.mau': '[@source, jsx, #live]\n----\nexport default () => <p />\n----' }),
    ).rejects.toThrow('post.mau has a live block, which only a bundler can compile.')
  })

  test('a warning is printed, and errors are thrown with their places', async () => {
    const files = { 'post.mau': '[image](gone.png)', '.env': 'hunter2', 'main.js': "import './post.mau'" }
    expect((await ran(files)).stderr).toContain('warning: post.mau:1:1  Cannot find the image "gone.png".')
    await expect(ran({ ...files, 'mau.config.js': 'export default { failOnWarning: true }' })).rejects.toThrow(
      'gone.png',
    )
    await expect(ran({ ...files, 'post.mau': '{a}\n\n<< raw:.env' })).rejects.toThrow(
      /post\.mau:1:1 {2}Variable "a" is not defined.*post\.mau:3:1 {2}"\.env" cannot be used/s,
    )
  })

  test.runIf(node === NODE_26).for(['process.exit()', 'await new Promise(() => {})'])(
    'a config with %s is an error',
    async (code) => {
      const files = { 'mau.config.js': `${code}\nexport default {}`, 'post.mau': '', 'main.js': "import './post.mau'" }
      await expect(ran(files)).rejects.toThrow('exited or never finished')
    },
  )
})
