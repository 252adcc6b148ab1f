import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { writeFiles } from '../../../test/support/folder.js'
import { editorWith } from './project.js'

const WHOLE = { range: { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } } }

test('every error and warning of unsaved text has its exact range, also after an emoji and with CRLF', async () => {
  const editor = await editorWith({ 'a.mau': 'Saved' })
  await editor.type('a.mau', '😀 {a} é {b}\r\n\r\n😀[link](./no.mau, x)\r\n\r\n<< mau:none.mau')
  expect(editor.problems('a.mau')).toEqual([
    'undefined-variable {a}',
    'undefined-variable {b}',
    'dead-link [link](./no.mau, x)',
    'missing-file << mau:none.mau',
  ])
  await editor.type('a.mau', 'Fixed')
  expect(editor.problems('a.mau')).toEqual([])
  await editor.type('untitled:Untitled-1', '{c}')
  expect(editor.problems('untitled:Untitled-1')).toEqual(['undefined-variable {c}'])
})

test("an included file is checked with its document's variables, and its errors show in both", async () => {
  const editor = await editorWith({ 'book.mau': ':who:me\n\n<< mau:parts/one.mau', 'parts/one.mau': '{who} {what}' })
  await editor.type('book.mau')
  await expect.poll(() => editor.problems('parts/one.mau')).toEqual(['undefined-variable {what}'])
  expect(editor.problems('book.mau')).toEqual(['undefined-variable << mau:parts/one.mau'])

  await editor.type('parts/one.mau', '{who}')
  await expect.poll(() => [editor.problems('book.mau'), editor.problems('parts/one.mau')]).toEqual([[], []])
  await editor.type('book.mau', '<< mau:parts/one.mau')
  await expect.poll(() => editor.problems('parts/one.mau')).toEqual(['undefined-variable {who}'])

  // What is saved counts again.
  await editor.close('book.mau')
  await expect.poll(() => [editor.problems('book.mau'), editor.problems('parts/one.mau')]).toEqual([[], []])
})

test('a link follows the unsaved headers of its page, and a file that appears', async () => {
  const editor = await editorWith({ 'a.mau': '[link](b.mau#one, x) [image](c.svg)', 'b.mau': '[name=one]\n= One' })
  await editor.type('a.mau')
  await editor.type('b.mau', '[name=two]\n= One')
  await expect
    .poll(() => editor.problems('a.mau'))
    .toEqual(['dead-link [link](b.mau#one, x)', 'missing-image [image](c.svg)'])
  writeFiles(editor.root, { 'c.svg': '' })
  editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: editor.uriOf('c.svg'), type: 1 }] })
  await expect.poll(() => editor.problems('a.mau')).toEqual(['dead-link [link](b.mau#one, x)'])
})

test('each file has the config of its own project, and a broken one is a diagnostic', async () => {
  const editor = await editorWith({
    'one/mau.config.js': 'process.stdout.write("noise")\nexport default { variables: { a: 1 } }',
    'two/mau.config.js': 'export default {\n  tocDepth: "x" }',
    'one/docs/p.mau': '{a} {b}',
    'two/p.mau': '{b}',
  })
  await editor.type('one/docs/p.mau')
  await editor.type('two/p.mau')
  expect(editor.problems('one/docs/p.mau')).toEqual(['undefined-variable {b}'])
  expect(editor.problems('two/p.mau')).toEqual(['bad-option {b}', 'undefined-variable {b}'])
  await expect.poll(() => editor.problems('two/mau.config.js')).toEqual(['bad-option tocDepth'])

  writeFiles(editor.root, { 'two/mau.config.js': 'export default { variables: { b: 1 } }' })
  await editor.type('two/p.mau')
  await expect.poll(() => [editor.problems('two/p.mau'), editor.problems('two/mau.config.js')]).toEqual([[], []])
})

test('no block is run, and no file is written', async () => {
  const touch = "require('fs').writeFileSync('ran', '')"
  const editor = await editorWith({
    'mau.config.cjs': `module.exports = { run: { commands: { js: ['node'] } }, engines: { own: () => String(${touch}) } }`,
    'a.mau': `[@run, js]\n----\n${touch}\n----\n\n[engine=own]\n----\nx\n----\n\n[@source, lua]\n----\nprint(1)\n----`,
  })
  await editor.type('a.mau')
  expect([editor.problems('a.mau'), readdirSync(editor.root).sort()]).toEqual([
    [],
    ['a.mau', 'mau.config.cjs', 'package.json'],
  ])
})

test.for([true, false])('the code of a project runs only if the editor trusts it: %s', async (trusted) => {
  const config = "require('fs').writeFileSync(__dirname + '/ran', ''); module.exports = {}"
  const editor = await editorWith({ 'mau.config.cjs': config, 'a.mau': '{a}' }, { trusted })
  await editor.type('a.mau')
  expect([editor.problems('a.mau'), existsSync(join(editor.root, 'ran'))]).toEqual([
    ['undefined-variable {a}'],
    trusted,
  ])
})

test('hints are quick fixes', async () => {
  const text = ':title:T\n\n{titel} [link](./othr.mau, x) [link](other.mau#instal, x)'
  const editor = await editorWith({ 'a.mau': text, 'other.mau': '[name=install]\n= I' })
  await editor.type('a.mau')
  const actions = await editor.ask('codeAction', 'a.mau', '', { ...WHOLE, context: { diagnostics: [] } })
  expect(actions.map(({ title, edit }) => [title, editor.edited(edit)['a.mau']])).toEqual([
    ['Change to "title"', text.replace('titel', 'title')],
    ['Change to "./other.mau"', text.replace('othr', 'other')],
    ['Change to "install"', text.replace('#instal', '#install')],
  ])
})
