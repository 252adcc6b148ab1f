import { join } from 'node:path'
import { createMau } from '@mau-js/core'
import { expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'

const placeOf = ({ code, line, column, message }) => `${code} ${line}:${column} ${message}`
const errorOf = (text, files = {}) =>
  createMau({ root: folderWith(files) })
    .process(text)
    .then(() => 'no error', placeOf)

test.for([
  ['euc-kr', '8c63 b9e6 b0a2', '똠방각'],
  ['big5', '8740 8862 a4a4', '䏰Ê̄中'],
  ['iso-2022-jp', '1b2442 467c 4b5c 1b2842 21', '日本!'],
  ['shift_jis', '93fa 967b 8740', '日本①'],
  ['iso-8859-16', 'aa ba', 'Șș'],
])('%s is read as the WHATWG standard says', async ([encoding, hex, text]) => {
  const { output, warnings } = await createMau({ encoding }).process(Buffer.from(hex.replaceAll(' ', ''), 'hex'))
  expect([output, warnings]).toEqual([`<p>${text}</p>`, []])
})

test('bytes that the encoding lacks are not lost in silence', () => {
  const { warnings } = createMau({ encoding: 'euc-kr' }).parse(Buffer.from('610a62ff', 'hex'))
  expect(warnings.map(placeOf)).toEqual(['encoding 2:2 These bytes are no character in the encoding "euc-kr".'])
})

test.for([
  ['---\nz: 1\na:\u00a01\nb: 2\n---', {}, 'bad-front-matter 3:3 YAML does not take this no-break space for a space.'],
  ['---\na:\n\tb: 1\n---', {}, 'bad-front-matter 3:1 This line is indented with a tab, which YAML does not allow.'],
  [
    '---\na:\n  - 1\n  \t- 2\n---',
    {},
    'bad-front-matter 4:1 This line is indented with a tab, which YAML does not allow.',
  ],
  [
    '---\nvariables: a.json\n---',
    { 'a.json': '{\n  // note\n  "a": 1\n}' },
    'bad-variable-file 2:3 JSON cannot hold a comment.',
  ],
  [
    '---\nvariables: a.json\n---',
    { 'a.json': '{ "a": 1 /* note */ }' },
    'bad-variable-file 1:10 JSON cannot hold a comment.',
  ],
  ['---\nvariables: a.json\n---\n{a}', { 'a.json': '{\n\t"a": "https://x/* \\" //"\n}' }, 'no error'],
  [
    'A[footnote](An inline note)',
    {},
    'undefined-footnote 1:2 This footnote has its text in the place of a name, as Mau 2 wrote it.',
  ],
])('the error in %j names its cause', async ([text, files, expected]) => {
  expect(await errorOf(text, files)).toBe(expected)
})

test.for([
  [3, '::#include:', (name) => `[footnote, ${name}]`, '::footnotes:'],
  [5, '<< mau:', (name) => `[footnote=${name}]`, '<< footnotes'],
])('included chapters of Mau %i list their own notes', async ([dialect, include, define, list]) => {
  const note = (name) => `[footnote](${name})\n\n${define(name)}\n----\nNote-${name}\n----\n\n`
  const root = folderWith({ 'a.mau': note('a') + list, 'b.mau': note('b') + list })
  const book = `${include}a.mau\n\nBetween\n\n${include}b.mau\n\n${note('c')}`
  const { output } = await createMau({ root, dialect }).process(book, { file: join(root, 'book.mau') })
  expect(output.match(/Note-\w|Between/g)).toEqual(['Note-a', 'Between', 'Note-b', 'Note-c'])
})
