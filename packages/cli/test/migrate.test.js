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
