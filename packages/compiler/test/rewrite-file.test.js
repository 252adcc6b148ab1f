import { spawnSync } from 'node:child_process'
import { chmodSync, chownSync, linkSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { rewriteFile } from '@mau-js/compiler'
import { expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'

const fileWith = (content) => join(folderWith({ 'a.mau': content }), 'a.mau')
const onUnix = test.skipIf(process.platform === 'win32')
const DA = Buffer.from([0xc4, 0xe0])

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['a mark and CRLF', (text) => Buffer.from(`\ufeff${text}`.replaceAll('\n', '\r\n'))],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`.replaceAll('\n', '\r\n'), 'utf16le')],
  ['big-endian UTF-16', (text) => Buffer.from(text, 'utf16le').swap16()],
  ['Latin-1 and CR', (text) => Buffer.from(text.replaceAll('\n', '\r'), 'latin1')],
])('a file stays in %s', (_, save) => {
  const [from, to] = ['café\nold and long\n', 'café\nnew\né\n']
  const file = fileWith(save(from))
  rewriteFile(file, { from, to, encoding: 'latin1' })
  expect(readFileSync(file)).toEqual(save(to))
})

test('where line ends are mixed, each line keeps its own', () => {
  const from = 'a\r\n\nold\r\nb\n\r\nc\r\nd'
  const file = fileWith(from)
  const after = 'a\r\n\n1\r\n\r\n2\r\nb\n\r\nd'
  expect(rewriteFile(file, { from, to: 'a\n\n1\n\n2\nb\n\nd' })).toEqual({ before: from, after })
  expect(readFileSync(file, 'utf8')).toBe(after)
})

onUnix('a file keeps its mode, its owner and its links', () => {
  const file = fileWith('old')
  chmodSync(file, 0o640)
  if (process.getuid() === 0) chownSync(file, 1234, 1234)
  linkSync(file, `${file}.hard`)
  symlinkSync(file, `${file}.soft`)
  const { mode, uid, gid } = statSync(file)
  rewriteFile(`${file}.soft`, { from: 'old', to: 'new' })
  expect(statSync(file)).toMatchObject({ mode, uid, gid })
  expect([readFileSync(`${file}.hard`, 'utf8'), lstatSync(`${file}.soft`).isSymbolicLink()]).toEqual(['new', true])
})

test.each([
  ['has changed', Buffer.from('newer'), { from: 'old' }, /changed since it was read/],
  ['has a bad byte', Buffer.from([...Buffer.from('é\nab'), 0xff]), {}, /a\.mau:2:3 .*not UTF-8/],
  ['is in an unnamed encoding', DA, { from: 'Äà' }, /name its encoding/],
  [
    'cannot hold the text',
    DA,
    { from: 'Да', to: 'Да ☕', encoding: 'windows-1251' },
    /cannot be saved in its encoding/,
  ],
  ['is read-only', Buffer.from('old'), { from: 'old', mode: 0o444 }, /read-only/],
])('a file that %s is left alone', (_, bytes, { mode, ...rewrite }, message) => {
  const file = fileWith(bytes)
  if (mode) chmodSync(file, mode)
  const stack = expect.stringMatching(message)
  expect(() => rewriteFile(file, { from: '', to: 'new', ...rewrite })).toThrow(expect.objectContaining({ stack }))
  expect(readFileSync(file)).toEqual(bytes)
})

test('a dry run writes nothing', () => {
  const file = fileWith('a\r\n')
  expect(rewriteFile(file, { from: 'a\n', to: 'b\n', dryRun: true }).after).toBe('b\r\n')
  expect(readFileSync(file, 'utf8')).toBe('a\r\n')
})

onUnix('a write that runs out of room leaves the old content', () => {
  const file = fileWith('old')
  const script = `import { rewriteFile } from '@mau-js/compiler'
    rewriteFile(process.argv[1], { from: 'old', to: 'x'.repeat(9000) })`
  const limited = ['-c', 'ulimit -f 2; exec "$0" --input-type=module -e "$1" "$2"', process.execPath, script, file]
  expect(spawnSync('sh', limited, { cwd: import.meta.dirname, encoding: 'utf8' }).stderr).toContain('file too large')
  expect(readFileSync(file, 'utf8')).toBe('old')
})
