import { describe, expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { exampleIn } from '../../../test/support/manual.js'
import { BuiltSite } from '../src/compare/built-site.ts'
import { findLosses } from '../src/compare/losses.ts'
import { mau } from './run.js'

const page = (main, { head = '<title>Tea</title>', around = '' } = {}) =>
  `<!DOCTYPE html><html><head>${head}</head><body>${around}<main>${main}</main></body></html>`
const folderOf = (files) => folderWith(typeof files === 'string' ? { 'a.html': page(files) } : files)
/** Each side is a site's files, or the main content of its only page. */
function lost(before, after) {
  const old = new BuiltSite(folderOf(before))
  return findLosses(old, new BuiltSite(folderOf(after), old.base)).map(({ kind, lost }) => `${kind}: ${lost}`)
}

test('words added to a passage are no loss, though another passage repeats a part of it', () => {
  const before = '<pre>one two three four five six</pre><pre>one two three</pre>'
  expect(lost(before, '<pre>one two three new four five six</pre><pre>one two three</pre>')).toEqual([])
  expect(lost(before, '<pre>one two three four new five six</pre><pre>one new two three</pre>')).toEqual([])
})

describe('the same content in other markup loses nothing, either way', () => {
  const same = (...versions) => {
    for (const one of versions) for (const other of versions) expect(lost(one, other)).toEqual([])
  }

  test('headers and their links', () =>
    same(
      '<h2 id="boil">Boil it</h2>',
      '<h2 id="boil">Boil it <a class="header-anchor" href="#boil">\u200b</a></h2>',
      '<h2 id="boil"><a href="#boil">Boil it</a></h2>',
      '<h2><a aria-hidden="true" id="boil"></a>Boil it<a href="#boil">#</a></h2>',
      '<div><h2 id="boil">Boil it</h2><a href="#boil"><span class="sr-only">Section titled “Boil it”</span></a></div>',
      '<section id="boil"><h2>Boil it<a href="#boil">¶</a></h2></section>',
    ))

  test('code', () =>
    same(
      '<pre><code>let a = 10\nbrew(a)</code></pre>',
      '<div><button class="copy">Copy</button><span class="lang">js</span><pre><span class="line"><span>let</span> a = <span>1</span><span>0</span></span>\n<span class="line">brew(a)</span></pre><div class="line-numbers-wrapper">1<br>2</div></div>',
      '<figure><figcaption><span class="sr-only">Terminal window</span></figcaption><pre><div class="ec-line"><div class="gutter">1</div><div>let a = 10</div></div><div class="ec-line">brew(a)</div></pre></figure>',
      '<pre><span class="token-line">let a = 10</span><span class="token-line">brew(a)</span></pre>',
      '<table><tr><td class="linenos"><pre>1\n2</pre><td><pre><span id="cb1-1">let a = 10</span><br>brew(a)</pre></table>',
    ))

  test('tabs', () =>
    same(
      '<ul role="tablist"><li><a role="tab" id="tab-0" href="#tab-panel-0">npm</a><li><a role="tab" id="tab-1" href="#tab-panel-1">Yarn</a></ul><div role="tabpanel" id="tab-panel-0">One</div><div role="tabpanel" id="tab-panel-1" hidden>Two</div>',
      '<div><input id="tab-Xq3"><label for="tab-Xq3">npm</label><input id="tab-k_P"><label for="tab-k_P">Yarn</label></div><p>One<p>Two',
      '<label>npm</label><p>One</p><label>Yarn</label><p>Two</p>',
    ))

  test('typography, and where a passage ends', () =>
    same(
      `<p>"It's hot" -- wait... (c) caf\u00e9, 泡茶。</p><p>Un<em>believ</em>able tea</p>`,
      '<p>“It’s&nbsp;hot” – wait… © cafe\u0301,\n泡\n茶。 Unbe&shy;lievable</p><p>tea</p>',
    ))

  test('stars that are now the bold text they stood for', () => same('<p>**注意：**水', '<p><b>注意：</b>水'))

  test('footnotes and callouts', () =>
    same(
      '<p>Tea<sup><a href="#user-content-fn-1" id="user-content-fnref-1" data-footnote-ref>1</a></sup></p><aside class="tip"><p class="title">Tip</p><p>Sip.</p></aside><section><h2 class="sr-only" id="footnote-label">Footnotes</h2><ol><li id="user-content-fn-1">Hot. <a href="#user-content-fnref-1" class="data-footnote-backref">↩</a></ol></section>',
      '<p>Tea<sup class="footnote-ref"><a href="#fn1" id="fnref1">[1]</a></sup></p><ol><li id="fn1">Hot.</ol><div><p class="custom-block-title">INFO</p>Sip.</div>',
    ))

  test('navigation', () =>
    same(
      '<p>Tea</p>',
      '<nav><a href="/">Home</a></nav><p>Tea</p><div class="tableOfContents_x1"><a href="#a">A</a></div><footer>Edit this page</footer>',
      {
        'a.html':
          '<title>Tea</title><header><h1><a href="/">Blog</a></h1></header><div id="sidebar"><a href="b.html">B</a></div><p>Tea</p>',
      },
    ))

  test('URLs, under any base', () => {
    const app = (base) => ({ head: `<title>Tea</title><script src="${base}app.js"></script>` })
    same(
      { 'a.html': page('<a href="./b/c%C3%A9.html#x">C</a>'), 'b/cé.html': page('<p id="x">') },
      { 'a/index.html': page('<a href="../b/cé/#x">C</a>'), 'b/cé/index.html': page('<p id="x">') },
      { 'a.html': page('<a href="/v1/b/cé#x">C</a>', app('/v1/')), 'b/cé.html': page('<p id="x">'), 'app.js': '' },
    )
    same(
      { 'a.html': page('<a href="/docs/">Up</a>', app('/docs/')), 'app.js': '', 'index.html': '' },
      { 'a.html': page('<a href="index.html">Up</a>', app('/')), 'app.js': '', 'index.html': '' },
    )
  })

  test('images that are hashed, encoded anew or inlined', () =>
    same(
      { 'a.html': page('<img src="img/pot.png" alt="Pot">'), 'img/pot.png': 'png' },
      { 'a.html': page('<img src="/assets/pot-Bx_3k9Qa.png" alt="Pot">'), 'assets/pot-Bx_3k9Qa.png': 'smaller' },
      {
        'a.html': page('<img src="/_astro/pot.Cd-81xYz_Z1aBcD.webp" alt="Pot">'),
        '_astro/pot.Cd-81xYz_Z1aBcD.webp': 'webp',
      },
      { 'a.html': page('<img src="data:image/png;base64,cG5n" alt="Pot">') },
    ))
})

test.each([
  ['a word', '<p>Do not boil it.</p>', '<p>Do boil it.</p><p>It is not hard.</p>', ['words: not']],
  ['one of two like cells', '<ul><li>Yes<li>Yes</ul>', '<ul><li>Yes</ul>', ['words: Yes']],
  ['a Chinese word', '<p>水要烧开。</p>', '<p>水要开。</p>', ['words: 烧']],
  ['a sign in code', '<pre>a !== b</pre>', '<pre>a == b</pre>', ['words: !']],
  ['quotes in code', '<code>"a"</code>', '<code>“a”</code>', ['words: " … "']],
  ['signs taken for markup', '<p>2*3*4 for $5</p>', '<p>2*3*4 for 5</p>', ['words: $']],
  ['a decimal point', '<p>Add 1.5 cups</p>', '<p>Add 15 cups</p>', ['words: 1.5']],
  ['a tab that is not shown', '<p>A</p><div role="tabpanel" hidden>Two</div>', '<p>A</p>', ['words: Two']],
  ['an aside', '<p>A</p><aside><p>Mind the steam</p></aside>', '<p>A</p>', ['words: Mind the steam']],
  ['a header that only the ToC still has', '<h2>Boil</h2>', '<nav><a href="#b">Boil</a></nav>', ['words: Boil']],
  ['ids', '<h2 id="a">A</h2><p id="b"><a name="c"></a>', '<h2 id="a-1">A</h2>', ['id: a', 'id: b', 'id: c']],
  [
    'ids that changed places',
    '<h2 id="a">A</h2><h2 id="b">B</h2>',
    '<h2 id="b">A</h2><h2 id="a">B</h2>',
    ['id: a', 'id: b'],
  ],
  [
    'a link',
    '<a href="https://example.com/?a">A</a>',
    '<a href="https://example.com/?b">A</a>',
    ['link: https://example.com/?a'],
  ],
  [
    'an alt text',
    '<img src="https://example.com/a.png" alt="A">',
    '<img src="https://example.com/a.png">',
    ['image: https://example.com/a.png'],
  ],
  ['a link with the words of its header', '<h2 id="a">A</h2><a href="#a">A</a>', '<h2 id="a">A</h2>A', ['link: #a']],
  ['a video', '<video><source src="https://example.com/a.mp4"></video>', '', ['image: https://example.com/a.mp4']],
])('finds the loss of %s', (_name, old, now, expected) => expect(lost(old, now)).toEqual(expected))

test('a link that loses the base is lost, and a dead one that is fixed is not', () => {
  const files = (links) => ({
    'a.html': page(links, { head: '<script src="/docs/app.js"></script>' }),
    'b.html': '',
    'app.js': '',
  })
  const old = files('<a href="/docs/b">One</a> <a href="b.md">Two</a>')
  expect(lost(old, files('<a href="/b">One</a> <a href="b.html">Two</a>'))).toEqual(['link: /docs/b'])
  expect(lost(files('<a href="/b">One</a>'), old)).toEqual([])
})

test('one wrong link is not taken for a new base', () => {
  const files = (url) => ({ 'a.html': page(`<aside><a href="${url}">B</a></aside>`), 'b.html': '' })
  expect(lost(files('/b.html'), files('/wrong/b.html'))).toEqual(['link: /b.html'])
})

test('an image or a download is lost if its file is gone, or if another takes its place', () => {
  const files = (image, more) => ({ 'a.html': page(`<img src="${image}"><a href="menu.pdf">Menu</a>`), ...more })
  const old = files('step-overview.png', { 'step-overview.png': '1', 'menu.pdf': '' })
  expect(lost(old, files('step-overview.png'))).toEqual(['link: menu.pdf', 'image: step-overview.png'])
  for (const other of ['step-settings.png', 'other/step-overview.png'])
    expect(lost(old, files(other, { [other]: '2', 'menu.pdf': '' }))).toEqual(['image: step-overview.png'])
})

test('a page that redirects is compared with where it leads', () => {
  const old = { 'a.html': page('Green tea'), 'index.html': page('<a href="a.html">A</a>') }
  const now = { 'a.html': '<meta http-equiv="refresh" content="0;url=/b/">', 'index.html': page('<a href="b/">A</a>') }
  expect(lost(old, { ...now, 'b/index.html': page('Tea') })).toEqual(['words: Green'])
  expect(lost(old, now)).toEqual(['page: /a.html'])
})

test('a title may change its order and separators, but not lose a word', () => {
  const titled = (title) => ({ 'a.html': page('', { head: `<title>${title}</title>` }) })
  expect(lost(titled('Tea | Docs'), titled('Docs – Tea'))).toEqual([])
  expect(lost(titled('Tea | Docs'), titled('Docs'))).toEqual(['title: Tea | Docs'])
})

test('a page is read in the encoding that it declares', () => {
  const old = { 'a.html': Buffer.from('<meta charset="koi8-r"><p>\xde\xc1\xca', 'latin1') }
  expect(lost(old, '<p>чай')).toEqual([])
})

describe('the command', () => {
  const cwd = folderWith({
    'old/faq.html': page('', { head: '<title>Questions</title>' }),
    'old/tea.html': page('<h2 id="boil">Boil it</h2><p>Do not stir.</p>'),
    'dist/tea/index.html': page('<h2 id="boil-it">Boil it</h2><p>Do stir.</p>'),
  })

  test('prints the report of the manual, and exits with 1', () => {
    const stderr = 'Something is lost in 2 of 2 pages.\n'
    expect(mau(cwd, ['compare', 'old', 'dist'])).toEqual({
      status: 1,
      stdout: `${exampleIn('command', 'losses')}\n`,
      stderr,
    })
  })

  test('prints JSON', () => {
    expect(JSON.parse(mau(cwd, ['compare', '--json', 'old', 'dist']).stdout)).toEqual([
      { kind: 'page', page: '/faq.html', lost: '/faq.html', detail: 'Questions' },
      { kind: 'id', page: '/tea.html', lost: 'boil', detail: '"Boil it" now has #boil-it' },
      { kind: 'words', page: '/tea.html', lost: 'not', detail: 'in "Do not stir."' },
    ])
  })

  test('exits with 0 if nothing is lost, and with 2 if there is nothing to compare', () => {
    expect(mau(cwd, ['compare', 'old', 'old'])).toEqual({
      status: 0,
      stdout: '',
      stderr: 'Nothing is lost in 2 pages.\n',
    })
    for (const [old, message] of [
      ['gone', 'Cannot find the folder'],
      [folderWith(), 'There is no HTML file'],
    ])
      expect(mau(cwd, ['compare', old, 'dist'])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) })
  })
})
