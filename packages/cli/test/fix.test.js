import { chmodSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { mau, read } from './run.js'

test('--fix applies what is certain, in included files too, shows it, and reports the rest', () => {
  const cwd = folderWith({ 'a.mau': '- **a**\n- b\n\n~5 to ~10\n\n<< mau:b.txt\n', 'b.txt': '## B\n' })
  const { status, stdout, stderr } = mau(cwd, ['check', '--fix', 'a.mau'])
  expect([read(cwd, 'a.mau'), read(cwd, 'b.txt')]).toEqual(['* *a*\n* b\n\n~5 to ~10\n\n<< mau:b.txt\n', '== B\n'])
  expect(stdout).toContain('--- a/b.txt\n+++ b/b.txt\n@@ -1,1 +1,1 @@\n-## B\n+== B\n')
  expect(stderr).toMatch(/^Fixed 3 problems in 2 files\.\na\.mau:4:1 .*0 errors and 1 warning in 1 file\.\n$/s)
  expect(status).toBe(1)
})

test('a file keeps its encoding, its mark and its line ends', () => {
  const savers = {
    'marked.mau': (text) => Buffer.from(`\ufeff${text}`.replaceAll('\n', '\r\n')),
    'little.mau': (text) => Buffer.from(`\ufeff${text}`.replaceAll('\n', '\r\n'), 'utf16le'),
    'big.mau': (text) => Buffer.from(text, 'utf16le').swap16(),
    'legacy.mau': (text) => Buffer.from(text.replaceAll('\n', '\r'), 'latin1'),
  }
  const saved = (text) => Object.fromEntries(Object.entries(savers).map(([name, save]) => [name, save(text)]))
  const cwd = folderWith(saved('**é** café\n\n> Olé\n'))
  mau(cwd, ['check', '--fix', '.', '--encoding', 'latin1'])
  const now = Object.keys(savers).map((name) => [name, readFileSync(join(cwd, name))])
  expect(Object.fromEntries(now)).toEqual(saved('*é* café\n\n[*quote]\n----\nOlé\n----\n'))
})

test('a fix that would bring an error is taken back', () => {
  const text = 'a | b\n--|--\n1 | 2 | 3\n'
  const cwd = folderWith({ 'a.mau': text })
  const { stderr } = mau(cwd, ['check', '--fix', 'a.mau'])
  expect(read(cwd, 'a.mau')).toBe(text)
  expect(stderr).toContain('a.mau is left as it is, since its fixes would bring new errors.')
})

test('levels come from the config and from -W, and a raised warning stops the output', () => {
  const config = 'warnings:\n  dead-link: error\n  lost-text: off\n'
  const cwd = folderWith({ 'a.mau': 'a_b_c [link](b.mau)', 'mau.config.yaml': config })
  const found = JSON.parse(mau(cwd, ['check', '--json', 'a.mau']).stdout)
  expect(found.map(({ severity, code }) => [severity, code])).toEqual([['error', 'dead-link']])
  expect(mau(cwd, ['a.mau', '-o', '-'])).toMatchObject({ status: 1, stdout: '' })
  expect(mau(cwd, ['check', 'a.mau', '-W', 'dead-link=off']).status).toBe(0)
})

test('a file that cannot be fixed says why, and does not stop the others', () => {
  const files = {
    'a.mau': '**a**\n',
    'b.mau': '**b**\n',
    'c.mau': '[source, python]\n----\nRoom.from_dict(init_dict)\n----\n',
    'd.mau': Buffer.from('**é**\n', 'latin1'),
    'e.mau': '**e**\n\n> .NET is a platform\n',
  }
  const cwd = folderWith(files)
  chmodSync(join(cwd, 'b.mau'), 0o444)
  expect(mau(cwd, ['check', '.']).stderr).toContain('To fix 2 of them, add --fix.')
  const { stdout, stderr } = mau(cwd, ['check', '--fix', '.'])
  expect(stdout.match(/^\+.*/gm)).toEqual(['+++ b/a.mau', '+*a*', '+++ b/e.mau', '+*e*'])
  for (const name of ['b.mau', 'c.mau', 'd.mau'])
    expect(readFileSync(join(cwd, name))).toEqual(Buffer.from(files[name]))
  expect(stderr).toMatch(/read-only.*c\.mau is left as it is.*Mau 3 or 4.*guess at its encoding/s)
  expect(stderr).toContain('e.mau:3:1 is left as it is, since its fix would take words off the page.')
})
