import { join } from 'node:path'
import { createMau } from '@mau-js/core'
import { expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { exampleIn } from '../../../test/support/manual.js'
import { codeHtml, errorOf, htmlOf } from '../../../test/support/rendered.js'

const root = folderWith({
  'cart.js': exampleIn('code', 'cart.js'),
  'a.py': 'if x:\r\n\t# region outer\r\n\ta :1:\r\n\r\n\t# region inner\r\n\t\tb\r\n\t# endregion\r\n\t# endregion\r\n',
  'a.vue':
    '<!-- #region a -->\n<p/>\n<!-- #endregion -->\n{/* #region b */}\nx = "#endregion"\n{/* #endregion */}\n//#region open',
  Dockerfile: 'FROM node',
})
const nodeOf = (text) => createMau({ root }).parse(text).tree.content[0]
const linesOf = (text) => nodeOf(text).content.map((line) => line.lineContent)

test("the manual's region is dedented, and its lines know their place in the file", () => {
  const { tree, dependencies } = createMau({ root }).parse(exampleIn('code', 'region'))
  const file = join(root, 'cart.js')
  expect(dependencies).toEqual([file])
  expect(
    tree.content[0].content.map(({ lineContent, position: at }) => [lineContent, at.file, at.line, at.column]),
  ).toEqual([
    ['total() {', file, 5, 3],
    ['  return this.items.reduce((sum, item) => sum + item.price, 0)', file, 6, 3],
    ['}', file, 7, 3],
  ])
})

test('a file is an ordinary source block, with its tags and other arguments', async () => {
  expect(await htmlOf('<< source:Dockerfile', { root })).toBe(codeHtml('dockerfile', ['FROM node']))
  expect(nodeOf('<< source:a.py, #live, lines=1, show=result')).toMatchObject({
    language: 'python',
    attributes: { args: [], tags: ['live'], kwargs: { show: 'result' } },
  })
  expect(nodeOf('<< source:a.py, language=text').language).toBe('text')
})

test.for([
  ['a.py, lines=3', ['a :1:']],
  ['a.py, lines=3, marker_delimiter=:', ['a ']],
  ['a.py, lines="3-4, 6"', ['a :1:', '', '\tb']],
  ['a.py, lines=8-', ['# endregion']],
  ['a.py, region=outer', ['a :1:', '', '\tb']],
  ['a.py, region=inner', ['b']],
  ['a.vue, region=a', ['<p/>']],
  ['a.vue, region=b', ['x = "#endregion"']],
])('takes %s', ([args, lines]) => {
  expect(linesOf(`<< source:${args}`)).toEqual(lines)
})

test('highlight= counts from the first line that is shown', () => {
  const { content, attributes } = nodeOf('<< source:a.py, region=outer, highlight="1, 3-"')
  expect(content.map((line) => line.highlightStyle)).toEqual(['default', null, 'default'])
  expect(attributes.kwargs).toEqual({})
})

test.for([
  ['a.py, lines=3, highlight=3', 'missing-lines: There is no line 3: the code that is shown ends at line 1.'],
  ['a.py, lines=3-9', 'missing-lines: There is no line 9: the file ends at line 8.'],
  ['a.py, lines=4-3', 'bad-arguments: "4-3" is not a range of lines.'],
  ['a.py, lines=0', 'bad-arguments: "0" is not a range of lines.'],
  ['a.py, region=outr', 'missing-region: The file has no region "outr".'],
  ['a.vue, region=open', 'missing-region: The region "open" is never closed.'],
  ['a.py, lines=1, region=outer', 'bad-arguments: A part of a file is named by lines= or by region=, not both.'],
  ['b.py', 'missing-file: Cannot find the file "b.py".'],
  ['../b.py', `outside-root: "../b.py" lies outside the root, ${root}.`],
])('refuses %s', async ([args, error]) => {
  expect(await errorOf(`<< source:${args}`, { root })).toBe(`1:1 ${error}`)
})

test('reads no file with the option "safe"', async () => {
  expect(await errorOf('<< source:a.py', { root, safe: true })).toBe(
    '1:1 unsafe: Files cannot be read while the option "safe" is on.',
  )
})
