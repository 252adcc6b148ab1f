import { afterAll, expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { startEditor } from './editor.js'

const HEAD = ':own:1\n\n[name=top]\n= Top\n\n[footnote=note]\n----\nText\n----\n\n'
const editor = await startEditor(
  folderWith({
    'mau.config.js': `export default {
      variables: { site: 'S' },
      aliases: { py: { args: { engine: 'source' }, names: ['flavour'] } },
      templates: { paths: ['templates'] },
      components: { 'include.ctype__chart': './Chart.jsx' },
    }`,
    'templates/macro.name__key.html': 'x',
    'templates/block.aside.html': 'x',
    'guide/install.mau': '[name=linux]\n= On Linux\n\n= Other\n\n[id=box]\nText',
    'guide/@2x, b.svg': '',
    'a.js': '// #region total\n// #endregion\n// #region tax',
    'guide/shot.png': '',
    'guide/.env': '',
  }),
)
afterAll(editor.stop)

async function itemsFor(line) {
  await editor.type('a.mau', HEAD + line.replace('|', ''))
  return editor.ask('completion', 'a.mau', HEAD + line.split('|')[0])
}

test.for([
  ['Hello {', ['own', 'site']],
  ['@if s', ['site']],
  ['A [li', ['link', 'key']],
  ['[', ['@source', '@py', 'link', 'name=']],
  ['[@', ['note', 'py']],
  ['[*', ['aside']],
  ['[@source, ', ['python', 'js']],
  ['[@source, js, ', ['line_numbers=']],
  ['[@py, ', ['flavour=']],
  ['[@py, x, ', ['line_numbers=']],
  ['[@source, js, #', ['live']],
  ['[badge](x, ', ['tip', 'variant=']],
  ['[engine=', ['raw', 'mermaid']],
  ['<< ', ['mau', 'toc', 'chart']],
  ['<< image:a.png, ', ['alt_text=']],
  ['[image](a.png, x, ', ['width=', 'height=']],
])('%s offers %s', async ([line, labels]) => {
  expect((await itemsFor(line)).map(({ label }) => label)).toEqual(expect.arrayContaining(labels))
})

test.for([
  ['<< mau:guide/', ['install.mau']],
  ['<< image:./guide/', ['@2x, b.svg', 'shot.png']],
  ['See *[link](guide/i|, x)*', ['@2x, b.svg', 'install.mau', 'shot.png']],
  ['[link](guide/install.mau#', ['linux', expect.stringMatching(/^other-/), 'box']],
  ['[link](#', ['top']],
  ['[link](x, [header](', ['top']],
  ['😀[footnote](', ['note']],
  ['<< source:a.js, region=', ['total', 'tax']],
  ['[@source, jsx, show=', ['both', 'result']],
  ['[@run, js, chain=pot]\n----\n----\n\n[@run, js, chain=', ['pot']],
  ['`{', []],
  ['[@source]\n----\n{|\n----', []],
  ['Plain text', []],
])('%s offers just %s', async ([line, labels]) => {
  expect((await itemsFor(line)).map(({ label }) => label)).toEqual(labels)
})

test.for([
  ['A [li|]', 'link', 'A [link]($1)'],
  ['A [li|](x)', 'link', 'A [link](x)'],
  ['😀 {ow|}', 'own', '😀 {own}'],
  ['<< image:guide/@', '@2x, b.svg', '<< image:guide/@2x\\, b.svg'],
  ['<< mau:guide/in', 'install.mau', '<< mau:guide/install.mau'],
])('in %s, %s replaces what was typed', async ([line, label, expected]) => {
  const { textEdit } = (await itemsFor(line)).find((item) => item.label === label)
  expect(editor.edited({ changes: { [editor.uriOf('a.mau')]: [textEdit] } })['a.mau']).toBe(HEAD + expected)
})
