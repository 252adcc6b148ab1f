import { expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { filesIn, mau, read } from './run.js'

test('a format of books needs no config', () => {
  const root = folderWith({ 'book.mau': '<< chapter:a.mau', 'a.mau': '= Water\n\nSee [ref](./a.mau).' })
  expect(mau(root, ['book.mau', '-o', 'book.typ'])).toMatchObject({ status: 0, stderr: '' })
  expect(read(root, 'book.typ')).toMatch(/See .*Chapter 1/)
})

test.for(['a.pdf', 'a.EPUB'])('HTML is not written into %s', (name) => {
  const root = folderWith({ 'a.mau': 'Tea' })
  const { status, stderr } = mau(root, ['a.mau', '-t', 'html', '-o', name])
  expect([status > 0, filesIn(root)]).toEqual([true, ['a.mau']])
  expect(stderr).toContain(`The target "html" does not make a .${name.slice(2).toLowerCase()} file.`)
})
