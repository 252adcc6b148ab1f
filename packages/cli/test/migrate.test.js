import { chmodSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { applyPatch } from 'diff'
import { expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { mau, read } from './run.js'

const OLD = '// Kept\r\n[*source, python]\r\n----\r\nx = 1\r\n----\r\n\r\n::toc:\r\n'
const migrate = (cwd, ...args) => mau(cwd, ['migrate', '--dialect', '4', ...args])

test('it shows a diff, which is what --write then does, once', () => {
  const cwd = folderWith({ 'a.mau': OLD })
  const before = mau(cwd, ['a.mau', '--dialect', '4', '-o', '-'])
  const shown = migrate(cwd, '.')
  expect([shown.status, shown.stderr, read(cwd, 'a.mau')]).toEqual([
    0,
    '1 file would change. To change them, add --write.\n',
    OLD,
  ])

  expect(migrate(cwd, '.', '--write')).toEqual({ status: 0, stdout: '', stderr: '1 file rewritten.\n' })
  expect(read(cwd, 'a.mau')).toBe(applyPatch(OLD, shown.stdout))
  expect(mau(cwd, ['a.mau', '-o', '-'])).toEqual(before)
  expect(migrate(cwd, '.', '--write').stderr).toBe('0 files rewritten.\n')
})

test('a file that cannot be read is left alone, and the others are not', () => {
  const cwd = folderWith({ 'a.mau': '{nothing}\n\n::toc:', 'b.mau': OLD })
  const { status, stderr } = migrate(cwd, '.', '--write')
  expect([status, stderr.split('\n').at(-2), read(cwd, 'a.mau')]).toEqual([
    1,
    '1 file rewritten, 1 left alone.',
    '{nothing}\n\n::toc:',
  ])
})

test('it does not guess the version', () => {
  const { status, stderr } = mau(folderWith({ 'a.mau': OLD }), ['migrate', 'a.mau'])
  expect([status, stderr]).toEqual([2, expect.stringContaining('Add --dialect 3 or --dialect 4')])
})

test('an encoding is never guessed, and one that is named is kept', () => {
  const russian = (rest) => Buffer.concat([Buffer.from([0xc4, 0xe0]), Buffer.from(rest)])
  const files = { 'a.mau': Buffer.from([...Buffer.from('Café '), 0xff, ...Buffer.from('\n\n::toc:\n')]) }
  const cwd = folderWith({ ...files, 'b.mau': russian('\n\n::toc:\n') })
  const { status, stderr } = migrate(cwd, '.', '--write')
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^a\.mau:1:6 .*b\.mau:1:1 .*0 files rewritten, 2 left/s)])
  expect(readFileSync(join(cwd, 'a.mau'))).toEqual(files['a.mau'])
  migrate(cwd, 'b.mau', '--write', '--encoding', 'windows-1251')
  expect(readFileSync(join(cwd, 'b.mau'))).toEqual(russian('\n\n<< toc\n'))
})

test('a read-only file holds back the document that it is a part of, and no other', () => {
  const cwd = folderWith({ 'a.mau': '::#include:b.mau\n', 'b.mau': OLD, 'c.mau': OLD })
  chmodSync(join(cwd, 'b.mau'), 0o444)
  expect(migrate(cwd, '.', '--write').stderr).toMatch(/read-only.*1 file rewritten, 2 left alone/s)
  expect([read(cwd, 'a.mau'), read(cwd, 'b.mau')]).toEqual(['::#include:b.mau\n', OLD])
})

test.each([
  ['in another version', '<< toc\n\n::toc:\n', /syntax of Mau 5.*left as it is/s],
  ['short of two fences', '[*source]\n----\na\n\n[*source]\n----\nb\n\n::toc:\n', /does not start another/],
])('a file that seems to be %s is left alone', (_, text, message) => {
  const cwd = folderWith({ 'a.mau': text })
  const { status, stderr } = migrate(cwd, '.', '--write')
  expect([status, stderr, read(cwd, 'a.mau')]).toEqual([1, expect.stringMatching(message), text])
})
