import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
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
