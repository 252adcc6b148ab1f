import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { filesIn, mau, read } from './run.js'

test('a format of books needs no config, and the book may lie outside the working directory', () => {
  const root = folderWith({
    'tea/book.mau': '<< chapter:*.mau',
    'tea/a.mau': '[name=w]\n= Water',
    'tea/b.mau': 'See [ref](w).',
    'out/x': '',
  })
  expect(mau(join(root, 'out'), ['../tea/book.mau', '-o', 'book.typ']).stderr).toBe('')
  expect(read(root, 'out/book.typ')).toMatch(/See .*Chapter 1/)
})

test.for(['a.pdf', 'a.EPUB'])('HTML is not written into %s', (name) => {
  const root = folderWith({ 'a.mau': 'Tea' })
  const { status, stderr } = mau(root, ['a.mau', '-t', 'html', '-o', name])
  expect([status > 0, filesIn(root)]).toEqual([true, ['a.mau']])
  expect(stderr).toContain(`The target "html" does not make a .${name.slice(2).toLowerCase()} file.`)
})
