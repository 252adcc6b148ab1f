import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build, createMau } from '@mau-js/core'
import { describe, expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { exampleIn } from '../../../test/support/manual.js'
import { block, codeHtml, errorOf, htmlOf, rendered } from '../../../test/support/rendered.js'

const files = Object.fromEntries(['list-links.js', 'mau.config.js'].map((name) => [name, exampleIn('extending', name)]))
const { default: config } = await import(pathToFileURL(join(folderWith(files), 'mau.config.js')))

describe('a filter', () => {
  test('adds a header that is in the ToC', async () => {
    const { toc, output, warnings } = await createMau({ ...config, headerId: 'slug' }).process(
      '[link](http://a.test, A)',
    )
    expect(toc).toEqual([{ id: 'links', level: 2, text: 'Links', html: 'Links', children: [] }])
    expect(output).toBe(
      '<p><a href="http://a.test">A</a></p>\n<h2 id="links">Links</h2>\n<ul><li><a href="http://a.test">http://a.test</a></li></ul>',
    )
    expect(warnings.map(String)).toEqual([expect.stringContaining('<input>:1:1  This link is not encrypted.')])
  })

  test('builds nodes that render as typed ones do', async () => {
    const content = [
      build.toc(),
      build.header(1, ['A ', build.style('star', '<b>')], { kwargs: { id: 'a' } }),
      build.block([build.paragraph(build.verbatim('x'))], { subtype: 'aside', title: 'T', kwargs: { classes: 'c' } }),
      build.list(['one'], { ordered: true }),
      build.table([['a', 'b'], ['c']], { header: false }),
      build.source('let a\n', 'js'),
      build.raw('<hr>'),
      build.image('a.png', 'An a'),
    ]
    const typed =
      `<< toc\n[id=a]\n= A *<b>*\n. T\n${block('*aside, classes=c', '`x`')}# one\n${block('@table, header=false', 'a|b', 'c')}` +
      `${block('@source, js', 'let a')}${block('engine=raw', '<hr>')}<< image:a.png, An a`
    expect(await htmlOf('', { filters: [(tree) => ({ ...tree, content })] })).toBe(await htmlOf(typed))
  })

  test('has its nodes placed at the one before them', async () => {
    const filters = [(tree) => void tree.content.push(build.paragraph(build.link('javascript:x')))]
    expect((await rendered('a\n\nb', { filters })).warnings).toEqual(['3:1 unsafe-address'])
  })

  test('cannot add what is no node', async () => {
    expect(await errorOf('a', { filters: [(tree) => void tree.content.push('b')] })).toBe(
      '1:1 filter-failed: The filter 1 failed: it gave a value (string) that is not a whole node. Make nodes with "build".',
    )
  })
})

describe('an engine', () => {
  const asMau = { engines: { mau: (text) => ({ mau: text.replaceAll('++++', '----') }) }, headerId: 'slug' }

  test('of the manual makes a table', async () => {
    expect(await htmlOf(exampleIn('extending', 'keys'), config)).toBe(
      await htmlOf(block('@table', 'Key|Value', '`port`|8080')),
    )
  })

  test('is called once for equal blocks, and its warnings are given at each', async () => {
    const calls = []
    const shout = async (text, { node, target, warn }) => {
      calls.push([text, node.attributes.args, target])
      warn('Loud.')
      return `<b>${text}</b>`
    }
    const mau = createMau({ engines: { shout } })
    const text = block('engine=shout', 'a') + block('engine=shout', 'a') + block('x, engine=shout', 'a')
    await mau.process(text)
    const { output, warnings } = await mau.process(text)
    expect(output).toBe('<b>a</b>\n<b>a</b>\n<b>a</b>')
    expect(warnings.map(({ line }) => line)).toEqual([1, 6, 11])
    expect(calls).toEqual([
      ['a', [], 'html'],
      ['a', ['x'], 'html'],
    ])
  })

  test('makes code that is highlighted', async () => {
    const options = { engines: { code: (text) => [build.source(text, 'js')] }, highlighter: (code) => `<i>${code}</i>` }
    expect(await htmlOf(block('engine=code', 'a'), options)).toBe(codeHtml('js', ['<i>a</i>']))
  })

  test('makes a scope of its own, which sees the variables and headers around it', async () => {
    const text = `:v:V\n[name=top]\n= A\n${block('engine=mau', '= A', '{v} [header](top)')}`
    const { output, toc } = await createMau(asMau).process(text)
    expect(output).toBe('<h1 id="a">A</h1>\n<h1 id="a-1">A</h1><p>V <a href="#a">A</a></p>')
    expect(toc.map(({ id }) => id)).toEqual(['a'])
  })

  test('may include files, which become dependencies, and hold other engines', async () => {
    const root = folderWith({ 'docs/part.mau': block('engine=mau', '*deep*') })
    const result = await createMau({ ...asMau, root }).process(block('engine=mau', '<< mau:part.mau'), {
      file: 'docs/a.mau',
    })
    expect([result.output, result.dependencies]).toEqual([
      '<p><strong>deep</strong></p>',
      [join(root, 'docs/part.mau')],
    ])
  })

  test('has problems in its Mau reported at its block', async () => {
    expect(await errorOf(`a\n\n${block('engine=mau', 'b', '{c}')}`, asMau)).toBe(
      '3:1 undefined-variable: On line 2 of what the engine "mau" made: Variable "c" is not defined.',
    )
    expect(await rendered(`a\n\n${block('engine=mau', '[raw](<b>) [x](y)')}`, { ...asMau, safe: true })).toEqual({
      output: '<p>a</p>\n<p>&lt;b&gt; [x](y)</p>',
      warnings: ['3:1 unsafe', '3:1 unrendered-macro'],
    })
  })

  test('cannot show the group that it stands in', async () => {
    const text = `${block('engine=mau, group=g, position=a', '<< blockgroup:g')}<< blockgroup:g`
    expect(await errorOf(text, asMau)).toBe('1:1 undefined-group: There is no block group named "g".')
  })

  test.for([
    ['throws', () => Promise.reject(new Error('No.')), 'engine-failed: The engine "e" failed: No.'],
    [
      'returns nothing',
      () => {},
      'engine-failed: The engine "e" failed: it must return a string, a list of nodes or { mau: text }.',
    ],
    [
      'returns no nodes',
      () => [{ type: 'p' }],
      'engine-failed: The engine "e" failed: it gave an object of the type "p" that is not a whole node. Make nodes with "build".',
    ],
    [
      'never ends',
      () => ({ mau: block('engine=e').repeat(2) }),
      'limit-exceeded: This goes past the limit of 32 levels of includes.',
    ],
  ])('that %s is an error at its block', async ([, e, error]) => {
    expect(await errorOf(`a\n\n${block('engine=e')}`, { engines: { e } })).toBe(`3:1 ${error}`)
  })

  test.for(['table', 'math', 'diagram', 'run'])('wins over the built-in %s', async (name) => {
    expect(await htmlOf(block(`@${name}`, 'a'), { engines: { [name]: (text) => `(${text})` } })).toBe('(a)')
  })
})
