import { createMau } from '@mau-js/core'
import { describe, expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { exampleIn } from '../../../test/support/manual.js'
import { block, errorOf, htmlOf, rendered } from '../../../test/support/rendered.js'

/** The HTML in each cell, row by row. */
async function cellsOf(text, options) {
  const rows = (await rendered(text, options)).output.split('<tr>').slice(1)
  return rows.map((row) => [...row.matchAll(/<t[hd][^>]*>(.*?)<\/t[hd]>/gs)].map(([, cell]) => cell))
}

describe('a table block', () => {
  test('has a caption, a header, alignment and inline Mau, and fills up short rows', async () => {
    expect(await htmlOf(`:x:1\n. Sizes\n${block('@table, align=cr', 'A | B', '', '*a* | {x}', '// no', '<')}`)).toBe(
      '<div class="table" tabindex="0"><table><caption class="title">Sizes</caption>' +
        '<thead><tr><th scope="col" class="align-center">A</th><th scope="col" class="align-right">B</th></tr></thead>' +
        '<tbody><tr><td class="align-center"><strong>a</strong></td><td class="align-right">1</td></tr>' +
        '<tr><td class="align-center">&lt;</td><td class="align-right"></td></tr></tbody></table></div>',
    )
  })

  test('can have no header, and one alignment for all', async () => {
    expect(await htmlOf(block('@table, header=false, align=right', 'a | b'))).toBe(
      '<div class="table" tabindex="0"><table><tbody><tr><td class="align-right">a</td><td class="align-right">b</td></tr></tbody></table></div>',
    )
  })

  // biome-ignore format: one case a line
  test.for([
    ['an escaped bar', ['a \\| b | c'], [['a | b', 'c']]],
    ['a bar in verbatim', ['`a|b` | `\\|`'], [['<code>a|b</code>', '<code>\\|</code>']]],
    ['a lone backtick', ['a` | b'], [['a`', 'b']]],
    ['an empty corner', [' | b', 'c | d'], [['', 'b'], ['c', 'd']]],
    ['empty cells at both ends', ['a | b | c', '| x |'], [['a', 'b', 'c'], ['', 'x', '']]],
    ['dashes as data', ['a | b', '- | -'], [['a', 'b'], ['-', '-']]],
    ['outer bars', ['| a | b |', '| | d |'], [['a', 'b'], ['', 'd']]],
    ['Markdown', ['a | b', '-|--', '| `c\\|d` | e |'], [['a', 'b'], ['<code>c|d</code>', 'e']]],
    ['one column of Markdown', ['| a |', '|-|', '| b |'], [['a'], ['b']]],
  ])('reads %s', async ([, lines, cells]) => {
    expect(await cellsOf(block('@table', ...lines))).toEqual(cells)
  })

  test("takes Markdown's alignment, and leaves the bars of a formula alone", () => {
    const [table] = createMau().parse(block('@table', '|a|b|c|d|', '|:-|:-:|-:|-|', '[math](|x| \\|)')).tree.content
    expect(table.content[1].content.map(({ align }) => align)).toEqual(['left', 'center', 'right', null])
    expect(table.content[1].content[0].content[0].attributes.args).toEqual(['|x| \\|'])
  })

  test.for([
    ['@table', '4:9 bad-table: This row has 3 cells, but the first row has 2.'],
    ['@table, align=up', '1:1 bad-arguments: "up" is not an alignment.'],
    ['@table, align=lll', '1:1 bad-arguments: align names 3 columns, but the table has 2.'],
    ['@table, header=no', '1:1 bad-arguments: header must be true or false, not "no".'],
  ])('refuses an error under [%s]', async ([args, error]) => {
    expect(await errorOf(block(args, 'a | b', 'c | d | e'))).toBe(error)
  })

  test('cannot grow without bound by filling up rows', async () => {
    const text = block('@table', 'a|'.repeat(2000), ...Array(2000).fill('b'))
    expect(await errorOf(text)).toMatch(/^104:1 limit-exceeded/)
  })

  test('warns when it is empty, or has no fences', async () => {
    expect((await rendered(`${block('@table')}[@table]\na | b`)).warnings).toEqual([
      '1:1 empty-table',
      '6:1 unused-argument',
    ])
  })
})

describe('a CSV file', () => {
  const inFolder = (content) => ({ root: folderWith({ 'prices.csv': content }) })
  const include = exampleIn('tables-maths-diagrams', 'csv')

  test.for([
    ['commas', 'Tea,Price\nThé *vert*,"1,5"\n'],
    ['semicolons and CRLF', 'Tea;Price\r\nThé *vert*;1,5\r\n'],
    ['a byte-order mark and spaces', '\ufeff"Tea", "Price"\nThé *vert* , "1,5"'],
    ['tabs in UTF-16', Buffer.from('\ufeffTea\tPrice\nThé *vert*\t1,5\n', 'utf16le')],
    ['Windows-1252', Buffer.from('Tea;Price\nThé *vert*;1,5\n', 'latin1')],
    ['a declared delimiter', 'sep=:\nTea:Price\nThé *vert*:1,5\n'],
    ['empty rows and margins', ';;;\n;Tea;Price;\n\n;;;\n;Thé *vert*;1,5;\n;;;\n'],
  ])('reads %s as plain text', async ([, content]) => {
    expect(await cellsOf(include, inFolder(content))).toEqual([
      ['Tea', 'Price'],
      ['Thé *vert*', '1,5'],
    ])
  })

  test('keeps quotes and line breaks in cells, and can skip lines', async () => {
    const options = inFolder('Report\na b\n5" "x\n""<y>"""\n')
    expect(await cellsOf('<< table:prices.csv, skip=1, delimiter=" "', options)).toEqual([
      ['a', 'b'],
      ['5&quot;', 'x\n&quot;&lt;y&gt;&quot;'],
    ])
  })

  test.for([
    ['a,b\n"c\nd",e\n\nf,g,h\n', '5:1 bad-table: This row has 3 cells, but the first row has 2.'],
    ['a,b\n"c,d\ne,f\n', '2:1 bad-table: A quote in this row is never closed.'],
    ['Report\na;b\nc;d\n', '2:1 bad-table: This row has 2 cells, but the first row has 1.'],
  ])('names the line at problem in %j', async ([content, error]) => {
    expect(await errorOf('<< table:prices.csv', inFolder(content))).toBe(error)
  })
})

test.for([
  ['in the options', { custom: { 'include.ctype__table.html': 'mine' } }, 'include'],
  ['in a folder', { paths: ['templates'] }, 'include'],
  ['for another include', { custom: { 'include.ctype__tables.html': 'mine' } }, 'table'],
])("the user's own template for << table wins: one %s", ([, templates, type]) => {
  const root = folderWith({ 'templates/include/ctype__table.html': 'mine', 'a.csv': 'a' })
  expect(createMau({ root, templates }).parse('<< table:a.csv').tree.content[0].type).toBe(type)
})
