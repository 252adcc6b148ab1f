import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { folderWith, REPOSITORY, writeFiles } from '../../../test/support/folder.js'
import { run } from '../../../test/support/processes.js'
import { startEditor } from '../../language-server/test/editor.js'

describe('the VSIX', { tags: 'heavy' }, () => {
  let extension
  let files
  beforeAll(async () => {
    // Outside the repository, where it can find none of our packages.
    const folder = folderWith({}, tmpdir())
    await run(process.execPath, ['packages/vscode/build.js', join(folder, 'mau.vsix')], REPOSITORY)
    // The build has installed it by now.
    const { unzipSync } = createRequire(import.meta.url)('fflate')
    files = unzipSync(readFileSync(join(folder, 'mau.vsix')))
    writeFiles(folder, files)
    extension = join(folder, 'extension')
  }, 600_000)

  test('holds every file that its manifest names', () => {
    const manifest = readFileSync(join(extension, 'package.json'), 'utf8')
    const named = manifest.match(/(?<=")\.\/[^"]+/g).map((path) => `extension/${path.slice(2)}`)
    expect(named).toHaveLength(4)
    expect(Object.keys(files)).toEqual(expect.arrayContaining(named))
  })

  test('has a server that finds all that it loads late', async () => {
    const root = folderWith(
      {
        'mau.config.ts': `enum Name { Ada = 'Ada' }
export default { variables: { name: Name.Ada }, encoding: 'euc-kr', templates: { paths: ['templates'] } }`,
        'templates/header.html': '<h1>{{ content | upper }}</h1>',
        'data.csv': new Uint8Array([0x61, 0x0a, 0xc7, 0xd1]),
        'post.mau': '',
      },
      tmpdir(),
    )
    const program = join(extension, 'dist/node_modules/@mau-js/language-server/bin/mau-language-server.js')
    const editor = await startEditor(root, { trusted: true }, program)
    onTestFinished(editor.stop)
    const text =
      '---\nlist: [{ a: &x 1 }]\n---\n\n= {name}\n\n<< table:data.csv\n\n[@source, haskell]\n----\nwhere\n----\n'
    await editor.type('post.mau', text)
    const { html, error } = await editor.request('mau/preview', { textDocument: { uri: editor.uriOf('post.mau') } })
    expect([error, editor.logged]).toEqual([undefined, []])
    for (const part of ['>ADA</h1>', '<td>한</td>', '<span class="k">where</span>']) expect(html).toContain(part)

    await editor.type('post.mau', 'Hello {nmae}')
    expect(editor.problems('post.mau')).toEqual(['undefined-variable {nmae}'])
  })

  test('can turn Markdown into Mau', async () => {
    const script =
      "import('@mau-js/cli/internal/markdown').then((it) => console.log(it.markdownToMau('# **Hi**').text))"
    const { stdout } = await run(process.execPath, ['--eval', script], join(extension, 'dist'))
    expect(stdout.trim()).toBe('= *Hi*')
  })
})
