import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createMau } from '@mau-js/core'
import axe from 'axe-core'
import { HtmlValidate } from 'html-validate'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { launchBrowser } from '../../../test/support/browser.js'
import { folderWith, REPOSITORY } from '../../../test/support/folder.js'
import { exampleIn, examplesOf } from '../../../test/support/manual.js'
import { block, codeHtml, errorOf, htmlOf, rendered } from '../../../test/support/rendered.js'

const root = folderWith({ 'part.mau': 'Part', 'part.html': '<hr>\n<hr>' })
const options = { root, headerId: 'slug' }

// biome-ignore format: one case a line
const NODES = [
  ['paragraphs', 'a\nb\n\n[*lead, id=x, classes="c, d"]\ne', '<p>a b</p>\n<p id="x" class="lead c d">e</p>'],
  ['styles', '*a* _b_ ^c^ ~d~ `e`', '<p><strong>a</strong> <em>b</em> <sup>c</sup> <sub>d</sub> <code>e</code></p>'],
  ['links', '[link](/a, b) [mailto](c@d.test)', '<p><a href="/a">b</a> <a href="mailto:c@d.test">c@d.test</a></p>'],
  ['other macros', '[class](a, b, c)[unicode](2603)[raw](<br>)', '<p><span class="b c">a</span>☃<br></p>'],
  ['an inline image', '[image](a.png, A, 20, 2em)', '<p><span class="image"><img src="a.png" alt="A" width="20" style="height: 2em"></span></p>'],
  ['a video', '[image](a.MP4#t=2, A, 20)', '<p><span class="image"><video src="a.MP4#t=2" aria-label="A" width="20" controls preload="metadata">A</video></span></p>'],
  ['a sound', '<< image:a.mp3', '<div class="imageblock"><figure class="content"><audio src="a.mp3" controls preload="metadata"></audio></figure></div>'],
  ['a path that starts like an alias', '<< image:@/a.png?b.mp4', '<div class="imageblock"><figure class="content"><img src="@/a.png?b.mp4" alt=""></figure></div>'],
  ['headers', '[name=n]\n== A\n======== B\n[header](n)', '<h2 id="a">A</h2>\n<h6 id="b">B</h6>\n<p><a href="#a">A</a></p>'],
  ['a ToC', '<< toc\n== C\n=== D', '<nav class="toc" aria-label="Contents"><ul><li><a href="#c">C</a><ul><li><a href="#d">D</a></li></ul></li></ul></nav>\n<h2 id="c">C</h2>\n<h3 id="d">D</h3>'],
  ['lists', '[start=3]\n# a\n** b\n# c', '<ol start="3"><li>a<ul><li>b</li></ul></li><li>c</li></ol>'],
  ['a rule', 'a\n\n---', '<p>a</p>\n<hr>'],
  ['a block', `. T\n${block('*aside', 'a')}`, '<div class="aside"><div class="title">T</div><div class="content"><p>a</p></div></div>'],
  ['a quote', `.cite C\n${block('*quote', 'a')}`, '<blockquote class="quote"><p>a</p><cite>C</cite></blockquote>'],
  ['an admonition', block('*admonition, class=c, icon=i', 'a'), '<div class="admonition c"><i class="i" aria-hidden="true"></i><div class="content"><div><p>a</p></div></div></div>'],
  ['a note', block('@note', 'a'), '<div class="admonition note"><div class="content"><div class="title" data-pagefind-ignore>Note</div><div><p>a</p></div></div></div>'],
  ['a paragraph of danger', '. T\n[@danger]\na', '<div class="admonition danger" role="note" aria-label="Danger"><div class="content"><div class="title">T</div><div><p>a</p></div></div></div>'],
  ['raw lines', block('engine=raw', '<hr>', '<hr>'), '<hr>\n<hr>'],
  ['includes', '<< mau:part.mau\n<< raw:part.html', '<p>Part</p>\n<hr>\n<hr>'],
  ['an image', '. T\n<< image:a.png, A', '<div class="imageblock"><figure class="content"><img src="a.png" alt="A"><figcaption class="title">T</figcaption></figure></div>'],
  ['a group', `${block('group=g, position=p', 'a')}<< blockgroup:g`, '<div class="blockgroup g"><div class="blockgroup-item p"><div><div class="content"><p>a</p></div></div></div></div>'],
  ['source', `. T\n.marker-1 M\n${block('@source, js', 'a<b:1:', 'c:@+:')}`,
    '<div class="code" data-language="js"><div class="title">T</div><div class="content"><div class="highlight"><pre tabindex="0"><code>' +
    '<span class="line">a&lt;b<span class="callout">1</span></span>\n<span class="line hll-add" role="insertion">c</span></code></pre></div></div>' +
    '<div class="callouts"><table><tbody><tr><td><span class="callout">1</span></td><td>M</td></tr></tbody></table></div></div>'],
  ['footnotes', `a[footnote](n)\n\n${block('footnote=n', 'b')}`,
    '<p>a<sup class="footnote-ref">[<a id="ref-footnote-n" href="#cnt-footnote-n" role="doc-noteref">1</a>]</sup></p>\n' +
    '<div id="_footnotes" class="footnotes"><div id="cnt-footnote-n" class="footnote">' +
    '<a class="number" href="#ref-footnote-n" role="doc-backlink" aria-label="Back to reference 1">1</a><div class="content"><p>b</p></div></div></div>'],
]

test.for(NODES)('renders %s', async ([, text, html]) => {
  expect(await htmlOf(text, options)).toBe(html)
})

describe('text stays text', () => {
  const TYPED = '"<x>&\\""'
  test.for([
    '<x>&"',
    '`<x>&"`',
    `[link](${TYPED}, a)`,
    `[class](a, ${TYPED})`,
    `[image](${TYPED}, ${TYPED}, ${TYPED})`,
    `[id=${TYPED}, classes=${TYPED}]\n= a`,
    `[@note, title=${TYPED}, class=${TYPED}, icon=${TYPED}]\na`,
    block(`@source, ${TYPED}`, 'a:@<x>&:', 'b:<x>&:'),
    `${block(`@source, group=${TYPED}, position=${TYPED}`)}<< blockgroup:${TYPED}, tabs=true`,
    `[footnote](${TYPED})\n\n${block(`footnote=${TYPED}`)}`,
  ])('in %j', async (text) => {
    const html = await htmlOf(text, { headerLinks: true })
    expect(html).toContain('&lt;x&gt;&amp;')
    expect(html).not.toMatch(/<x|x>|&amp;"[^>]*"[a-z]/)
  })

  test.for(['javascript:x', ' JaVa\tScript:x', '\u00a0javascript:x', 'vbscript:x', 'data:text/html;x'])(
    'and %j is no address',
    async (address) => {
      expect(await rendered(`[link]("${address}", a)[image]("${address}", b)`)).toEqual({
        output: '<p>a<span class="image">b</span></p>',
        warnings: ['1:1 unsafe-address', `1:${address.length + 14} unsafe-address`],
      })
    },
  )
})

test('what nothing renders gives a warning', async () => {
  expect(await rendered('[<b>](x.html)\n\n<< chart\n\n.side S\na')).toEqual({
    output: '<p>[&lt;b&gt;](x.html)</p>\n\n<p>a</p>',
    warnings: ['1:1 unrendered-macro', '3:1 unrendered-include', '5:1 unrendered-label'],
  })
})

describe('on request', () => {
  const numbered = (attributes) => codeHtml('text', ['a']).replace('<code>', `<code class="line-numbers"${attributes}>`)

  test('lines are numbered', async () => {
    const text =
      block('@source', 'a') + block('@source, line_numbers=false', 'a') + block('@source, line_numbers=100', 'a')
    expect(await htmlOf(text, { lineNumbers: true })).toBe(
      [
        numbered(''),
        codeHtml('text', ['a']),
        numbered(' data-digits="3"').replace('"line"', '"line" data-line="100"'),
      ].join('\n'),
    )
    expect(await errorOf(block('@source, line_numbers=yes'))).toBe(
      '1:1 bad-arguments: line_numbers must be true, false or the first number, not "yes".',
    )
  })

  test('a header has a number and a link, and keeps its id', async () => {
    expect(await htmlOf('== A', { ...options, headerLinks: true, numberedHeaders: true })).toBe(
      '<h2 id="a"><span class="header-number">1</span> A<a class="header-link" href="#a" aria-label="Link to this section: 1 A"></a></h2>',
    )
  })

  const outline = (entries) => entries.flatMap(({ text, children }) => [text, ...outline(children)])
  test.for([
    ['= A\n== B\n==== C\n=== D\n= E', { numberedHeaders: true }, ['1 A', '1.1 B', '1.1.1 C', '1.1.2 D', '2 E']],
    ['= A\n== B\n[#unnumbered]\n== C\n=== D\n== E', { numberedHeaders: true }, ['A', '1 B', 'C', 'D', '2 E']],
    ['== A\n=== B\n==== C', { tocDepth: 2 }, ['A', 'B']],
  ])('the ToC of %j follows %j', ([text, options, entries]) => {
    expect(outline(createMau(options).parse(text).toc)).toEqual(entries)
  })

  test("a ToC's own depth wins", async () => {
    expect(await htmlOf('<< toc:depth=1\n= A\n== B', { ...options, tocDepth: 2 })).toBe(
      '<nav class="toc" aria-label="Contents"><ul><li><a href="#a">A</a></li></ul></nav>\n<h1 id="a">A</h1>\n<h2 id="b">B</h2>',
    )
  })
})

describe('a page of two documents with every construct', { tags: 'heavy' }, () => {
  const tabs = exampleIn('code', 'tabs')
  const examples = ['code', 'tables-maths-diagrams', 'styling']
    .flatMap(examplesOf)
    .filter(({ tags }) => tags.includes('example'))
  const everything = [...NODES.map(([, text]) => text), ...examples.map(({ code }) => code)].join('\n\n')
  let markup
  let browser

  beforeAll(async () => {
    const all = { ...options, highlighter: 'shiki', headerLinks: true, numberedHeaders: true }
    const body = (await htmlOf(everything, all)) + (await htmlOf(`${tabs}\n<< blockgroup:install`, all))
    const css = readFileSync(join(REPOSITORY, 'packages/core/dist/style.css'), 'utf8')
    markup = `<!DOCTYPE html><html lang="en"><head><title>All</title><style>${css}</style></head><body><main class="mau">${body}</main></body></html>`
    browser = await launchBrowser()
  }, 60_000)
  afterAll(() => browser?.close())

  async function open(pageOptions) {
    const page = await browser.newPage(pageOptions)
    await page.setContent(markup)
    await page.addStyleTag({ content: ':root { background: var(--mau-page) }' })
    return page
  }

  test('is valid HTML', async () => {
    const { results } = await new HtmlValidate({ extends: ['html-validate:standard'] }).validateString(markup)
    expect(results.flatMap(({ messages }) => messages.map(({ message }) => message))).toEqual([])
  })

  test.for(['light', 'dark'])(
    'fits a phone, and axe finds no serious problem in %s',
    { timeout: 60_000 },
    async (colorScheme) => {
      const page = await open({ colorScheme, viewport: { width: 360, height: 700 } })
      await page.addScriptTag({ content: axe.source })
      const { violations } = await page.evaluate(() => globalThis.axe.run())
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
      expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([])
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
    },
  )

  test('has tabs that work from the keyboard with no script, each group by itself', async () => {
    const page = await open()
    const shown = async () =>
      (await page.locator('.tabs pre:visible').allTextContents()).map((code) => code.split(' ')[0])
    expect(await shown()).toEqual(['npm', 'npm', 'npm'])
    await page.getByRole('radio', { name: 'npm', exact: true }).nth(1).focus()
    await page.keyboard.press('ArrowRight')
    expect(await shown()).toEqual(['npm', 'pnpm', 'npm'])
    await page.keyboard.press('Tab')
    expect(await page.locator(':focus').textContent()).toBe('pnpm add --save-dev vite')
  })
})

test('a note on a paragraph is a block in every target', async () => {
  expect(await htmlOf('[@tip]\na', { target: 'markdown' })).toBe('> [!TIP]\n> a\n')
})
