import { chmodSync } from 'node:fs'
import { expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { exampleIn } from '../../../test/support/manual.js'
import { filesIn, mau, read } from './run.js'

const example = (name) => exampleIn('markdown', name)
const HEAVY = { tags: 'heavy' }

test("the manual's site", HEAVY, () => {
  const cwd = folderWith({ 'docs/start.md': example('docs/start.md'), 'docs/options.md': '## Base URL' })
  const { status, stderr } = mau(cwd, example('commands').trim().split(' ').slice(1))
  expect([status, stderr, read(cwd, 'docs/start.mau')]).toEqual([0, example('summary'), example('docs/start.mau')])
  expect(read(cwd, 'docs/start.md')).toBe(example('docs/start.md'))
})

test("the manual's ids, from standard input", HEAVY, () => {
  expect(mau(folderWith({}), ['import', '--from', 'vitepress'], example('ids.md')).stdout).toBe(example('ids.mau'))
})

test('under -o, links lead to the new files, and what the pages use is copied', HEAVY, () => {
  const cwd = folderWith({
    'site/.vitepress/config.js': '',
    'site/guide/a.md':
      '[1](/guide/b#x-y) [2](./b.html) [3](../) [4](</guide/c d.md>) [5](/blog/) ![6](a.png)\n\n<<< @/a.js',
    'site/guide/b.md': '# x.y',
    'site/guide/c d.md': '',
    'site/index.md': '',
    'site/guide/a.png': 'png',
    'site/a.js': 'a()',
    'site/unused.txt': '',
  })
  const { status, stderr } = mau(cwd, ['import', 'site', '-o', 'new'])
  expect([status, stderr.split('\n')[0]]).toEqual([
    0,
    '4 files imported from VitePress, with 0 warnings. 2 other files copied.',
  ])
  expect(stderr).toContain("links: { folder: './new', prefix: '/', suffix: '.html' },")
  expect(filesIn(`${cwd}/new`)).toEqual([
    'a.js',
    'guide/a.mau',
    'guide/a.png',
    'guide/b.mau',
    'guide/c d.mau',
    'index.mau',
  ])
  expect(read(cwd, 'new/guide/a.mau')).toBe(
    '[link](./b.mau#x-y, 1) [link](./b.mau, 2) [link](../index.mau, 3) [link](./c%20d.mau, 4) [link](/blog/, 5) [image](a.png, 6)\n\n<< source:../a.js\n',
  )
})

test('a link finds a Docusaurus page by its slug, its id, or its name without a number', HEAVY, () => {
  const cwd = folderWith({
    'docusaurus.config.js': '',
    'docs/01-a/02-b.md': '[1](./first) [2](/docs/a/b) [3](/docs/other/) [4](../e)',
    'docs/01-a/c.md': '---\nid: first\n---\n',
    'docs/01-a/d.md': '---\nslug: /other\n---\n',
    'docs/03-e/index.md': '',
  })
  expect(mau(cwd, ['import', 'docs']).status).toBe(0)
  expect(read(cwd, 'docs/01-a/02-b.mau')).toBe(
    '[link](./c.mau, 1) [link](./02-b.mau, 2) [link](./d.mau, 3) [link](../03-e/index.mau, 4)\n',
  )
})

test('a file is written over only with --force, and a source never', HEAVY, () => {
  const cwd = folderWith({ 'a.md': 'New', 'a.mau': 'Mine', 'b.md': 'B' })
  const refused = mau(cwd, ['import', '.'])
  expect([refused.status, read(cwd, 'a.mau'), read(cwd, 'b.mau')]).toEqual([1, 'Mine', 'B\n'])
  expect(refused.stderr).toContain('"a.mau" is there already.')
  expect([mau(cwd, ['import', '.', '--force']).status, read(cwd, 'a.mau')]).toEqual([0, 'New\n'])
  expect([mau(cwd, ['import', 'a.md', '-o', 'a.md', '--force']).status, read(cwd, 'a.md')]).toEqual([1, 'New'])
})

test('a bad file does not stop the others, however they are saved', HEAVY, () => {
  const text = '# Café\r\n'
  const cwd = folderWith({
    'a.md': Buffer.from([0x89, 0x50, 0, 0, 1, 2, 0, 3]),
    'b.md': '---\ntitle: [\n---\nB',
    'c.md': Buffer.from(`\ufeff${text}`, 'utf16le'),
    'c.mdx': 'Twin',
    'd.md': `\ufeff${text}`,
    'e.md': Buffer.from(text, 'latin1'),
    'f.md': '[gone](./e.md#no)',
  })
  const { status, stderr } = mau(cwd, ['import', '.'])
  expect([status, ...['c', 'd', 'e'].map((name) => read(cwd, `${name}.mau`))]).toEqual([
    1,
    '= Café\n',
    '= Café\n',
    '= Café\n',
  ])
  expect(stderr.match(/^\S+(?=:\d+:\d+ {2}(?:error|warning))/gm)).toEqual(['a.md', 'e.md', 'b.md', 'c.mdx', 'f.mau'])
  expect(stderr).toContain(
    "5 files imported from GitHub's Markdown, with 2 warnings. 1 did not pass the check. 2 files not imported.",
  )
})

test('--force replaces no read-only file, and none on a guess at the encoding', () => {
  const cwd = folderWith({ 'a.md': 'New', 'a.mau': 'Old', 'b.md': Buffer.from('Café', 'latin1'), 'b.mau': 'Old' })
  chmodSync(`${cwd}/a.mau`, 0o444)
  const { status, stderr } = mau(cwd, ['import', '.', '--force'])
  expect([status, read(cwd, 'a.mau'), read(cwd, 'b.mau')]).toEqual([1, 'Old', 'Old'])
  expect(stderr).toMatch(/read-only.*not rewritten on a guess/s)
})
