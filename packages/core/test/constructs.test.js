import { createMau, toData } from '@mau-js/core'
import { describe, expect, test } from 'vitest'
import { block, codeHtml, errorOf, htmlOf, rendered } from '../../../test/support/rendered.js'

const fence = (args, text) => `[${args}]\n====\n${text}\n====\n\n`
const custom = (templates) => ({ templates: { custom: templates } })

describe('text macros', () => {
  // biome-ignore format: one case a line
  test.for([
    ['[del](one, *two*)', '<del>one, <strong>two</strong></del>'],
    ['[del](@you, a = 1, b)', '<del>@you, a = 1, b</del>'],
    ['[del]("a" and "b")', '<del>&quot;a&quot; and &quot;b&quot;</del>'],
    ['[mark](*all*)', '<mark><strong>all</strong></mark>'],
    ['[mark](":)")', '<mark>:)</mark>'],
    ['[mark](text="[link](/a, b)")', '<mark><a href="/a">b</a></mark>'],
    ['[kbd](Ctrl+_ *<*)', '<kbd>Ctrl+_ *&lt;*</kbd>'],
    ['[kbd](,)', '<kbd>,</kbd>'],
    ['[badge](New)', '<span class="badge">New</span>'],
    ['[badge](Since 2.0, tip)', '<span class="badge badge-tip">Since 2.0</span>'],
    ['[badge](text=Old, variant=danger)', '<span class="badge badge-danger">Old</span>'],
    ['[badge]("Yes, really")', '<span class="badge">Yes, really</span>'],
    ['a[br]()b', 'a<br>b'],
    ['[code](f(a, b))', '<code>f(a, b)</code>'],
    ['[code](x = f(a, _b_), c++)', '<code class="highlight" data-language="c++">x = f(a, _b_)</code>'],
    ['[code](`{a}`, language=js)', '<code class="highlight" data-language="js">{a}</code>'],
    ['[link](/a, b, title=A "c")', '<a href="/a" title="A &quot;c&quot;">b</a>'],
    ['[link](/a, b, "c, d")', '<a href="/a" title="c, d">b</a>'],
    ['[link](/a, title=c)', '<a href="/a" title="c">/a</a>'],
  ])('%s', async ([text, html]) => {
    expect(await htmlOf(text)).toBe(`<p>${html}</p>`)
  })

  test('a stray comma in a link makes no title', async () => {
    expect(await rendered('[link](/a, Hello, world)')).toEqual({
      output: '<p><a href="/a">Hello</a></p>',
      warnings: ['1:1 unused-argument'],
    })
  })

  test('inline code is highlighted', async () => {
    expect(await htmlOf('[code](1, js)', { highlighter: async (code, language) => `<i>${language} ${code}</i>` })).toBe(
      '<p><code class="highlight" data-language="js"><i>js 1</i></code></p>',
    )
  })

  test('their data and the ids of their headers are those of any other macro', () => {
    const read = (name, options) => createMau(options).parse(`= A [${name}](b, tip)`)
    const dataOf = (name) => JSON.stringify(toData(read(name).tree)).replace(name, '')
    expect(dataOf('badge')).toBe(dataOf('other'))
    expect(read('badge', { headerId: 'slug' }).toc).toEqual([
      { id: 'a-b-tip', level: 1, text: 'A b', html: 'A <span class="badge badge-tip">b</span>', children: [] },
    ])
  })

  test('a template wins, and has the arguments as well as the content', async () => {
    const options = custom({ 'macro.name__badge.html': '{{ args | join("+") }} {{ content }} {{ variant }}' })
    expect(await htmlOf('[badge](_a_, tip)', options)).toBe('<p>_a_+tip <em>a</em> tip</p>')
  })
})

describe('a list item that holds blocks', () => {
  // biome-ignore format: one case a line
  test.for([
    ['a paragraph', '* a\n\nb\n\n* c', '<ul><li>a<p>b</p></li><li>c</li></ul>'],
    ['code', `# a\n${block('@source', 'x')}# b`, `<ol><li>a${codeHtml('text', ['x'])}</li><li>b</li></ol>`],
    ['at any depth', '* a\n## b\n\nc\n\n## d\n* e', '<ul><li>a<ol><li>b<p>c</p></li><li>d</li></ol></li><li>e</li></ul>'],
    ['a list of the other kind', '# a\n\n* b\n\nc\n\n# d', '<ol><li>a<ul><li>b</li></ul><p>c</p></li><li>d</li></ol>'],
    ['a list in a block', `* a\n${block('@list', '* b', '', 'c')}d`, '<ul><li>a<ul><li>b<p>c</p></li></ul><p>d</p></li></ul>'],
    ['and no text', '*\n\na\n\n*\n\n\\*', '<ul><li><p>a</p></li><li><p>*</p></li></ul>'],
  ])('%s', async ([, text, html]) => {
    expect(await htmlOf(fence('@list', text))).toBe(html)
  })

  test('with loose=true, its own items are paragraphs', async () => {
    expect(await htmlOf('[loose=true]\n* a\n** b\n* c')).toBe(
      '<ul><li><p>a</p><ul><li>b</li></ul></li><li><p>c</p></li></ul>',
    )
  })

  test('is numbered as one list', async () => {
    const text = `# a\n\n${fence('@steps, start=auto, id=x, classes=y', '# b\n\nc\n\n# d')}[start=auto]\n# e`
    expect(await htmlOf(text)).toBe(
      '<ol><li>a</li></ol>\n<ol id="x" class="steps y" start="2"><li>b<p>c</p></li><li>d</li></ol>\n<ol start="4"><li>e</li></ol>',
    )
  })

  test('has its headers and footnotes in the scope around it', () => {
    const { toc, tree } = createMau().parse(
      `[footnote](n)\n\n${fence('@list', `* a\n= B\n${block('footnote=n', 'c')}`)}`,
    )
    expect([toc.map(({ text }) => text), tree.closingFootnotes.footnotes.length]).toEqual([['B'], 1])
  })

  test('keeps its blocks under a template that knows only content', async () => {
    const options = custom({ 'list-item.pts_steps.html': '<li class="step">{{ content }}</li>' })
    expect(await htmlOf(fence('@steps', '# a\n\nb'), options)).toBe(
      '<ol class="steps"><li class="step">a<p>b</p></li></ol>',
    )
  })

  test('must start with an item', async () => {
    expect(await errorOf(fence('@steps', 'a\n\n# b'))).toBe(
      '3:1 bad-arguments: A block with @steps must start with a list item.',
    )
  })

  test('counts towards the limit on nesting', async () => {
    const text = fence('@list', `* a\n** b\n*** c\n${block('@list', '* d', '** e')}`)
    expect(await errorOf(text, { limits: { nesting: 4 } })).toMatch(/^1:1 limit-exceeded/)
  })
})

describe('blocks', () => {
  const entry = (kind, name, rest = '') => `<li class="${kind}"><span class="name">${name}</span>${rest}</li>`

  // biome-ignore format: one case a line
  test.for([
    ['[@details]\na', '<details class="details"><summary data-pagefind-ignore>Details</summary><div class="content"><p>a</p></div></details>'],
    ['[@details, A <b>, open=true]\n* a', '<details class="details" open><summary>A &lt;b&gt;</summary><div class="content"><ul><li>a</li></ul></div></details>'],
    ['[@caution]\na', '<div class="admonition caution"><div class="content"><div class="title" data-pagefind-ignore>Caution</div><div><p>a</p></div></div></div>'],
    ['. How\n[@steps]\n* a', '<div class="title">How</div><ol class="steps"><li>a</li></ol>'],
    ['[@tasks]\n* [X] _a_\n* \\[ ] b', '<ul class="tasks"><li class="task"><input type="checkbox" disabled checked aria-label="Done: a"> <em>a</em></li><li>[ ] b</li></ul>'],
    ['[@cards]\n* a', '<ul class="cards"><li>a</li></ul>'],
    ['. A\n[@card, /a, icon=i]\nb', '<div class="card"><i class="i" aria-hidden="true"></i><div class="title"><a href="/a">A</a></div><div class="content"><p>b</p></div></div>'],
    ['[@tree]\n* __tests__ *all*\n** *a b* c\n* ...', `<ul class="tree">${entry('folder', '__tests__', ` <span class="comment"><strong>all</strong></span><ul>${entry('file', '<strong>a b</strong>', ' <span class="comment">c</span>')}</ul>`)}${entry('placeholder', '...')}</ul>`],
    [block('@tree', '├── a', '│   └── .b c  d', '└── e/'), `<ul class="tree">${entry('folder', '<code>a</code>', `<ul>${entry('file', '<code>.b c</code>', ' <span class="comment">d</span>')}</ul>`)}${entry('folder', '<code>e/</code>')}</ul>`],
  ])('%j', async ([text, html]) => {
    expect(await htmlOf(text)).toBe(html)
  })

  test("a subtype alone, or the user's own alias, is no construct", async () => {
    const plain = '<div class="details"><div class="content"><p>a</p></div></div>'
    expect(await htmlOf(block('*details', 'a'))).toBe(plain)
    expect(await htmlOf(block('@details', 'a'), { aliases: { details: { subtype: 'details' } } })).toBe(plain)
    expect(await htmlOf('[*tasks]\n* [x] a')).toBe('<ul class="tasks"><li>[x] a</li></ul>')
  })

  test('one in the wrong place gives a warning', async () => {
    expect(await rendered('[@tasks]\na')).toEqual({
      output: '<p class="tasks">a</p>',
      warnings: ['2:1 unused-argument'],
    })
  })
})

describe('in Markdown', () => {
  // biome-ignore format: one case a line
  test.for([
    ['[del](a) [del](b.) [kbd](*) [badge](c)[br]()[code](d, js) [link](/e, f, "g")', '~~a~~ <del>b.</del> <kbd>\\*</kbd> \\[c\\]<br>`d` [f](/e "g")'],
    [fence('@steps', `# a\n${block('@source, sh', 'x')}# b`), '1. a\n\n   ```sh\n   x\n   ```\n\n2. b'],
    ['[@tasks]\n* [x] a\n** [ ] b', '- [x] a\n  - [ ] b'],
    ['. A & B\n[@details]\nc', '<details>\n<summary>A &amp; B</summary>\n\nc\n\n</details>'],
    ['[@important]\na', '> [!IMPORTANT]\n> a'],
  ])('%j', async ([text, markdown]) => {
    expect(await htmlOf(text, { target: 'markdown' })).toBe(`${markdown}\n`)
  })
})
