import { afterAll, expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { exampleIn } from '../../../test/support/manual.js'
import { startEditor } from '../../language-server/test/editor.js'

const editor = await startEditor(
  folderWith({
    'mau.config.js': exampleIn('books', 'mau.config.js'),
    'book.mau': '---\nbibliography: refs.bib\n---\n<< chapter:a.mau\n<< chapter:b.mau',
    'a.mau': '= Water\n\n[@table, name=times]\n----\na | b\n----\n\n[name=heat]\n== Heat',
    'b.mau': '[ref](times) [ref](heat) [ref](./a.mau) [cite](lu)',
    'refs.bib': '% Books\n@book{lu, title = {Tea}}',
  }),
)
afterAll(editor.stop)

test.for([
  ['(ti', 'a.mau:3 times'],
  ['(he', 'a.mau:8 heat'],
  ['(./a', 'a.mau:1'],
  ['(l', 'refs.bib:2 @book{lu, title = {Tea}}'],
])('the definition after %s', async ([after, place]) => {
  expect(editor.places(await editor.ask('definition', 'b.mau', after))).toEqual([place])
})

test.for([
  ['[ref](', ['Water', 'heat', 'times']],
  ['[cite](', ['lu']],
])('completion after %s', async ([after, labels]) => {
  const found = await editor.ask('completion', 'b.mau', after)
  expect((found.items ?? found).map(({ label }) => label)).toEqual(expect.arrayContaining(labels))
})

test("a table's name is renamed in every page", async () => {
  expect(editor.edited(await editor.ask('rename', 'b.mau', '(ti', { newName: 'cups' }))).toEqual({
    'a.mau': expect.stringContaining('[@table, name=cups]'),
    'b.mau': '[ref](cups) [ref](heat) [ref](./a.mau) [cite](lu)',
  })
})

test('the list of chapters follows a file that is moved', async () => {
  const files = [{ oldUri: editor.uriOf('a.mau'), newUri: editor.uriOf('c.mau') }]
  expect(editor.edited(await editor.request('workspace/willRenameFiles', { files }))).toEqual({
    'book.mau': expect.stringContaining('<< chapter:c.mau'),
    'b.mau': expect.stringContaining('[ref](./c.mau)'),
  })
})
