import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { crc32, deflateSync } from 'node:zlib'
import { build } from 'vite'
import { imagetools } from 'vite-imagetools'
import mau from 'vite-plugin-mau'
import { expect, test } from 'vitest'
import { exportsOf } from '../support/bundlers.js'
import { folderWith } from '../support/folder.js'
import { exampleIn } from '../support/manual.js'
import { run } from '../support/processes.js'

const examples = (page, ...names) => Object.fromEntries(names.map((name) => [name, exampleIn(page, name)]))

async function built(files, plugins) {
  const root = folderWith(files)
  const rolldownOptions = { input: join(root, 'main.js'), output: { entryFileNames: 'main.mjs' } }
  const options = { ssr: true, ssrEmitAssets: true, rolldownOptions }
  await build({ root, base: '/blog/', configFile: false, logLevel: 'silent', plugins, build: options })
  return { root, ...(await exportsOf(root)) }
}

test('the index, the feed, llms.txt and the search', async () => {
  const site = await built(
    {
      ...examples('recipes', 'posts.js', 'feed.js', 'llms.js', 'search.js'),
      'posts/old.mau':
        '---\ntitle: Old & gold\ndate: 2024-01-02\n---\nFirst words.\n\n== Compilers\n\nThey translate. 我们今天学习编译原理。',
      'posts/new.mau':
        '---\ntitle: New\ndate: 2025-03-04\n---\nSee [link](old.mau, that) `src="/x"`.\n\n<< image:a.svg',
      'posts/draft.mau': '---\ntitle: Secret\ndate: 2026-01-01\ndraft: true\n---\nThey translate too.',
      'posts/a.svg': '<svg/>',
      'main.js': `import { page } from './posts.js'
        import { search } from './search.js'
        export const second = page(2, 1), hits = search('transl'), chinese = search('学习')
        export * from './feed.js'
        export * from './llms.js'`,
    },
    [mau({ links: {}, headerId: 'slug', failOnWarning: true })],
  )
  expect(site.second).toMatchObject({
    pages: 2,
    posts: [{ url: '/blog/posts/old', excerpt: '<p>First words.</p>', minutes: 1 }],
  })
  expect(site.feed.match(/<title>.*?<|<pubDate>.*?<|(?:href|src)="[^"]*"/g)).toEqual([
    '<title>My blog<',
    '<title>New<',
    '<pubDate>Tue, 04 Mar 2025 00:00:00 GMT<',
    'href="https://example.com/blog/posts/old"',
    expect.stringMatching(/^src="https:\/\/example\.com\/blog\/assets\/a-.*\.svg"$/),
    '<title>Old &#38; gold<',
    '<pubDate>Tue, 02 Jan 2024 00:00:00 GMT<',
  ])
  expect(site.index).toBe('# My blog\n\n## Posts\n\n- [New](/blog/posts/new)\n- [Old & gold](/blog/posts/old)\n')
  expect(site.full).toMatch(/See \[that\]\(\/blog\/posts\/old\).*## Compilers/s)
  expect(site.hits).toEqual([{ url: '/blog/posts/old#compilers', title: 'Compilers' }])
  expect(site.chinese).toEqual(site.hits)
})

test('the posts of a Pelican site', async () => {
  const { title, excerpt, html } = await built(
    {
      ...examples('recipes', 'mau.config.js', 'content/posts/second.mau'),
      'content/posts/first.mau': '[name=setup]\n= Set-up',
      'content/images/logo.svg': '<svg/>',
      'main.js': `export { html } from './content/posts/second.mau'
        export { title, excerpt } from './content/posts/second.mau?summary'`,
    },
    [mau({ headerId: 'slug', failOnWarning: true })],
  )
  expect([title, excerpt]).toEqual(['The second post', '<p>It follows <a href="/blog/first/">the first</a>.</p>'])
  expect(html).toMatch(/href="\/blog\/first\/#set-up".*href="\/blog\/first\/".*src="\/blog\/assets\/logo-/s)
})

/** A black picture of 4 by 2. */
function png() {
  const chunk = (type, data) => {
    const whole = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)])
    whole.writeUInt32BE(data.length)
    whole.writeUInt32BE(crc32(whole.subarray(4, -4)), whole.length - 4)
    return whole
  }
  const header = chunk('IHDR', Buffer.from('00000004000000020800000000', 'hex'))
  const rest = [chunk('IDAT', deflateSync(Buffer.alloc(10))), chunk('IEND', Buffer.alloc(0))]
  return Buffer.concat([Buffer.from('89504e470d0a1a0a', 'hex'), header, ...rest])
}

test('images and a cover get the query for vite-imagetools, and a download does not', async () => {
  const { root, html, metadata } = await built(
    {
      ...examples('module', 'mau.config.js'),
      'post.mau': '---\ncover: a.png\n---\n[image](a.png, A) [link](a.png, the original)',
      'a.png': png(),
      'main.js': "export { html, metadata } from './post.mau'",
    },
    [mau(), imagetools({ cache: { enabled: false } })],
  )
  const [, shown, original] = /<img src="\/blog\/(.*?)" alt="A" width="4" height="2">.*href="\/blog\/(.*?)"/.exec(html)
  const [webp, download] = [shown, original].map((path) => readFileSync(join(root, 'dist', path)))
  expect([webp.toString('latin1', 8, 12), download.toString('latin1', 1, 4), metadata.cover]).toEqual([
    'WEBP',
    'PNG',
    `/blog/${shown}`,
  ])
})

test("the manual's use of the compiler runs", async () => {
  const root = folderWith({ ...examples('module', 'compile.js'), 'post.mau': '= Hi\n\n:a:' })
  expect((await run(process.execPath, ['compile.js'], root)).stdout).toBe(
    'warning 3 Variable "a" is empty.\nexport const title = "Hi"\n',
  )
})
