import { afterAll, expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { startEditor } from './editor.js'

const FILES = {
  'mau.config.js': "export default { variables: { site: 'S' }, templates: { paths: ['t'] } }",
  't/macro.name__key.html': 'x',
  'book.mau': `---
author:
  name: Ada
---
:who:first
:who:{author.name}!

[name=start]
= Start

{who} of {site}[footnote](n) \`{who}\` {{who}} [key](x)

<< mau:parts/one.mau, call:size=big

@if who==nobody
{who} [header](deep)

[@source, mau]
----
{who} [footnote](n)
----

[footnote=n]
----
The note.
----

= End`,
  'parts/one.mau': '[name=deep]\n== Deep\n\n{who} {size} [header](start) [image](../img/a.png) [link](other.mau, x)',
  'other.mau':
    ':who:other\n\n{who} [link](./book.mau#deep, x) [link](/book.mau#end-cebf, x) [link](https://example.com/a, x)\n\n[name=deep]\n= Mine\n\n[link](#deep, x)',
  'img/a.png': '',
}
const editor = await startEditor(folderWith(FILES))
afterAll(editor.stop)

const hoverOf = async (...at) => (await editor.ask('hover', ...at))?.contents.value
const changed = (edit) =>
  Object.entries(editor.edited(edit)).flatMap(([name, text]) =>
    text.split('\n').flatMap((line, index) => (line === FILES[name].split('\n')[index] ? [] : `${name}: ${line}`)),
  )

test.for([
  ['book.mau', '\n{wh', '```text\nAda!\n```\n\nSet at `book.mau:6`.'],
  ['parts/one.mau', '{si', '```text\nbig\n```\n\nSet at `../book.mau:13`.'],
  ['book.mau', '{author.n', '```text\nAda\n```\n\nSet at `book.mau:3`.'],
  ['book.mau', '{si', '```text\nS\n```\n\nSet by the config, or by a file of variables.'],
  ['book.mau', '[footnote](', '```mau\nThe note.\n```\n\n`book.mau:23`'],
  ['other.mau', '#de', '```mau\nDeep\n```\n\n`parts/one.mau:1`'],
  [
    'parts/one.mau',
    '[ima',
    '```mau\n[image](uri, alt_text, width, height)\n```\n\nAn image within the line.\n\n- `uri`: Its file or URL.\n- `alt_text`: What a screen reader says.\n- `width`: In pixels, or with a unit.\n- `height`: In pixels, or with a unit.',
  ],
  ['book.mau', '[ke', 'Rendered by the template `macro.name__key`.'],
  ['book.mau', '`{wh', undefined],
])('hover in %s after %s', async ([name, after, text]) => {
  expect(await hoverOf(name, after)).toBe(text)
})

test.for([
  ['parts/one.mau', '{wh', ['book.mau:6 who']],
  ['parts/one.mau', '[header](st', ['book.mau:8 start']],
  ['book.mau', '[footnote](', ['book.mau:23 n']],
  ['book.mau', '<< mau:pa', ['parts/one.mau:1']],
  ['book.mau', '[ke', ['t/macro.name__key.html:1']],
  ['other.mau', '#end', ['book.mau:28 = End']],
])('the definition in %s after %s', async ([name, after, places]) => {
  expect(editor.places(await editor.ask('definition', name, after))).toEqual(places)
})

test('references cross includes and links, and leave out a namesake', async () => {
  const found = await editor.ask('references', 'parts/one.mau', '== De', { context: { includeDeclaration: false } })
  expect(editor.places(found)).toEqual(['book.mau:16 deep', 'other.mau:3 deep'])
})

test.for([
  [
    ['parts/one.mau', '{wh'],
    [
      'parts/one.mau: {new} {size} [header](start) [image](../img/a.png) [link](other.mau, x)',
      'book.mau: :new:first',
      'book.mau: :new:{author.name}!',
      'book.mau: {new} of {site}[footnote](n) `{who}` {{who}} [key](x)',
      'book.mau: @if new==nobody',
      'book.mau: {new} [header](deep)',
    ],
  ],
  [
    ['book.mau', 'auth'],
    ['book.mau: new:', 'book.mau: :who:{new.name}!'],
  ],
  [
    ['book.mau', '[footnote=n'],
    ['book.mau: {who} of {site}[footnote](new) `{who}` {{who}} [key](x)', 'book.mau: [footnote=new]'],
  ],
  [
    ['other.mau', 'book.mau#de'],
    [
      'book.mau: {who} [header](new)',
      'parts/one.mau: [name=new]',
      'other.mau: {who} [link](./book.mau#new, x) [link](/book.mau#end-cebf, x) [link](https://example.com/a, x)',
    ],
  ],
])('renaming at %s', async ([at, lines]) => {
  expect(changed(await editor.ask('rename', ...at, { newName: 'new' }))).toEqual(lines)
})

test.for([
  ['{si', 'x', 'is not defined in a document'],
  ['[name=st', 'deep', 'There is a header "deep" already.'],
  ['[name=st', 'a, b', 'cannot be the name of a header'],
  ['{author.n', 'x', 'stands under "author"'],
])('renaming after %s to %s is refused', async ([after, newName, reason]) => {
  await expect(editor.ask('rename', 'book.mau', after, { newName })).rejects.toThrow(reason)
})

test.for([
  [
    ['parts', 'a/b'],
    [
      'book.mau: << mau:a/b/one.mau, call:size=big',
      'parts/one.mau: {who} {size} [header](start) [image](../../img/a.png) [link](other.mau, x)',
    ],
  ],
  [
    ['book.mau', 'x/my, book.mau'],
    [
      'book.mau: << mau:../parts/one.mau, call:size=big',
      'other.mau: {who} [link](./x/my\\, book.mau#deep, x) [link](/x/my\\, book.mau#end-cebf, x) [link](https://example.com/a, x)',
    ],
  ],
])('moving %s keeps the paths right', async ([[from, to], lines]) => {
  const files = [{ oldUri: editor.uriOf(from), newUri: editor.uriOf(to) }]
  expect(changed(await editor.request('workspace/willRenameFiles', { files }))).toEqual(lines)
})

test('the outline, the folds, the links and the symbols', async () => {
  const spans = (symbols) =>
    symbols.map(({ name, range, children }) => [name, range.start.line, range.end.line, ...spans(children)])
  await editor.type('new.mau', '= A\n\n== B\n\n////\n= No\n////\n\n[name=c]\n= C\n\n----\nunclosed')
  expect(spans(await editor.ask('documentSymbol', 'new.mau'))).toEqual([
    ['A', 0, 6, ['B', 2, 6]],
    ['C', 8, 12],
  ])
  expect((await editor.ask('foldingRange', 'new.mau')).map(Object.values)).toEqual([
    [0, 6],
    [2, 6],
    [4, 6, 'comment'],
    [9, 12],
    [11, 12],
  ])
  expect((await editor.ask('documentLink', 'other.mau')).map(({ target }) => editor.nameOf(target))).toEqual([
    'book.mau',
    'book.mau',
    'https://example.com/a',
  ])
  const symbols = await editor.request('workspace/symbol', { query: 'dep' })
  expect(editor.places(symbols.map(({ location }) => location))).toEqual(['parts/one.mau:2 == Deep'])
})
