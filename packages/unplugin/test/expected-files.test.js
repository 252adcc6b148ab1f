import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { folderWith, writeFiles } from '../../../test/support/folder.js'
import { ExpectedFiles } from '../src/bundlers/expected-files.ts'

test('a folder that appears deep inside a watched one is told of, once', async () => {
  const root = folderWith({ 'templates/blocks/a.html': '' })
  const appeared = []
  const expected = new ExpectedFiles((path) => appeared.push(path))
  onTestFinished(() => expected.close())
  expected.addSubfoldersOf(join(root, 'templates'))
  expected.add(join(root, 'later.mau'))

  writeFiles(root, { 'templates/blocks/new/b.html': '' })
  await expect.poll(() => appeared).toEqual([join(root, 'templates')])
  writeFiles(root, { 'later.mau': '' })
  await expect.poll(() => appeared).toEqual([join(root, 'templates'), join(root, 'later.mau')])
})
