import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createMau, MauError, walk } from '@mau-js/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { folderWith } from '../../../../test/support/folder.js'
import { exampleIn } from '../../../../test/support/manual.js'
import { EXAMPLES } from './cases.js'
import { olderText, VARIABLES } from './older-text.js'

const mauWith = (options) => createMau({ highlighter: 'none', ...options })
const html = async (text, options) => (await mauWith(options).process(text)).output
const ids = (text, options) =>
  mauWith(options)
    .parse(text)
    .tree.content.map((header) => header.internalId)

function fromFolder(files, options, file = 'main.mau') {
  const root = folderWith(files)
  return mauWith({ root, ...options }).process(readFileSync(join(root, file)), { file })
}

async function problemOf(attempt) {
  const { code, file, line, column } = await (async () => attempt())().then(expect.unreachable, (error) => error)
  return `${code} ${file.split('/').at(-1)}:${line}:${column}`
}

test.each(EXAMPLES)('Mau $dialect renders $name as Mau 5 does', async ({ dialect, older, newer }) => {
  expect(await html(older, { dialect })).toBe(await html(newer))
})

describe('header ids', () => {
  test('come from the text as typed, with no dash for a space at its end', () => {
    expect(ids('== Section _42_\n\n= Why ?\n', { dialect: 4 })).toEqual(['section-42-849f', 'why-6872'])
  })

  test('count the value of a variable in Mau 4, and its name in Mau 3', () => {
    expect(ids(':t:Header\n= {t}\n', { dialect: 4 })).toEqual(['header-d1ef'])
    expect(ids(':t:Header\n= {t}\n', { dialect: 3 })).toEqual(['t-c087'])
  })

  test('stay with the first of equal headers', () => {
    expect(ids('= Header\n= Header\n= Header\n', { dialect: 3 })).toEqual([
      'header-d1ef',
      'header-d1ef-2',
      'header-d1ef-3',
    ])
  })

  test('follow the option headerId', () => {
    expect(ids('== Section _42_\n', { dialect: 4, headerId: 'slug' })).toEqual(['section-42'])
  })
})

describe('the option', () => {
  const dialectOf = async (file, dialect) => {
    const { output } = await mauWith({ dialect }).process(':f:\n{f}\n\n::toc:\n', { file })
    return output.includes('True') ? 3 : output.includes('::toc:') ? 5 : 4
  }

  test("takes the most precise of the manual's globs", async () => {
    const { default: config } = await import(
      `data:text/javascript,${encodeURIComponent(exampleIn('migrating', 'mau.config.js'))}`
    )
    const files = ['book/a/.b.mau', 'posts/a.mau', 'posts/2026/a.mau', 'a.mau', join(process.cwd(), 'book/a.mau')]
    const reversed = Object.fromEntries(Object.entries(config.dialect).reverse())
    for (const globs of [config.dialect, reversed]) {
      expect(await Promise.all(files.map((file) => dialectOf(file, globs)))).toEqual([3, 4, 5, 5, 3])
    }
  })

  test('gives each included file its own dialect', async () => {
    const files = {
      'main.mau': ':v:1\n::#include:three.mau\n::#include:five.mau\n',
      'three.mau': '[aside]\n----\n{v}\n----\n',
      'five.mau': '@if v==1\nFive\n',
    }
    const { output } = await fromFolder(files, { dialect: { 'main.mau': 4, 'three.mau': 3 } })
    expect(output).toBe('<div class="aside"><div class="content"><p>1</p></div></div>\n<p>Five</p>')
  })

  test('lets Mau 5 include an older file', async () => {
    const files = { 'main.mau': ':v:1\n<< mau:old/a.mau\n', 'old/a.mau': '[aside]\n----\n{v}\n----\n' }
    const { output } = await fromFolder(files, { dialect: { 'old/**': 3 } })
    expect(output).toBe('<div class="aside"><div class="content"><p>1</p></div></div>')
  })

  test('uses the aliases of the configuration as block definitions', async () => {
    const aliases = { box: { subtype: 'aside', names: ['classes'] } }
    const expected = '<div class="aside big"><div class="content"></div></div>'
    expect(await html('[*box, big]\n----\n----\n', { dialect: 4, aliases })).toBe(expected)
    expect(await html('[box, big]\n----\n----\n', { dialect: 3, aliases })).toBe(expected)
  })
})

describe.each([3, 4])('::#include: in Mau %i', (dialect) => {
  test('leaves the variables of the file in place', async () => {
    const files = { 'main.mau': '::#include:parts/a.mau\n\n{v}\n', 'parts/a.mau': ':v:set\nIn\n' }
    const { output, dependencies } = await fromFolder(files, { dialect })
    expect(output).toBe('<p>In</p>\n<p>set</p>')
    expect(dependencies.map((path) => path.split('/').at(-1))).toEqual(['a.mau'])
  })

  test('puts code in a source block, markers too', async () => {
    const files = { 'main.mau': '[*source]\n----\na\n::#include:b.py\n----\n1: One\n', 'b.py': 'b:1:\n' }
    expect((await fromFolder(files, { dialect })).output).toBe(
      await html('.marker-1 One\n[@source]\n----\na\nb:1:\n----\n'),
    )
  })

  test.each([
    ['include-loop main.mau:3:1', '[*source]\n----\n::#include:main.mau\n----\n', {}],
    ['include-loop main.mau:1:1', '::#include:main.mau\n', {}],
    ['outside-root main.mau:1:1', '::#include:../../../package.json\n', {}],
    ['unsafe main.mau:1:1', '::#include:a.mau\n', { safe: true }],
    ['unsafe main.mau:3:1', '[engine=raw]\n----\n::#include:a.mau\n----\n', { safe: true }],
    ['limit-exceeded main.mau:2:1', '::#include:a.mau\n::#include:a.mau\n', { limits: { includes: 1 } }],
    ['undefined-variable bad.mau:2:3', '::#include:bad.mau\n', {}],
  ])('fails with %s', async (problem, text, options) => {
    const files = { 'main.mau': text, 'a.mau': 'A\n', 'bad.mau': 'One\na {b}\n' }
    expect(await problemOf(() => fromFolder(files, { dialect, ...options }))).toBe(problem)
  })
})

test('nodes have their places in the real file', () => {
  const places = []
  const { tree } = mauWith({ dialect: 4 }).parse(':+f:\nA {f} *b  \n// c\nd* [@if:f:&true](`e`)\n\n* x\n  _y_\n')
  walk(tree, ({ type, position: { line, column, endLine, endColumn } }) => {
    if (type === 'style' || type === 'verbatim') places.push(`${type} ${line}:${column}-${endLine}:${endColumn}`)
  })
  expect(places).toEqual(['style 2:7-4:3', 'verbatim 4:18-4:21', 'style 7:3-7:6'])
})

test.each([
  ['undefined-variable <input>:1:1', '@if:missing:=1\nText\n'],
  ['bad-condition <input>:2:1', ':v:1\n@if:v:1\nText\n'],
  ['bad-condition <input>:1:1', '[condition="when:v"]\n----\n----\n'],
  ['bad-arguments <input>:1:1', '[*footnote]\n----\n----\n'],
  ['bad-arguments <input>:1:1', '::defblock:\n'],
  ['unclosed-block <input>:2:1', '[*source]\n----\n'],
  ['undefined-footnote <input>:2:5', 'One\ntwo [footnote](a)\n'],
  ['limit-exceeded <input>:1:701', '{big}  '.repeat(101)],
])('an error is reported as %s', async (problem, text) => {
  const options = { dialect: 4, variables: { big: 'x'.repeat(10) }, limits: { expansion: 1000 } }
  expect(await problemOf(() => mauWith(options).parse(text))).toBe(problem)
})

test.each([
  ['newer-dialect', '<< toc\n', '<p>&lt;&lt; toc</p>'],
  ['undefined-variable', '@if:mau.visitor.format:=html\nWeb\n', '<p>Web</p>'],
  ['dangling-attachment', '. Title\n', ''],
])('warns with %s', async (code, text, expected) => {
  const { output, warnings } = await mauWith({ dialect: 4 }).process(text)
  expect([output, warnings.map((warning) => warning.code)]).toEqual([expected, [code]])
})

test('the later of two footnotes with one name counts, with a warning', async () => {
  const text = '[footnote](a)\n\n[footnote,a]\n----\nOld\n----\n\n[footnote,a]\n----\nNew\n----\n'
  const { output, warnings } = await mauWith({ dialect: 3 }).process(text)
  expect(output).toBe(await html('[footnote](a)\n\n[footnote=a]\n----\nNew\n----\n'))
  expect(warnings.map(({ code, line }) => [code, line])).toEqual([['duplicate-footnote', 3]])
})

test('a condition on a block may test a variable that is not defined', async () => {
  const text = '[condition="if:v:"]\n----\nA\n----\n\n[condition="ifnot:v:"]\n----\nB\n----\n'
  expect(await html(text, { dialect: 3 })).toBe('<div><div class="content"><p>B</p></div></div>')
})

test('raw output is text with the option safe', async () => {
  const text = '[engine=raw]\n----\n<b>\n----\n'
  expect(await html(text, { dialect: 3 })).toBe('<b>')
  expect(await html(text, { dialect: 3, safe: true })).toBe(await html('[@source]\n----\n<b>\n----\n'))
})

test.each([3, 4])('any text is a document of Mau %i, or gives a MauError', async (dialect) => {
  const mau = mauWith({ dialect, variables: VARIABLES })
  const property = fc.asyncProperty(fc.oneof(olderText, fc.string({ unit: 'binary' })), async (text) => {
    await mau.process(text).catch((error) => expect(error).toBeInstanceOf(MauError))
  })
  await fc.assert(property, { seed: 2026, numRuns: 1000 })
})
