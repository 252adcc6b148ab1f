import { expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { filesIn, mau } from './run.js'

function check(files, ...args) {
  const cwd = folderWith(files)
  const { status, stdout, stderr } = mau(cwd, ['check', '--json', ...args])
  expect([filesIn(cwd), stderr]).toEqual([Object.keys(files).sort(), ''])
  return [status, JSON.parse(stdout).map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`)]
}

test('sound documents pass', () => {
  const cwd = folderWith({ 'a.mau': '[link](b.mau#x, b)', 'b.mau': '[name=x]\n= X' })
  expect(mau(cwd, ['check', '.'])).toEqual({ status: 0, stdout: '', stderr: '0 errors and 0 warnings in 2 files.\n' })
})

test('every error in every file is listed', () => {
  const files = {
    'a.mau': '{one} {two}\n\n[footnote](none) [header](none)\n\n<< raw:none.txt\n\n[link](gone.mau)',
    'b.mau': '----',
    'c.mau': '[link](d.mau#none) [image](none.png)',
    'd.mau': 'Fine.',
  }
  expect(check(files, '.')).toEqual([
    1,
    [
      'a.mau:1:1 undefined-variable',
      'a.mau:1:7 undefined-variable',
      'a.mau:3:1 undefined-footnote',
      'a.mau:3:18 undefined-header',
      'a.mau:5:1 missing-file',
      'a.mau:7:1 dead-link',
      'b.mau:1:1 unclosed-block',
      'c.mau:1:1 dead-link',
      'c.mau:1:20 missing-image',
    ],
  ])
})

test('files are listed in the order given, however many and however slow', () => {
  const names = Array.from({ length: 120 }, (_, index) => `${120 - index}.mau`)
  const slow = `\n\n[@source, python]\n----\n${'pass\n'.repeat(20_000)}----`
  const files = Object.fromEntries(names.map((name, index) => [name, `[own](x)${index % 7 === 0 ? slow : ''}`]))
  expect(check(files, ...names)).toEqual([1, names.map((name) => `${name}:1:1 unrendered-macro`)])
})

test('an error in a file that two documents include is listed once', () => {
  const files = { 'a.mau': '<< mau:_p.mau', 'b.mau': '<< mau:_p.mau', '_p.mau': '[own](x)' }
  expect(check(files, '.')).toEqual([1, ['_p.mau:1:1 unrendered-macro']])
})

test('an error in the config is in the JSON too', () => {
  expect(check({ 'a.mau': 'a', 'mau.config.yaml': 'a: [' }, 'a.mau')).toEqual([
    1,
    [expect.stringMatching(/^mau\.config\.yaml:1:/)],
  ])
})

test('a document may include what the plugins let it: its package and its workspace', () => {
  const root = folderWith({
    'outside.mau': 'No',
    'all/package.json': '{ "workspaces": ["site"] }',
    'all/part.mau': 'Yes',
    'all/site/package.json': '{}',
    'all/site/a.mau': '<< mau:../part.mau',
    'all/site/b.mau': '<< mau:../../outside.mau',
  })
  const found = JSON.parse(mau(`${root}/all/site`, ['check', '--json', '.']).stdout)
  expect(found.map(({ file, code }) => [file, code])).toEqual([['b.mau', 'outside-root']])
})
