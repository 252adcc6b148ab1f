import { join } from 'node:path'
import { createMau } from '@mau-js/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { anyText, RUNS } from '../../../test/support/any-text.js'
import { folderWith } from '../../../test/support/folder.js'
import { MauError } from '../src/diagnostics/diagnostic.ts'
import { parseInDialect } from '../src/dialects/choose.ts'
import { decode } from '../src/input/decode.ts'
import { FileAccess } from '../src/input/files.ts'
import { DocumentState } from '../src/parse/state.ts'
import { Pipeline } from '../src/pipeline.ts'
import { resolve } from '../src/resolve/resolve.ts'

const brief = ({ line, column, code }) => `${line}:${column} ${code}`
const failure = (text, options, file) =>
  createMau(options)
    .process(text, { file })
    .then(
      () => expect.unreachable(),
      (error) => error,
    )
const errorsOf = async (text, options) => (await failure(text, options)).errors.map(brief).join(', ')
const V = 'undefined-variable'

describe('all errors are listed', () => {
  test.each([
    ['{a}\n\n[link]()\n\n<< mau:none.mau\n\n{b}', `1:1 ${V}, 3:1 bad-arguments, 5:1 missing-file, 7:1 ${V}`],
    ['[link]() {a} *[unicode](x)* {a}', `1:1 bad-arguments, 1:10 ${V}, 1:15 bad-arguments, 1:29 ${V}`],
    ['. {a}\n[*note, title={b}]\n----\n= {c}\n----', `1:3 ${V}, 2:15 ${V}, 4:3 ${V}`],
    ['[start=x]\n# {a}\n# {b}', `1:1 bad-arguments, 2:3 ${V}, 3:3 ${V}`],
    ['[@table, align=x]\n----\n{a}\n1 | 2\n3 | 4\n----', `1:1 bad-arguments, 3:1 ${V}, 4:5 bad-table, 5:5 bad-table`],
    [
      '[header](h, {a}) [footnote](f)\n\n<< blockgroup:g',
      `1:1 undefined-header, 1:13 ${V}, 1:18 undefined-footnote, 3:1 undefined-group`,
    ],
    ['[name=a]\n= A\n[name=a]\n= {b}\n<< toc:depth=x', `3:1 duplicate-header, 4:3 ${V}, 5:1 bad-arguments`],
    ['["a]\n{b}', `1:2 bad-arguments, 2:1 ${V}`],
    ['----\n{a}', `1:1 unclosed-block, 2:1 ${V}`],
    ['. {a}\n:x:1\n{b}', `1:3 ${V}, 3:1 ${V}`],
    ['<< source:none.js\n\n[header](h)', '1:1 missing-file, 3:1 undefined-header'],
    ['[math](\\a) [math](x) [math](\\b)', '1:1 bad-math, 1:22 bad-math'],
    ['[@math]\n----\n\\a\n----\n[@math]\n----\n\\b\n----', '3:1 bad-math, 7:1 bad-math'],
  ])('in %j', async (text, expected) => {
    expect(await errorsOf(text)).toBe(expected)
  })

  test.each([3, 4])('in Mau %i', async (dialect) => {
    const text = '{a} [link]()\n\n["x]\n----\n{code}\n----\n\n* {b}\n\n::#include:none.mau\n\n{shared} [link]()'
    expect(await errorsOf(text, { dialect })).toBe(
      `1:1 ${V}, 1:5 bad-arguments, 3:2 bad-arguments, 8:3 ${V}, 10:1 missing-file, 12:10 bad-arguments`,
    )
  })

  test('in metadata', async () => {
    const schema = { '~standard': { version: 1, vendor: 'test', validate: () => ({ issues: [{ message: 'No' }] }) } }
    const metadata = { schema, formatted: ['summary'] }
    expect(await errorsOf('---\nsummary: "{a} [link]()"\n---\n{b}', { metadata })).toBe(
      `1:1 bad-metadata, 2:1 ${V}, 2:1 bad-arguments, 4:1 ${V}`,
    )
    expect(await errorsOf(':summary:{a}', { metadata })).toBe(`1:10 ${V}`)
  })

  test('with those of an included file at its include', async () => {
    const root = folderWith({ 'part.mau': '\n\n\n\n\n{b} [header](h)' })
    const { errors } = await failure('{a}\n<< mau:part.mau\n{c}', { root }, join(root, 'main.mau'))
    expect(errors.map(brief)).toEqual([`1:1 ${V}`, `6:1 ${V}`, '6:5 undefined-header', `3:1 ${V}`])
  })

  test('up to a hundred, or to a limit', async () => {
    const { errors } = await failure('{a} '.repeat(100_000))
    expect([errors.length, brief(errors.at(-1))]).toEqual([101, '1:401 too-many-errors'])
    expect(await errorsOf('{a}\n\n*_x_*\n\n{b}', { limits: { nesting: 1 } })).toBe(`1:1 ${V}, 3:2 limit-exceeded`)
  })
})

describe('an error that follows from another is left out', () => {
  test.each([
    [':x:{a}\n{x} [unicode]({x}) [header]({x})\n@if x==1\n{b}\n\n<< raw:{x}/f', `1:4 ${V}`],
    ['<< mau:none.mau\n[header](h) [footnote](f)\n<< blockgroup:g', '1:1 missing-file'],
    ['[@sorce]\n----\n{code}\n----', '1:2 unknown-alias'],
    ['[{a}]\n----\n{code}\n----', `1:2 ${V}`],
    ['[x=1, {a}]\nText', `1:7 ${V}`],
    ['[name={a}]\n= A\n[header](h)', `1:7 ${V}`],
    [
      '[engine=x, footnote=f]\n----\n:v:1\n----\n{v} [footnote](f) [footnote](g)',
      '1:1 unknown-engine, 5:19 undefined-footnote',
    ],
    ['@if a==1\n[name=h]\n= {b}\n[header](h)', `1:1 ${V}`],
    ['[group=g]\n----\n----\n<< blockgroup:g', '1:1 bad-arguments'],
    ['[header](h)\n[@source]\n----\n{code}\n[name=h]\n= H', '3:1 unclosed-block'],
    ['[header](h)\n////\n{a}\n[name=h]\n= H', '2:1 unclosed-comment'],
    ['---\na: 1\na: 2\n---\n{a} {b}', `3:1 bad-front-matter, 5:5 ${V}`],
    ['---\nvariables: none.yaml\n---\n{a}', '2:1 missing-file'],
  ])('in %j', async (text, expected) => {
    expect(await errorsOf(text)).toBe(expected)
  })
})

test('the first error has its end, the others and the warnings, and no circle', async () => {
  const error = await failure(':empty:\n{a} {b}')
  expect(error.errors[0]).toBe(error)
  expect(error.errors[1].errors).toEqual([error.errors[1]])
  expect(error.warnings).toMatchObject([{ code: 'empty-variable', endLine: 1, endColumn: 8 }])
  expect(JSON.parse(JSON.stringify(error))).toMatchObject({ line: 2, column: 1, endLine: 2, endColumn: 4 })
})

test('"recover" gives what could be read, which does not render', async () => {
  const pipeline = new Pipeline({})
  const compilation = pipeline.read('= One {a}\n\n<< raw:none\n\n= Two [header](h, link)', { recover: true })
  expect(compilation.document.toc.map(({ text }) => text)).toEqual(['One {a}', 'Two link'])
  expect(compilation.errors.map(brief)).toEqual([`1:7 ${V}`, '3:1 missing-file', '5:7 undefined-header'])
  await expect(pipeline.render(compilation)).rejects.toBe(compilation.errors[0])
})

test('a copy of a document renders, and gets the warnings', async () => {
  const mau = createMau()
  const document = mau.parse('[what](x)')
  const tree = { ...document.tree }
  const copies = [{ warnings: [] }, { tree, warnings: [] }, { toc: [], dependencies: [], warnings: [] }]
  for (const copy of copies) {
    expect(await mau.render({ ...document, ...copy })).toBe('<p>[what](x)</p>')
    expect(copy.warnings).toHaveLength(1)
  }
  expect(Reflect.ownKeys(document.warnings)).toEqual(['length'])
})

describe.for([3, 4, 5])('for any text in Mau %i', (dialect) => {
  const pipeline = new Pipeline({ dialect, root: folderWith({ 'part.mau': '{p}' }), variables: { v: '1' } })
  const lines = [
    ...['', '', '----', '++++', '////', '---', 'a: 1', '= {v}', '* {a}', '. {a}', ':a:{b}', ':b:1', '{b}', 'a | b'],
    ...['@if a==1', '@if v==2', '@if:a:=1', '[name=h]', '[id=h]', '[{a}]', '["x]', '[@source]', '[@table]', '[@x]'],
    ...['[footnote=f]', '[*footnote, f]', '[group=g]', '[group=g, position=p]', '[engine=x]', '[start=x]', '[link]()'],
    ...['[header](h)', '[footnote](f)', '[@if:a==1](x, y)', '<< blockgroup:g', '<< toc:depth=x', '<< footnotes'],
    ...['<< mau:part.mau', '<< mau:none.mau', '::#include:part.mau', '::toc:', '<< image', '<< source:{a}'],
  ]
  const brokenText = fc.array(fc.constantFrom(...lines), { maxLength: 12 }).map((chosen) => chosen.join('\n'))
  const thrownBy = (work) => {
    try {
      work()
    } catch (error) {
      if (!(error instanceof MauError)) throw error
      return error
    }
  }
  const stopAtFirst = (text) => {
    const { settings } = pipeline
    const warn = () => {}
    const state = new DocumentState(settings, new FileAccess(settings, warn), warn)
    resolve(parseInDialect(state, decode(text, { file: '<input>', warn })).tree, settings, warn)
  }
  const placeOf = (error) => error.includedFrom.at(-1) ?? error

  // References are checked after the parse, so the error that stops a parse need not be the first in the source.
  test('recovery throws only a MauError, and keeps the error at which a parse would stop', () => {
    const property = fc.property(fc.oneof(anyText, brokenText), (text) => {
      const stop = thrownBy(() => stopAtFirst(text))
      const first = thrownBy(() => pipeline.read(text))
      if (!stop) return void expect(first).toBeUndefined()
      expect(first.errors.map(String)).toContain(String(stop))
      const lineNumbers = first.errors.map((error) => placeOf(error).line)
      expect(lineNumbers).toEqual(lineNumbers.toSorted((one, other) => one - other))
    })
    fc.assert(property, RUNS)
  })
})
