import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { createProject } from '@mau-js/compiler'
import { expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { compiled } from './compiled.js'

test('any file that exists is published, and a route of the site is left alone', async () => {
  const links = ['./data.7z', 'LICENSE', './demo.html', './b.html', './about', '../v1.2', './gone.7z']
  const files = { 'data.7z': '', LICENSE: '', 'demo.html': '', 'b.html': '', 'b.mau': '' }
  const { urls, codes } = await compiled({ ...files, 'a.mau': links.map((url) => `[link](${url}, x)`).join('\n') })
  expect([urls, codes]).toEqual([
    ['/assets/data.7z', '/assets/LICENSE', '/assets/demo.html', ...links.slice(3)],
    ['dead-link'],
  ])
})

test.for([
  ['/proj/', {}, ['/proj/proj/c', '/proj/about', '/proj/there', '/proj/p.svg']],
  ['/proj/', { prefix: '/proj/' }, ['/proj/proj/c', '/proj/about', '/proj/there', '/proj/p.svg']],
  ['/proj', (path) => `/${path.slice(0, -4)}`, ['/proj/proj/c', '/proj/about', '/proj/there', '/proj/p.svg']],
  ['/proj', (path) => `/proj/${path.slice(0, -4)}`, ['/proj/proj/c', '/proj/about', '/proj/there', '/proj/p.svg']],
  ['https://example.com/proj/', {}, ['/proj/proj/c', '/proj/about', '/proj/there', 'https://example.com/proj/p.svg']],
  ['./', {}, ['/run/proj/c', '/run/about', '/run/proj/there', '/run/p.svg']],
])('under the base %s, with links %s', async ([base, links, expected]) => {
  const files = {
    'a.mau': '[link](proj/c.mau, x) [link](/about, x) [link](/proj/there, x) [image](/p.svg)',
    'proj/c.mau': '',
  }
  const host = { base, declareBase: (name) => `const ${name} = '/run/'` }
  expect((await compiled(files, { options: { links }, host })).urls).toEqual(expected)
})

test('a link names the page as written, not what a symlink leads to', async () => {
  const prepare = (root) => symlinkSync(join(root, 'real/c.mau'), join(root, 'b.mau'))
  const { urls } = await compiled(
    { 'a.mau': '[link](b.mau, x)', 'real/c.mau': '' },
    { options: { links: {} }, prepare },
  )
  expect(urls).toEqual(['/b'])
})

test.for(['page', 'meta'])('formatted metadata and the ToC have the URLs of the body, in the view %s', async (view) => {
  const files = {
    'a.mau': '---\nsummary: "[link](b.mau, x) [image](c.svg, c)"\n---\n= A [image](c.svg, c)',
    'b.mau': '',
    'c.svg': '',
  }
  const { metadata, toc } = await compiled(files, { options: { metadata: { formatted: ['summary'] } }, view })
  expect(metadata.summary).toMatch(/href="\.\/b\.html".*src="\/assets\/c\.svg"/)
  expect(toc[0].html).toContain('src="/assets/c.svg"')
})

test("an alias of the bundler's leads to a file", async () => {
  const { urls, codes } = await compiled({ 'a.mau': '<< image:~/a.svg\n\n<< image:~/none.svg', 'src/a.svg': '' })
  expect([urls, codes]).toEqual([['/assets/a.svg', '~/none.svg'], ['missing-image']])
})

test('in raw HTML, the URLs of files that exist are resolved, and no others', async () => {
  const html = `<video src="./clip.mp4#t=2"
  poster="c.svg"></video><img srcset="c.svg 1x,d.svg 2x, ./no.svg 3x" src="/p.svg">
<a href="b.mau">src="c.svg"</a><a href="/about"></a><!-- <img src="c.svg"> -->`
  const files = { 'clip.mp4': '', 'c.svg': '', 'd.svg': '', 'b.mau': '', 'public/p.svg': '' }
  const { urls, codes } = await compiled(
    { ...files, 'a.mau': `[engine=raw]\n----\n${html}\n----` },
    { host: { base: '/proj/' } },
  )
  expect([urls, codes]).toEqual([
    [
      '/assets/clip.mp4#t=2',
      '/assets/c.svg',
      '/assets/c.svg 1x,/assets/d.svg 2x, ./no.svg 3x',
      '/proj/p.svg',
      './b.html',
      'c.svg',
      '/about',
      'c.svg',
    ],
    [],
  ])
})

test.for(['[link](./.env, x)', '[link](id_rsa, x)', '<< image:key.pem', '[raw]("<a href=.env>")'])(
  '%s does not publish a secret',
  async (text) => {
    expect((await compiled({ 'a.mau': text, '.env': '', id_rsa: '', 'key.pem': '' })).codes).toEqual(['secret-file'])
  },
)

const linksIn = (html) =>
  Array.from(html.matchAll(/<a href="([^"]*)">(.*?)<\/a>/g), ([, url, text]) => `${url} ${text}`)

const PARTS = {
  'a.mau': ':v:2\n\n[name=whole]\n= Whole\n\n<< mau:one.mau\n\n<< mau:sub/two.mau\n\n<< mau:three.mau',
  'one.mau': '[name=x]\n= One {v}\n\n== Setup\n\n[link](sub/two.mau#setup) [link](three.mau, t) [link](a.mau#whole)',
  'sub/two.mau': '= Two\n\n== Setup\n\n[link](../one.mau#x) [link](../one.mau) [link](#setup, here)',
  'three.mau': 'No header.',
}

test('a link to a file that the document includes stays in the document', async () => {
  const { html, codes } = await compiled(PARTS, { options: { headerId: 'slug' } })
  expect([linksIn(html), codes]).toEqual([
    ['#setup-1 Setup', '#three-mau t', '#whole Whole', '#one-2 One 2', '#one-2 One 2', '#setup-1 here'],
    [],
  ])
  expect(html).toContain('<div id="three-mau"><p>No header.</p></div>')
})

test('in Markdown, such a link has an anchor that GitHub knows', async () => {
  const files = { ...PARTS, 'one.mau': '== Setup\n\n[link](sub/two.mau) [link](three.mau, t)', 'sub/two.mau': '= Two' }
  const { default: markdown } = await compiled(files, { view: 'markdown' })
  expect(markdown).toContain('[Two](#two) [t](#three-mau)\n\n# Two\n\n<a id="three-mau"></a>\n\nNo header.\n')
})

test('a link with no text shows the header, or the title', async () => {
  const links = ['b.mau#x', 'b.mau', 'b.mau#t', 'b.mau#p', '#own', 'b.mau, b.mau', 'c.mau', 'b.mau#none', 'denied.mau']
  const files = {
    'a.mau': `[name=own]\n= Own\n\n${links.map((link) => `[link](${link})`).join(' ')}\n\n= See [link](b.mau)`,
    'b.mau': ':title:Tea & cake\n\n[name=x]\n= The `pot` *itself*\n\n. Sizes\n[id=t]\n----\nA\n----\n\n[id=p]\nText',
    'c.mau': 'No title.',
    'denied.mau': '= Secret',
  }
  const host = { deny: (file) => (file.endsWith('denied.mau') ? 'it is denied' : undefined) }
  const { html, toc } = await compiled(files, { options: { headerId: 'slug' }, host })
  expect(linksIn(html)).toEqual([
    './b.html#the-pot-itself The <code>pot</code> <strong>itself</strong>',
    './b.html Tea &amp; cake',
    './b.html#t Sizes',
    './b.html#p Tea &amp; cake',
    '#own Own',
    './b.html b.mau',
    './c.html c.mau',
    './b.html#none b.mau#none',
    './denied.html denied.mau',
    './b.html Tea &amp; cake',
  ])
  expect(toc[1].text).toBe('See Tea & cake')
})

test('in a big folder, a dead link is still told the nearest name', async () => {
  const files = Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`post-${index}.mau`, '']))
  const root = folderWith({ ...files, 'Water.mau': '', 'a.mau': '[link](./watre.mau, A) [link](./nowhere.mau, B)' })
  const { diagnostics } = await (await createProject({ root, cache: false })).read('a.mau')
  expect(diagnostics.map(({ hint }) => hint)).toEqual([
    'Did you mean "./Water.mau"?',
    'It is looked for beside the file that names it, then from the root.',
  ])
})
