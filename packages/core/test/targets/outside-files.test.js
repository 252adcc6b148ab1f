import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { createMau } from '@mau-js/core'
import { expect, test } from 'vitest'
import { folderWith } from '../../../../test/support/folder.js'

const top = folderWith({
  'out.png': '',
  'out.css': '',
  'site/in.png': '',
  'site/in.css': '',
  'site/.env': '',
  'site/part/a.mau': '',
})
const root = join(top, 'site')
symlinkSync(join(top, 'out.png'), join(root, 'link.png'))

async function rendered(text, target, options) {
  const file = join(root, 'part/a.mau')
  const { output, warnings } = await createMau({ root, ...options }).process(text, { target, file })
  return { output, codes: warnings.map(({ code }) => code) }
}
const isFormula = (output) => /"t":"Math"|\\\(/.test(output)
const isImage = (output) => /"t":"Image"|\\detokenize/.test(output)
const TARGETS = ['tex', 'pandoc']

test.for([
  '\\input{/outside/file}',
  '\\text{\\include{x}}',
  '\\csname input\\endcsname{x}',
  '^^5cinput{x}',
  '\\begin{input}{x}\\end{input}',
  '\\def\\x{input}\\begin\\x{y}',
  '\\InputIfFileExists{x}{}{}',
  '\\includegraphics{/x.png}',
  '\\pdffiledump length 9{x}',
  '\\UseName{input}{x}',
])('the formula %s reaches neither tool', async (formula) => {
  for (const target of TARGETS) {
    const { output, codes } = await rendered(`[math](${formula})`, target)
    expect([isFormula(output), codes]).toEqual([false, ['unprintable-formula']])
  }
})

test.for(TARGETS)("a command of the author's own is a formula in %s, unless safe is on", async (target) => {
  const formulas = [undefined, { safe: true }].map((options) =>
    rendered('[math](x \\in \\R \\setminus \\infty)', target, options),
  )
  expect((await Promise.all(formulas)).map(({ output }) => isFormula(output))).toEqual([true, false])
})

test.for([
  [join(top, 'out.png'), false],
  ['/nowhere/x.png', false],
  ['../../out.png', false],
  ['../out.png', false],
  ['..%2F..%2Fout.png', false],
  ['../link.png', false],
  ['~/x.png', false],
  ['$HOME/x.png', false],
  ['../in.png', true],
  ['made-later.png', true],
  [join(root, 'in.png'), true],
])('the image %s is passed on: %s', async ([uri, passed]) => {
  for (const target of TARGETS) {
    const { output, codes } = await rendered(`<< image:"${uri}"`, target)
    expect([isImage(output), codes]).toEqual([passed, passed ? [] : ['outside-file']])
  }
})

test('Pandoc gets no metadata that names such a file', async () => {
  const front = `css: [../in.css, ${join(top, 'out.css')}]\ncover-image: /nowhere.png\nown: { style: ../.env }\nurl: /about\nprice: $5`
  const { output, codes } = await rendered(`---\n${front}\n---`, 'pandoc')
  const { meta } = JSON.parse(output)
  expect([Object.keys(meta), meta.css.c.length, meta.own.c, codes.length]).toEqual([
    ['css', 'own', 'url', 'price'],
    1,
    {},
    3,
  ])
})

test.for([
  [`<img src="${join(top, 'out.png')}">`, false],
  [`<video poster=file://${join(top, 'out.png')}></video>`, false],
  ['<link rel="stylesheet" href="..&#47;out.css">', false],
  ['<img src="../in.png"><a href="/about">x</a>', true],
])('Pandoc gets the raw HTML %s: %s', async ([html, passed]) => {
  const { output } = await rendered(`[engine=raw]\n----\n${html}\n----`, 'pandoc')
  expect(output.includes('RawBlock')).toBe(passed)
})
