import book from '@mau-js/book'
import { starlightSidebar, vitePressSidebar } from '@mau-js/book/sidebar'
import { createMau } from '@mau-js/core'
import { describe, expect, onTestFinished, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { exampleIn } from '../../../test/support/manual.js'
import { linksIn, projectOf, textOf } from './project.js'

const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>'
const table = (name) => `[@table, name=${name}]\n----\na | b\n----\n`
const TEA = {
  'book.mau': exampleIn('books', 'book.mau'),
  'water.mau': `${exampleIn('books', 'water.mau')}\n[name=heat]\n== Heat\n\n=== Boiling\n\n[#unnumbered]\n== Aside\n\n== Cold`,
  'preface.mau': `= Preface\n\n${table('first')}`,
  'tables.mau': `---\ntitle: Tables\n---\n== Times\n\n${table('times')}`,
  'kettle.svg': SVG,
  'refs.bib': '@book{lu, author = {Lu, Yu}, title = {Tea}, year = 1974}',
}
const pagesOf = async (project, path = 'book.mau') =>
  (await project.load(`${path}?book`)).pages.map(({ number, url }) => `${number} ${url}`)

describe('the list of chapters', () => {
  test('is the table of contents, and ?book has it as data', async () => {
    const tea = await projectOf(TEA)
    expect(await tea.problems('book.mau')).toEqual([])
    expect(
      await tea.html('book.mau'),
    ).toBe(`<ul class="book-contents"><li><a href="./preface.html">Preface</a></li></ul>
<h2 id="basics" class="book-part"><span class="header-number">Part I</span> Basics</h2>
<ul class="book-contents"><li><a href="./water.html"><span class="header-number">1</span> Water</a></li><li><a href="./tables.html"><span class="header-number">A</span> Tables</a></li></ul>`)
    const { title, metadata, pages } = (await tea.load('book.mau?book')).default
    expect([title, metadata.author]).toEqual(['On Tea', 'The Editors'])
    expect(pages.map(({ toc, ...page }) => page)).toStrictEqual([
      { title: 'Preface', url: './preface.html' },
      { title: 'Water', number: '1', url: './water.html', part: 'Basics' },
      { title: 'Tables', number: 'A', url: './tables.html' },
    ])
    expect(pages[1].toc).toEqual((await tea.load('water.mau?meta')).toc)
  })

  test('takes a folder or a glob in the order of the front matter, then of the names', async () => {
    const page = (front = '') => `---\ntitle: T\n${front}\n---\n`
    const site = await projectOf({
      'book.mau': '<< chapter:docs\n<< appendix:docs/last.mau',
      'docs/short.mau': '<< chapter:*/*.mau',
      'docs/10.mau': page(),
      'docs/9.mau': page(),
      'docs/index.mau': page(),
      'docs/last.mau': page('order: 0'),
      'docs/z.mau': page('sidebar:\n  order: 1'),
      'docs/more/b.mau': page('order: 2'),
      'docs/more/a.mau': page('order: 3'),
      'docs/draft.mau': page('draft: true'),
      'docs/_part.mau': page(),
    })
    const names = ['index', 'z', 'more/b', 'more/a', '9', '10']
    expect(await pagesOf(site)).toEqual([
      ...names.map((name, at) => `${at + 1} ./docs/${name}.html`),
      'A ./docs/last.html',
    ])
    expect(await pagesOf(site, 'docs/short.mau')).toEqual(['1 ./more/b.html', '2 ./more/a.html'])
    // A page of two books is numbered by the one in the root.
    site.write({ 'docs/more/a.mau': '---\norder: 3\n---\n= A' })
    expect(textOf(await site.html('docs/more/a.mau'))).toBe('4 A')
  })

  test.for([
    ['watr.mau', 'missing-file Cannot find the file "watr.mau". Did you mean "water.mau"?'],
    ['a.md', 'missing-file There is no document at "a.md". Convert Markdown with "mau import".'],
    ['water.mau', 'duplicate-chapter "water.mau" is in the book already.'],
    ['./water.mau', 'duplicate-chapter "./water.mau" adds no page that the book does not have.'],
    ['../../../a.mau', 'outside-root'],
  ])('reports %s at its line, and the chapters still work', async ([path, problem]) => {
    const tea = await projectOf(
      { 'book.mau': `<< chapter:water.mau\n<< chapter:${path}`, 'water.mau': '= Water' },
      { host: { allowedFor: () => [] } },
    )
    expect(await tea.problems('book.mau')).toEqual([expect.stringContaining(`book.mau:2 ${problem}`)])
    expect(textOf(await tea.html('water.mau'))).toBe('1 Water')
  })

  test('warns of the Markdown pages that a folder leaves out', async () => {
    const site = await projectOf({ 'book.mau': '<< chapter:docs', 'docs/a.mau': '= A', 'docs/more/b.md': '# B' })
    expect(await site.problems('book.mau')).toEqual([
      'book.mau:1 markdown-chapter The book leaves out the Markdown in "docs": more/b.md. Convert it with "mau import".',
    ])
  })
})

describe('numbers', () => {
  test.for([{}, { numberedHeaders: true }])('stand in headers and change no id or title, with %o', async (options) => {
    const tea = await projectOf({ ...TEA, 'water.mau': `${TEA['water.mau']}\n\n[header](heat) [link](#heat)` }, options)
    const { title, html } = await tea.load('water.mau')
    const headers = Array.from(
      html.matchAll(/<h\d id="(.*?)">(.*)<\/h\d>/g),
      ([, id, text]) => `${id}: ${textOf(text)}`,
    )
    expect(headers).toEqual([
      'water: 1 Water',
      'heat: 1.1 Heat',
      'boiling: 1.1.1 Boiling',
      'aside: Aside',
      'cold: 1.2 Cold',
    ])
    expect(title).toBe('Water')
    expect(linksIn(html).slice(-2)).toEqual(['Heat -> #heat', 'Heat -> #heat'])
  })

  test('count each kind by itself, and from 1 in a page of no book', async () => {
    const text = `. Cups\n${table('a')}\n${table('b')}
[@source, text, name=c]\n----\nx\n----\n
[@math, name=d]\n----\nx\n----\n
[@diagram, name=e]\n----\ndigraph {}\n----\n
<< image:https://example.com/a.png, name=f, id=own\n
[ref](a) [ref](b) [ref](c) [ref](d) [ref](e) [ref](f)`
    const { output, warnings } = await createMau({ plugins: [book()] }).process(text)
    expect(warnings).toEqual([])
    expect(output).toContain(
      '<div id="a" class="table" tabindex="0"><table><caption class="title"><span class="caption-number">Table 1</span>: Cups</caption>',
    )
    const labels = ['Table 1', 'Table 2', 'Listing 1', 'Equation 1', 'Figure 1', 'Figure 2']
    expect(output.match(/(?<="caption-number">)[^<]*/g)).toEqual(labels)
    expect(linksIn(output)).toEqual(['a', 'b', 'c', 'd', 'e', 'own'].map((id, at) => `${labels[at]} -> #${id}`))
  })

  test("are in the book's language, unless a page has its own or the option has other words", async () => {
    const tea = await projectOf(
      {
        'book.mau': '---\nlang: de\n---\n<< chapter:a.mau\n<< chapter:b.mau',
        'a.mau': `${table('t')}\n[@note]\n[ref](./b.mau)`,
        'b.mau': '---\nlang: ja\n---\n[ref](t) [ref](./a.mau)',
      },
      { strings: { de: { table: 'Tab. {n}' } } },
    )
    expect(textOf(await tea.html('a.mau'))).toBe('Tab. 1.1ab\nHinweisKapitel 2')
    expect(textOf(await tea.html('b.mau'))).toBe('表1.1 第1章')
  })
})

describe('[ref]', () => {
  test('reads as the number, or else the title', async () => {
    const names = [
      'kettle',
      'times',
      'first',
      'heat',
      'boiling',
      'aside',
      'water',
      './tables.mau',
      'preface',
      'kettle, _it_',
    ]
    const tea = await projectOf({ ...TEA, 'post.mau': names.map((name) => `[ref](${name})`).join(' ') })
    expect(await tea.problems('post.mau')).toEqual([])
    expect(linksIn(await tea.html('post.mau'))).toEqual([
      'Figure 1.1 -> ./water.html#kettle',
      'Table A.1 -> ./tables.html#times-table-1',
      'Table 1 -> ./preface.html#first',
      'Section 1.1 -> ./water.html#heat',
      'Section 1.1.1 -> ./water.html#boiling',
      'Aside -> ./water.html#aside',
      'Chapter 1 -> ./water.html#water',
      'Appendix A -> ./tables.html',
      'Preface -> ./preface.html#preface',
      'it -> ./water.html#kettle',
    ])
  })

  test("takes the page's own name, then the book's, and warns of an ambiguous or unknown one", async () => {
    const tea = await projectOf({
      'book.mau': '<< chapter:a.mau\n<< chapter:b.mau\n<< chapter:c.mau',
      'a.mau': `${table('cups')}\n${table('pots')}\n[ref](cups)`,
      'b.mau': table('cups'),
      'c.mau': '[ref](pots) [ref](./b.mau#cups)\n[ref](cups)\n[ref](potts)',
      'a-post.mau': table('pots'),
    })
    expect([await tea.problems('a.mau'), linksIn(await tea.html('a.mau'))]).toEqual([[], ['Table 1.1 -> #cups']])
    expect(linksIn(await tea.html('c.mau')).slice(0, 2)).toEqual([
      'Table 1.2 -> ./a.html#pots',
      'Table 2.1 -> ./b.html#cups',
    ])
    expect(await tea.problems('c.mau')).toEqual([
      'c.mau:2 ambiguous-name "cups" is a name in both a.mau and b.mau. Write ./a.mau#cups or ./b.mau#cups.',
      expect.stringMatching(/^c.mau:3 undefined-symbol .* Did you mean "pots"\?$/),
    ])
  })
})

test('[header] reaches the other chapters, and no other page', async () => {
  const tea = await projectOf({
    'book.mau': '<< chapter:a.mau\n<< chapter:b.mau\n<< chapter:c.mau',
    'a.mau': '[id=top-of-a]\n= A\n\n[header](heat) [header](heat, there)',
    'b.mau': '[name=heat]\n= Hot water\n\n[link](./a.mau#top-of-a)',
    'c.mau': '[header](news)',
    'post.mau': '[name=news]\n= News',
  })
  expect(linksIn(await tea.html('a.mau'))).toEqual(['Hot water -> ./b.html#hot-water', 'there -> ./b.html#hot-water'])
  expect([await tea.problems('b.mau'), await tea.problems('c.mau')]).toEqual([
    [],
    [expect.stringContaining('undefined-header')],
  ])
})

test('an edit to prose compiles no other page again, and a new figure only those that it renumbers', async () => {
  const compiled = []
  const counter = {
    name: 'counter',
    version: '1',
    prepare: (_, { file }) => void compiled.push(file.replace(/.*[\\/]/, '')),
  }
  const files = {
    ...TEA,
    'preface.mau': '= Preface\n\n[ref](kettle) [ref](./water.mau#heat) [ref](./water.mau) [cite](lu)',
    'tables.mau': '= Tables\n\n<< bibliography\n\n<< index',
  }
  const tea = await projectOf(files, { plugins: [book(), counter] })
  const compiledAfter = async (edits) => {
    tea.write(edits)
    compiled.length = 0
    for (const path of ['book.mau', 'book.mau?book', 'preface.mau', 'water.mau', 'tables.mau'])
      await tea.project.compile(path)
    return compiled
  }
  expect(await compiledAfter({})).toHaveLength(5)
  expect(await compiledAfter({ 'water.mau': files['water.mau'].replace('Let it', 'Now\n\nlet it') })).toEqual([
    'water.mau',
  ])
  expect(await compiledAfter({ 'tables.mau': `${files['tables.mau']}\n\nMore.` })).toEqual(['tables.mau'])
  expect(await compiledAfter({ 'book.mau': `${files['book.mau']}\nMore.` })).toEqual(['book.mau', 'book.mau'])
  const water = files['water.mau'].replace('. A kettle', '<< image:kettle.svg, name=new\n\n$&')
  expect(await compiledAfter({ 'water.mau': water })).toEqual(['preface.mau', 'water.mau'])
  expect(linksIn(await tea.html('preface.mau'))[0]).toBe('Figure 1.2 -> ./water.html#kettle')
})

test.for([
  ['de', 'A Apfel, 1 Äther, 1 Z Zimt, 1, 1.1, 1.1 (2) alt, 1.1 frisch, 1.1'],
  ['sv', 'A Apfel, 1 Z Zimt, 1, 1.1, 1.1 (2) alt, 1.1 frisch, 1.1 Ä Äther, 1'],
])('the index is sorted as %s sorts, and each link has its mark', async ([lang, expected]) => {
  const tea = await projectOf({
    'book.mau': `---\nlang: ${lang}\n---\n<< chapter:a.mau\n<< chapter:i.mau`,
    'a.mau':
      '= A[index](Zimt)\n\nx[index](Äther)[index](Apfel)\n\n== B\n\n[index](Zimt, frisch)[index](Zimt)[index](Zimt, alt)[index](Zimt)',
    'i.mau': '<< index',
  })
  const [index, page] = [await tea.html('i.mau'), await tea.load('a.mau')]
  expect(textOf(index.replace(/<(?:p|li)\b/g, ' $&')).trim()).toBe(expected)
  expect([page.title, textOf(page.html)]).toEqual(['A', '1 A\nx\n1.1 B\n'])
  expect(index.match(/(?<=a\.html#)[^"]+/g).sort()).toEqual(page.html.match(/(?<=<span id=")[^"]+/g).sort())
})

test('the target mau writes every argument back', async () => {
  const text = 'Hot[index](water) [cite](lu, p. 12) [ref](a, the _table_) [ref](b)'
  const { output } = await createMau({ plugins: [book()] }).process(text, { target: 'mau' })
  expect(output.replaceAll('"', '').trim()).toBe(text)
})

test('Starlight and VitePress get their sidebars', async () => {
  const docs = 'src/content/docs'
  const root = folderWith({
    'book.mau': `<< chapter:${docs}/index.mau, numbered=false\n<< part:Basics\n<< chapter:${docs}/guide`,
    [`${docs}/index.mau`]: '= Start',
    [`${docs}/guide/index.mau`]: '= A < B',
    [`${docs}/guide/Hot Water.mau`]: '= Water',
    [`${docs}/guide/leaves.mau`]: '---\ntitle: Leaves\nslug: tea\n---\n',
  })
  const before = process.cwd()
  process.chdir(root)
  onTestFinished(() => process.chdir(before))
  expect(await starlightSidebar()).toEqual([
    { label: 'Start', slug: 'index' },
    {
      label: 'Basics',
      items: [
        { label: '1. A < B', slug: 'guide' },
        { label: '2. Water', slug: 'guide/hot-water' },
        { label: '3. Leaves', slug: 'tea' },
      ],
    },
  ])
  expect(await vitePressSidebar('book.mau', { srcDir: docs })).toEqual([
    { text: 'Start', link: '/' },
    {
      text: 'Basics',
      items: [
        { text: '1. A &lt; B', link: '/guide/' },
        { text: '2. Water', link: '/guide/Hot Water' },
        { text: '3. Leaves', link: '/guide/leaves' },
      ],
    },
  ])
})
