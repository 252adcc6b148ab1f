import { join } from 'node:path'
import { build, createMau } from '@mau-js/core'
import { describe, expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { block, errorOf, htmlOf, rendered } from '../../../test/support/rendered.js'

const withConstructs = (constructs, more) => ({ plugins: [{ name: 'mine', constructs, ...more }], headerId: 'slug' })
const shout = {
  kind: 'macro',
  parameters: { text: { required: true } },
  transform: ({ args }) => args.text.toUpperCase(),
}
const box = { kind: 'block', parameters: { name: {} }, transform: ({ content }) => content }
const api = { kind: 'include', transform: async () => [build.header(2, 'Brew'), 'Makes ', build.verbatim('tea')] }
const options = withConstructs({ shout, box, api })

describe('a construct', () => {
  test.for([
    ['html', '<p>A &lt;B&gt;</p>'],
    ['markdown', 'A \\<B>\n'],
    ['tex', 'A \\textless{}B\\textgreater{}\n'],
    ['mau', 'A [shout](<b>)\n'],
  ])('works in the target %s', async ([target, output]) => {
    expect(await htmlOf('A [shout](<b>)', { ...options, target })).toBe(output)
  })

  test('makes headers that are in the ToC, can be linked to, and take no id from a written one', async () => {
    const { toc, output } = await createMau(options).process('<< api\n\n== Brew')
    expect(toc.map(({ id }) => id)).toEqual(['brew-1', 'brew'])
    expect(output).toBe('<h2 id="brew-1">Brew</h2>\n<p>Makes <code>tea</code></p>\n<h2 id="brew">Brew</h2>')
  })

  test('is transformed wherever it stands, the inner one first', async () => {
    const text = `[@list]\n++++\n* [shout](a)\n\n${block('@box', '[shout](b)[footnote](n)')}++++\n\n${block('@box, footnote=n', '[shout](c)')}`
    expect((await htmlOf(text, options)).replace(/<[^>]*>/g, '').match(/[A-Za-z]/g)).toEqual(['A', 'B', 'C'])
  })

  test('loses no title, id or class that it does not use', async () => {
    expect(await htmlOf(`. T\n${block('@box, id=x, classes=c', 'A')}`, options)).toBe(
      '<div id="x" class="c"><div class="title">T</div><div class="content"><p>A</p></div></div>',
    )
    const titled = { kind: 'block', transform: ({ title }) => build.paragraph(title) }
    expect(await htmlOf(`. T\n${block('@titled', 'A')}`, withConstructs({ titled }))).toBe('<p>T</p>')
  })

  test('gets text, a list, a table or markup as it asks', async () => {
    const count = (content) => ({ kind: 'block', content, transform: (call) => `${call.content.length}` })
    const quote = {
      kind: 'macro',
      parameters: { by: {}, text: { markup: true } },
      transform: ({ args, content }) => [...content, args.by],
    }
    const own = withConstructs({ t: count('text'), l: count('list'), r: count('table'), quote })
    const text = `${block('@t', '*a*')}${block('@l', '* a', '* b')}${block('@r', 'a|b')}[quote](@me, *hi*)`
    expect(await htmlOf(text, own)).toBe('<p>3</p>\n<p>2</p>\n<p>1</p>\n<p><strong>hi</strong>@me</p>')
  })

  test('has a look of its own in one target', async () => {
    const own = withConstructs({
      shout: { ...shout, render: { html: (_, out, { text }) => `<b>${out.escape(text)}</b>` } },
    })
    expect([await htmlOf('[shout](a&)', own), await htmlOf('[shout](a)', { ...own, target: 'markdown' })]).toEqual([
      '<p><b>a&amp;</b></p>',
      'A\n',
    ])
  })

  test.for([
    ['template', '[shout]()', { templates: { custom: { 'macro.name__shout.html': 'mine' } } }, '<p>mine</p>'],
    ['template', '<< api', { templates: { custom: { 'include.ctype__api.html': 'mine' } } }, 'mine'],
    ['template', block('@box', 'A'), { templates: { custom: { 'block.box.html': 'mine' } } }, 'mine'],
    ['engine', block('@box', 'A'), { engines: { box: () => 'mine' } }, '<div class="box">mine</div>'],
    ['alias', block('@box', 'A'), { aliases: { box: { args: { engine: 'raw' } } } }, 'A'],
  ])("gives way to the user's %s: %j", async ([, text, own, output]) => {
    expect(await htmlOf(text, { ...options, ...own })).toBe(output)
  })

  test('is transformed in what an engine makes, and keeps a title that it only copies', async () => {
    const engines = { made: () => ({ mau: 'a [shout](b)' }) }
    expect(await htmlOf(block('engine=made'), { ...options, engines })).toBe('<p>a B</p>')
    const copying = withConstructs({ box: { kind: 'block', transform: ({ ...call }) => call.content } })
    expect(await htmlOf(`. T\n${block('@box', 'A')}`, copying)).toContain('<div class="title">T</div>')
  })

  test('that drops a header changes the id of no other', async () => {
    const own = withConstructs({ hidden: { kind: 'block', transform: () => [] } })
    expect(await htmlOf(`${block('@hidden', '== A')}== A`, own)).toBe('<h2 id="a-1">A</h2>')
  })

  test('is rendered after `parse` too, as often as is wanted', async () => {
    const mau = createMau(options)
    const document = mau.parse('[shout](a)')
    expect([await mau.render(document), await mau.render(document, { target: 'markdown' })]).toEqual([
      '<p>A</p>',
      'A\n',
    ])
    document.tree.content.pop()
    await expect(mau.render(document)).rejects.toThrow('cannot be changed between "parse" and "render"')
  })

  test('reads only files that an include may, and reports at a place in one', async () => {
    const root = join(folderWith({ 'root/data.txt': 'one\ntwo', 'outside.txt': '' }), 'root')
    const data = {
      kind: 'include',
      parameters: { path: {} },
      transform({ args, read, locate, report }) {
        const text = read(args.path)
        report({ message: 'Odd.', at: { file: locate(args.path), line: 2, column: 2 } })
        return text
      },
    }
    const own = { ...withConstructs({ data }), root }
    const { dependencies, warnings } = await createMau(own).process('<< data:data.txt')
    expect(dependencies).toEqual([join(root, 'data.txt')])
    expect(warnings).toMatchObject([{ code: 'plugin', line: 2, column: 2, frame: expect.stringContaining('2 | two') }])
    expect(await errorOf('<< data:../outside.txt', own)).toContain('1:1 outside-root')
    expect(await errorOf('<< data:data.txt', { ...own, safe: true })).toContain('1:1 unsafe')
  })
})

describe("a plugin's mistake names it", () => {
  const fail = () => {
    throw new Error('oops')
  }
  const macro = (more) => withConstructs({ m: { kind: 'macro', ...more } })
  test.for([
    [macro({ transform: fail }), '1:3 plugin-failed: The plugin "mine" failed: oops'],
    [macro({ transform: async () => fail() }), '1:3 plugin-failed: The plugin "mine" failed: oops'],
    [macro({ symbols: fail }), '1:3 plugin-failed: The plugin "mine" failed: oops'],
    [
      macro({ symbols: async () => [] }),
      '1:3 plugin-failed: The plugin "mine" failed: "symbols" must return a list at once.',
    ],
    [macro({ parse: fail }), '1:3 plugin-failed: The plugin "mine" failed: oops'],
    [macro({ render: { html: fail } }), '1:3 plugin-failed: The plugin "mine" failed: oops'],
    [
      macro({ transform() {} }),
      '1:3 plugin-failed: The plugin "mine" failed: "transform" must return a list of nodes.',
    ],
    [
      macro({ transform: () => [build.paragraph('a')] }),
      '1:3 plugin-failed: The plugin "mine" failed: a macro stands within a line, and cannot give a "paragraph".',
    ],
    [withConstructs({}, { html: fail }), '1:1 plugin-failed: The plugin "mine" failed: oops'],
    [withConstructs({}, { prepare: fail }), '1:1 plugin-failed: The plugin "mine" failed: oops'],
    [withConstructs({}, { filters: [fail] }), '1:1 filter-failed: The filter "fail" of the plugin "mine" failed: oops'],
    [macro({ transfrom: fail }), '1:1 bad-option: There is no option "plugins.mine.constructs.m.transfrom".'],
    [
      withConstructs({ link: shout }),
      '1:1 bad-option: The plugin "mine" cannot define the macro "link": it is part of the language.',
    ],
  ])('%#', async ([own, error]) => {
    expect(await errorOf('A [m]()', own)).toBe(error)
  })
})

test('a call without a required argument is an error', async () => {
  expect(await errorOf('[shout]()', options)).toBe('1:1 bad-arguments: The macro "shout" needs its text.')
})

test("a plugin's code can be lowered, its words replaced, and its CSS goes only where it is used", async () => {
  const see = {
    kind: 'macro',
    transform({ words, report }) {
      report({ code: 'unseen', severity: 'error', message: 'Unseen.' })
      return words.see
    },
  }
  const own = withConstructs(
    { see },
    { codes: ['unseen'], strings: { en: { see: 'See' }, de: { see: 'Siehe' } }, css: 'a{}' },
  )
  const quiet = { ...own, warnings: { unseen: 'off' } }
  expect(await errorOf('[see]()', own)).toBe('1:1 unseen: Unseen.')
  expect(await htmlOf(':lang:de-AT\n[see]()', quiet)).toBe('<p>Siehe</p>\n<style>a{}</style>')
  expect(await htmlOf(':lang:fr\n[see]()', quiet)).toContain('<p>See</p>')
  expect(await htmlOf('[see]()', { ...quiet, strings: { see: 'Cf.' } })).toContain('<p>Cf.</p>')
  expect(await htmlOf('A', own)).toBe('<p>A</p>')
})

test('a target makes bytes, of several documents', async () => {
  const root = folderWith({ 'b.mau': '[shout](b) [nothing]()' })
  const both = async ({ render, open }) => Buffer.from((await render()) + (await (await open('b.mau')).render()))
  const mau = createMau({ root, ...withConstructs({ shout }, { targets: { bin: { extension: 'bin', build: both } } }) })
  const { output, dependencies, warnings } = await mau.process('a', { target: 'bin' })
  expect([String(output), dependencies]).toEqual(['<p>a</p><p>B [nothing]()</p>', [join(root, 'b.mau')]])
  expect(warnings).toMatchObject([{ code: 'unrendered-macro', file: join(root, 'b.mau') }])
})

describe('arguments', () => {
  const root = folderWith({ 'a.js': 'a' })
  const hintsOf = async (text, own) =>
    (await createMau({ root, ...options, ...own }).process(text)).warnings.map(({ code, hint }) => `${code}: ${hint}`)

  test.for([
    ['<< source:a.js, regoin=total', 'Did you mean "region"?'],
    [block('@source, js, line_number=true', 'a'), 'Did you mean "line_numbers"?'],
    [block('@source, js, lineNumbers=true', 'a'), 'Did you mean "line_numbers"?'],
    [block('@source, js, #lvie', 'a'), 'Did you mean "live"?'],
    [block('@details, opne=true', 'a'), 'Did you mean "open"?'],
    [block('*aside, clases=a', 'a'), 'Did you mean "classes"?'],
    ['[nmae=a]\n= A', 'Did you mean "name"?'],
    ['[strat=3]\n# a', 'Did you mean "start"?'],
    [block('@details, colour=red', 'a'), 'It takes title, open.'],
    ['[shout](a, loud=true)', 'It takes text.'],
    ['[shout](a, b)', 'It takes text.'],
    [block('@box, a, b', 'a'), 'It takes name.'],
  ])('%j is a warning', async ([text, hint]) => {
    expect(await hintsOf(text)).toEqual([`unused-argument: ${hint}`])
  })

  test.for([
    [block('@source, js, #love, #mine, owner=me, game=go', 'a')],
    [block('*recipe, serves=4, time=1h', 'a')],
    ['[mine](a, nmae=b)', { templates: { custom: { 'macro.html': '' } } }],
    [block('@details, colour=red', 'a'), { templates: { custom: { 'block.details.html': '' } } }],
    [
      block('@source, js, line_number=3', 'a'),
      { templates: { custom: { 'source.html': '{{ kwargs.line_number }}' } } },
    ],
    [block('@source, js, #lvie', 'a'), { templates: { custom: { 'source.tg_lvie.html': '' } } }],
    [block('@mine', 'a'), { aliases: { mine: { args: { clases: 'a' } } } }],
    [block('@source, js, #lives', 'a'), withConstructs({}, { extends: { source: { tags: { lives: '' } } } })],
  ])("%j is the author's own", async ([text, own]) => {
    expect((await rendered(text, own)).warnings).toEqual([])
  })
})
