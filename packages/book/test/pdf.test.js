import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import book from '@mau-js/book'
import { createMau } from '@mau-js/core'
import { expect, test } from 'vitest'
import { fromCondaForge } from '../../../test/support/conda.js'
import { run } from '../../../test/support/processes.js'
import { describeWith, outputOf } from '../../../test/support/programs.js'
import { projectOf } from './project.js'

const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
)
const svg = (inside) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 60">${inside}</svg>`
const block = (args, text) => `[${args}]\n++++\n${text}\n++++\n\n`
const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const squeezed = (text) => text.replace(/[\s\u00ad]+/g, '')
const lacking = (text, parts) => parts.filter((part) => !squeezed(text).includes(squeezed(part)))
const pagesOf = (file) => outputOf('pdftotext', ['-layout', file, '-']).split('\f').slice(0, -1)

const TEA = {
  'book.mau': `---\ntitle: On Tea\nauthor: The Editors\ncover: pot.png\nbibliography: refs.bib\n---
<< part:Basics\n<< chapter:water.mau\n<< chapter:leaves.mau\n<< appendix:tables.mau\n\n<< bibliography\n\n<< index\n`,
  'refs.bib': '@book{lu, author = {Lu Yu}, title = {The Classic of Tea}, year = 760}',
  'pot.png': PIXEL,
  'kettle.svg': svg('<text y="30">Spout</text><image href="pot.png" width="9" height="9"/>'),
  'water.mau': `= Water\n\n== Heat\n\nBoil it[footnote](a)[index](water, hot) as in [cite](lu).\n\n${block('footnote=a', 'Not twice.')}
. A kettle\n<< image:kettle.svg, Steam rises, name=kettle\n\n${block('@math, name=heat', 'Q = \\frac{m}{c}')}`,
  'leaves.mau': `= Leaves\n\nSee [ref](kettle), [link](./water.mau#heat) and [link](https://tea.test/, a shop).[footnote](a)
[index](water, hot)\n\n${block('footnote=a', 'Or a market.')}`,
  'tables.mau': `= Tables\n\n${block('@table', `Kind | Minutes\n${numbered(60, (row) => `tea${row} | 3`).join('\n')}`)}`,
}

/** The PDF of the first file, by the view `?pdf`. */
async function printed(files, pdf, { plugins = [], ...options } = {}) {
  let file
  const host = { urlOfAsset: (asset) => (file = asset.file) }
  const { root, project } = await projectOf(files, { plugins: [book({ pdf }), ...plugins], host, ...options })
  const { diagnostics } = await project.compile(`${Object.keys(files)[0]}?pdf`)
  const pages = file ? pagesOf(file) : []
  const problems = diagnostics.map((each) => `${relative(root, each.file)}:${each.line} ${each.code}`).sort()
  return { file, pages, text: pages.join('\n'), problems, diagnostics }
}

describeWith(['pdftotext', 'pdfinfo', 'pdftohtml'], 'a PDF', () => {
  test('of a book has its pages, numbers, notes, links, bookmarks and tags', async () => {
    const { file, pages, problems } = await printed(TEA)
    const lines = pages.map((page) =>
      page
        .replace(/( ?\.){3,}/g, '')
        .replace(/\s+/g, ' ')
        .trim(),
    )
    expect(problems).toEqual([])
    expect(lines.slice(0, 3)).toEqual([
      '',
      'On Tea The Editors',
      'Contents I Basics 1 1 Water 2 1.1 Heat 2 2 Leaves 3 A Tables 4 Bibliography 6 Index 7 iii',
    ])
    expect(
      lacking(pages[5], ['Chapter 1', '1.1 Heat', 'Spout', 'Figure 1.1: A kettle', '(1.1)', 'Not twice.']),
    ).toEqual([])
    expect(lacking(pages[6], ['See Figure 1.1, Heat and a shop.', 'Or a market.'])).toEqual([])
    expect(lines[8]).toMatch(/^Appendix A Tables 5 Kind Minutes tea\d\d/)
    expect(lines.at(-1)).toBe('Index W water hot, 2, 3 7')

    const xml = outputOf('pdftohtml', ['-xml', '-stdout', '-i', file])
    expect(xml).toMatch(/#6">Figure 1\.1/)
    expect(outputOf('pdfinfo', ['-url', file]).match(/\w+:\/\/\S+/g)).toEqual(['https://tea.test/'])
    const outline = xml.slice(xml.indexOf('<outline>')).replace(/<item[^>]*>|\n/g, '')
    expect(outline.replaceAll('</item>', ';').replaceAll('<outline>', '(').replaceAll('</outline>', ')')).toContain(
      '(Contents;I Basics;(1 Water;(1.1 Heat;)2 Leaves;)A Tables;Bibliography;Index;)',
    )
    expect(outputOf('pdfinfo', [file])).toMatch(/Title: +On Tea\nAuthor: +The Editors\n.*Tagged: +yes/s)
    expect(readFileSync(file, 'latin1')).toMatch(/\/Alt ?\(Steam rises\)/)
  })

  test('has a footnote once, though its header is repeated', async () => {
    const rows = `Kind[footnote](c) | Minutes\n${numbered(60, () => 'tea | 3').join('\n')}`
    const notes = ['a', 'b', 'c'].map((name) => block(`footnote=${name}`, `Note ${name}.`)).join('')
    const chapter = `= Tea[footnote](a)\n\n== Kinds[footnote](b)\n\n${block('@table', rows)}${notes}`
    const { pages } = await printed({ 'book.mau': '<< chapter:a.mau', 'a.mau': chapter })
    expect(pages.map((page) => page.match(/Note \w/g)?.join() ?? '')).toEqual(['', '', 'Note a,Note b,Note c', '', ''])
  })

  test('holds every kind of node', async () => {
    const text = readFileSync(new URL('../../core/test/targets/every-node.mau', import.meta.url), 'utf8')
    const result = await printed({ 'a.mau': text, 'pic_1.png': PIXEL, 'my pic & é.png': PIXEL })
    const notes = ['Header note', 'Link note', 'Table note', 'Caption note', 'Nested, back', 'Unmentioned']
    const others = ['seven', 'Missing one', 'A drawing', 'Right side', 'Raw & # html']
    expect([...notes, ...others].filter((part) => squeezed(result.text).split(squeezed(part)).length !== 2)).toEqual([])
  })

  test("has a form for each construct, a plugin's too", async () => {
    const shout = { kind: 'block', content: 'text', transform: ({ content }) => content.toUpperCase() }
    const document = [
      block('@warning', 'Hot.'),
      block('@details', 'Hidden.'),
      block('@steps', '# Boil\n\nSlowly.\n\n# Pour'),
      block('@tasks', '* [x] Buy'),
      block('@tree', 'src/\n  tea.ts'),
      block('@source, js, group=g, position=npm', 'one()'),
      block('@source, js, group=g, position=yarn', 'two()'),
      '<< blockgroup:g\n\n.marker-1 Explained.\n',
      block('@source, js, line_numbers=7', `three():1:\n${'a.b(c),'.repeat(40)}end`),
      block('@diagram', 'digraph { Pot -> Cup }'),
      block('@mermaid', 'flowchart LR\n  Leaf --> Bag'),
      block('@shout', 'quiet'),
    ]
    const plugins = [{ name: 'shout', constructs: { shout } }]
    const { text, problems } = await printed({ 'a.mau': document.join('') }, {}, { plugins })
    const parts = [
      'Warning Hot.',
      'Details Hidden.',
      '1. Boil Slowly. 2. Pour',
      '✓ Buy',
      'src/ tea.ts',
      'npm one() yarn two()',
    ]
    const code = ['7 three() 1', `8 ${'a.b(c),'.repeat(40)}end`, '1 Explained.']
    expect([lacking(text, [...parts, ...code, 'Pot', 'Cup', 'Leaf', 'Bag', 'QUIET']), problems]).toEqual([[], []])
    expect(text).not.toMatch(/digraph|flowchart/)
  })

  test('loses nothing of a line, a note or a cell that is longer than a page, or of a deep list', async () => {
    const list = numbered(40, (level) => `${'*'.repeat(level + 1)} z`).join('\n')
    const long = [
      block('@source', 'y'.repeat(9000)),
      block('@note', 'k '.repeat(4000)),
      block('@table', `a\n${'w '.repeat(4000)}`),
    ]
    const { text } = await printed({ 'a.mau': long.join('') + list })
    expect([/y/g, /k/g, /w/g, /z/g].map((letter) => text.match(letter)?.length)).toEqual([9000, 4000, 4000, 40])
  })

  test('shows as text what Typst would take for code', async () => {
    const code = '#panic() "); #read("a.mau") $x$ @ref <label> // ] \\u{41}'
    const document = [
      `---\ntitle: '${code}'\n---\n\`${code}\`\n\n[math](\\text{a" + panic + "b})\n\n`,
      block('@source', code),
      block('engine=raw', '#panic()'),
    ]
    const { text, problems } = await printed({ 'a.mau': document.join('') })
    expect(squeezed(text).split(squeezed(code))).toHaveLength(4)
    expect([lacking(text, ['a" + panic + "b']), problems]).toEqual([[], ['a.mau:13 raw-html']])
  })

  test('has a warning and a stand-in for what cannot be printed', async () => {
    const lines = [
      'A \u{10fffd} glyph.',
      '<< image:none.png, Lost',
      '<< image:broken.png, Torn',
      '[raw](<b>Bold</b>)',
      '[math](\\nosuch x)',
      '[widget](1)',
      block('*chart', 'Sales'),
    ]
    const files = { 'a.mau': lines.join('\n\n'), 'broken.png': PIXEL.subarray(0, 40), 'Chart.jsx': '' }
    const { text, problems } = await printed(files, {}, { components: { 'block.chart': './Chart.jsx' } })
    expect(lacking(text, ['U+10FFFD', 'Lost', 'Torn', 'Bold', '\\nosuch x', '[widget](1)', 'Sales'])).toEqual([])
    expect(problems).toEqual([
      'a.mau:1 unprintable-character',
      'a.mau:11 unrendered-macro',
      'a.mau:13 unprintable-component',
      'a.mau:3 missing-image',
      'a.mau:5 unprintable-image',
      'a.mau:7 raw-html',
      'a.mau:9 unprintable-formula',
    ])
  })

  test('holds no file from outside the root, not even through an SVG', async () => {
    const outside = await projectOf({ 'secret.svg': svg('<text y="30">Secret</text>') })
    const href = join(outside.root, 'secret.svg')
    const files = { 'a.mau': '<< image:a.svg', 'a.svg': svg(`<image href="${href}" width="200" height="60"/>`) }
    const { text, problems } = await printed(files)
    expect([text.includes('Secret'), problems]).toEqual([false, ['a.mau:1 missing-image']])
  })

  test('parts no header, title or caption from what it belongs to', async () => {
    const kinds = [
      block('@source, name=NAME', numbered(14, () => 'Body').join('\n')),
      block('@table, name=NAME', numbered(9, (row) => (row ? 'Body | b' : 'a | b')).join('\n')),
      block('@note', numbered(9, () => 'Body').join('\n\n')),
      block('@steps', '# Body\n# Two'),
      '<< image:a.svg, name=NAME\n\n',
    ]
    const sections = kinds.flatMap((kind, at) =>
      numbered(7, (step) => `<< fill:${step}\n\n== Head\n\n. Title\n${kind.replace('NAME', `n${at}-${step}`)}`),
    )
    const space = (_node, _out, { step }) => `#colbreak(weak: true)#block(height: 100% - ${20 + step * 14}pt)`
    const fill = { kind: 'include', parameters: { step: {} }, render: { pdf: space } }
    const files = { 'a.mau': `= Tea\n\n${sections.join('')}`, 'a.svg': svg('<text y="30">Body</text>') }
    const { pages, problems } = await printed(files, {}, { plugins: [{ name: 'fill', constructs: { fill } }] })
    expect(problems).toEqual([])
    const parted = pages.filter(
      (page) => /Head|Title/.test(page) && lacking(page, ['Head', 'Title', 'Body']).length > 0,
    )
    expect([pages.filter((page) => page.includes('Head')).length, parted]).toEqual([35, []])
  })

  test('takes the paper and the fonts from the options, and the look from a template', async () => {
    const files = {
      'a.mau': `= Tea\n\n${block('@note', 'Steep.')}`,
      'look/own.typ': '#import "words.typ": aside\n#let note(body, ..rest) = [#aside #body]',
      'look/words.typ': '#let aside = "By the way:"',
    }
    const pdf = { paper: '6in x 9in', fonts: { text: 'New Computer Modern' }, template: 'look/own.typ' }
    const { file, text, problems } = await printed(files, pdf)
    expect([lacking(text, ['By the way: Steep.']), problems]).toEqual([[], []])
    expect(outputOf('pdfinfo', [file])).toContain('432 x 648 pts')
    expect(readFileSync(file, 'latin1')).toContain('NewCM10-Regular')
  })

  test('is not made with a wrong option, or with an error in the template', async () => {
    const { diagnostics } = await printed({ 'a.mau': 'Tea' }, { colors: { accent: 'blue' } })
    expect(diagnostics).toMatchObject([
      { severity: 'error', message: 'The book\'s option "pdf.colors.accent" must be like "#0b62c4", not "blue".' },
    ])
    const broken = await printed({ 'a.mau': 'Tea', 'own.typ': '// Ours\n#nothing()' }, { template: 'own.typ' })
    expect(broken.problems).toEqual(['own.typ:2 typst-failed'])
  })

  test('is made by the program typst from a .typ file, wherever that lies', async ({ skip }) => {
    const typst = await fromCondaForge('typst', 'typst', 'bin/typst')
    skip(!typst, 'micromamba is not installed, so there is no typst')
    const { root } = await projectOf(TEA)
    const plugin = JSON.stringify(fileURLToPath(new URL('../dist/index.js', import.meta.url)))
    writeFileSync(join(root, 'mau.config.js'), `import book from ${plugin}\nexport default { plugins: [book()] }`)
    mkdirSync(join(root, 'out'))
    const mau = fileURLToPath(new URL('../../cli/bin/mau.js', import.meta.url))
    await run(process.execPath, [mau, 'book.mau', '-o', 'out/book.typ'], root)
    expect(await run(typst, ['compile', 'book.typ'], join(root, 'out'))).toEqual({ stdout: '', stderr: '' })
    const text = pagesOf(join(root, 'out/book.pdf')).join('')
    expect(lacking(text, ['On Tea', 'Spout', 'Figure 1.1: A kettle', 'tea59', 'hot, 2, 3'])).toEqual([])
  }, 180_000)
})

test('code has our colours, or those of a theme that can be read on paper', async () => {
  const lineIn = async (options) => {
    const { output } = await createMau({ plugins: [book()], ...options }).process(block('@source, js', 'return'), {
      target: 'typ',
    })
    return /^#source\(breakable: false, (.*)\)$/m.exec(output)?.[1]
  }
  const inColour = (colour) => ({ highlighter: () => `<span style="color:${colour}">return</span>` })
  expect(await lineIn({})).toBe('[#ink-red[#"return"]]')
  expect(await lineIn(inColour('#D73A49'))).toBe('[#text.with(fill: rgb("#D73A49"))[#"return"]]')
  expect(await lineIn(inColour('#E1E4E8'))).toBe('[#"return"]')
})

test.each([
  ['\\sqrt[3]{x}', 'math.root([#"3"], [#symbol("x")])'],
  ['\\sum_a^b', 'math.attach(b: [#symbol("a")], t: [#symbol("b")], math.scripts([#symbol("∑")]))'],
  ['\\hat x', 'math.accent([#symbol("x")], "\u0302")'],
  ['\\left< x \\right>', 'math.lr([#symbol("⟨")#symbol("x")#symbol("⟩")])'],
  ['\\mathrm{d}', 'math.upright([#symbol("d")])'],
])('the formula %s is written as calls of Typst', async (tex, expected) => {
  const { output } = await createMau({ plugins: [book()] }).process(`[math](${tex})`, { target: 'typ' })
  expect(/^#let formula-1 = .*?, \[#(.*)\]\)$/m.exec(output)?.[1]).toBe(expected)
})
