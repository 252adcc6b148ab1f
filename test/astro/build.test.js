import { readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { expectWorkingPage } from '../components/working-page.js'
import { copyOfApp, edit } from '../support/apps.js'
import { launchBrowser, openPage } from '../support/browser.js'
import { folderWith, REPOSITORY, writeFiles } from '../support/folder.js'
import { examplesOf } from '../support/manual.js'
import { serveFolder } from '../support/servers.js'
import { countCached, stateOf } from './rebuilds.js'
import { ASTRO_5, NEWEST_ASTRO, VERSIONS } from './versions.js'

let browser
beforeAll(async () => {
  browser = await launchBrowser()
})
afterAll(() => browser.close())

const linksOf = (page, selector) =>
  page.locator(selector).evaluateAll((links) => links.map((link) => link.getAttribute('href')))

const manifestWith = (...names) =>
  JSON.stringify({ type: 'module', dependencies: Object.fromEntries(names.map((name) => [name, '*'])) })

const PICTURE = readFileSync(join(REPOSITORY, 'playground/apps/starlight/src/assets/hills.png'))

const DATES = `day: 2024-03-01
zoned: 2024-03-01 23:30:00 -08:00
short: 2024-3-1  9:05:00.123456 +1
local: 2024-03-01t23:30:00
quoted: '2024-03-01'
nested:
  - at: [2024-03-01T23:30:00Z, soon] # 2024-03-02
  - &first
    2024-03-03
  - *first
text: |
  since: 2024-03-01`

const BLOG = {
  'src/content.config.js': `import { defineCollection } from 'astro:content'
import { glob } from 'astro/loaders'
const all = (name) => defineCollection({ loader: glob({ pattern: '*.{mau,md}', base: './src/content/' + name }) })
export const collections = { notes: all('notes'), dates: all('dates') }`,
  'src/content/dates/ours.mau': `---\n${DATES}\n---\n`,
  'src/content/dates/theirs.md': `---\n${DATES}\n---\n`,
  'src/pages/dates.json.js': `import { getCollection } from 'astro:content'
function marked(key, value) { return this[key] instanceof Date ? 'Date ' + value : value }
export const GET = async () => new Response(JSON.stringify((await getCollection('dates')).map(({ data }) => data), marked))`,
  'src/content/notes/My_Post.v2.mau': `---\ntitle: Mine\ndate: 2026-01-01\n---\n
[link](./My_Post.v2.mau) [link](./renamed.mau) [link](./Other One.md#part) [link](../../pages/plain.md)
[link](../../pages/script.astro) [link](../../pages/feed.json.js) [link](../../kept.png)

<< image:../../hills.png, Hills & "dales"

[image](../../kept.png, Small, 90)`,
  'src/content/notes/renamed.mau': '---\ntitle: Renamed\ndate: 2026-01-01\n---\n:slug:new/name\n',
  'src/content/notes/Other One.md': '---\ntitle: Other\ndate: 2026-01-01\n---\n![Hills](../../hills.png)',
  'src/pages/plain.md': 'Plain',
  'src/hills.png': PICTURE,
  'src/kept.png': Buffer.concat([PICTURE, Buffer.from('x')]),
  'src/pages/feed.json.js': `import { getEntry, render } from 'astro:content'
import { experimental_AstroContainer as Container } from 'astro/container'
import { compiledContent } from '../feed.mau'
export async function GET() {
  const { Content } = await render(await getEntry('notes', 'for-feed'))
  return Response.json([await compiledContent(), await (await Container.create()).renderToString(Content)])
}`,
  'src/feed.mau': '<< mau:content/notes/for-feed.mau',
  'src/content/notes/for-feed.mau': `---\ntitle: Feed\ndate: 2026-01-01\n---\n
[@source]\n----\none\n----\n\n. Two\n[@source]\n----\ntwo :1:\n----\n
<< source:../../components/Shown.jsx, #live\n\n<< image:../../hills.png, Hills`,
}

const MORE = {
  ...BLOG,
  'mau.config.js': `export default {
    components: { 'block.admonition': './src/components/Callout.astro', 'macro.name__react': './src/components/Key.jsx',
      'block.fold': { from: './src/components/Fold.astro', props: { open: 'boolean' } },
      'include.ctype__place': { from: './src/components/Place.jsx', export: 'Place', props: { n: 'number' } },
      'include.ctype__width': { from: './src/components/Width.jsx' } },
  }`,
  'src/components/Callout.astro': '<aside><slot /></aside>\n<style>aside { color: rgb(1, 2, 3) }</style>',
  'src/components/Fold.astro': '<details {...Astro.props}><summary><slot name="head" /></summary><slot /></details>',
  'src/components/Place.jsx': `import { useEffect, useState } from 'react'
export function Place({ n }) {
  const [where, setWhere] = useState('server')
  useEffect(() => setWhere('browser'), [])
  return <output>{where} {n + 1}</output>
}`,
  'src/components/Width.jsx': 'const kind = typeof window.innerWidth\nexport default () => <output>{kind}</output>',
  'src/pages/islands.mau': `[*fold, open=false, classes=a]\n----\nIn\n\n[slot=head]\n++++\nTop\n++++\n----\n
<< place:n=1\n<< place:n=2, client:load=true\n<< width:client:only=react`,
  'src/components/Key.jsx': 'export default ({ args }) => <samp>{args[0]}</samp>',
  'src/components/Shown.jsx': `import { useEffect, useState } from 'react'
export default function Shown() {
  const [where, setWhere] = useState('server')
  useEffect(() => setWhere('browser'), [])
  return <output>{where}</output>
}
`,
  'src/content/notes/second.mau': `---
title: Second
date: 2026-02-03T23:30:00
layout: wide
---

[@note]
----
Press [react](K).

[@source, js]
====
export const prerender = false
====
----

<< source:../../components/Shown.jsx, #live
`,
  'src/pages/app/index.mau': `= Café

[link](./index.mau) [link](../about.mau) [link](../../content/notes/second.mau)

[@source, js]
----
export const prerender = false
----
`,
  'src/pages/script.astro': `<p></p>
<script>
import { html } from '../small.mau'
document.querySelector('p').textContent = html
</script>`,
  'src/small.mau': 'Just *this*.',
}

describe.each(VERSIONS)('a site built by $name', (astro) => {
  let url
  let printed
  let root
  beforeAll(async () => {
    root = copyOfApp('astro')
    astro.install(root)
    writeFiles(root, MORE)
    printed = await astro.build(root, '--base', '/app')
    url = (await serveFolder(join(root, 'dist'), '/app/')).url
  }, 300_000)

  test('components that know nothing of Mau get typed props, and a directive makes an island', async () => {
    const page = await openPage(browser, `${url}islands/`)
    await expect.poll(() => page.locator('output').allTextContents()).toEqual(['server 2', 'browser 3', 'number'])
    expect(await page.locator('details').evaluate((one) => one.outerHTML)).toBe(
      '<details class="a"><summary><p>Top</p></summary><p>In</p></details>',
    )
    expect(page.problems).toEqual([])
  })

  test('gives no warning', () => expect(printed.stderr).toBe(''))

  test('has components, images, copy buttons and islands that work', async () => {
    await expectWorkingPage(await openPage(browser, url))
  })

  test('links pages and entries under the base', async () => {
    const page = await openPage(browser, url)
    await page.getByText('a collection').click()
    expect(await page.locator('h2:target').textContent()).toBe('Entries')
    expect(await page.locator('time').textContent()).toBe('2026-01-05')
    await page.getByText('a page', { exact: true }).click()
    await page.waitForURL(`${url}about/`)
    expect(await page.title()).toBe('A page in Mau')
    expect(await linksOf(page, 'main a')).toEqual(['/app/notes/first/', '/app/'])
    expect(await page.locator('script').count()).toBe(0)
  })

  test('shows a page that has no layout, also in a folder named like the base', async () => {
    const page = await openPage(browser, `${url}app/`)
    expect(await page.locator('h1').textContent()).toBe('Café')
    expect(await linksOf(page, 'p a')).toEqual(['/app/app/', '/app/about/', '/app/notes/second/'])
  })

  test("gives an entry its components' styles and its islands, and ignores its layout", async () => {
    const page = await openPage(browser, `${url}notes/second/`)
    expect(await page.locator('time').textContent()).toBe('2026-02-03')
    expect(await page.locator('aside').evaluate((aside) => getComputedStyle(aside).color)).toBe('rgb(1, 2, 3)')
    expect(await page.locator('aside p samp').textContent()).toBe('K')
    await expect.poll(() => page.locator('output').textContent()).toBe('browser')
    await page.locator('aside button.copy').click()
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('export const prerender = false')
    expect(page.problems).toEqual([])
  })

  test("links an entry by Astro's id, and a page of any kind by its route", async () => {
    const page = await openPage(browser, `${url}notes/my_postv2/`)
    const links = await linksOf(page, 'main p a')
    expect(links.slice(0, -1)).toEqual([
      '/app/notes/my_postv2/',
      '/app/notes/new/name/',
      '/app/notes/other-one/#part',
      '/app/plain/',
      '/app/script/',
      '/app/feed.json',
    ])
    for (const link of links) expect((await fetch(new URL(link, url))).status, link).toBe(200)
    expect(readdirSync(join(root, 'dist'), { recursive: true }).filter((path) => /\.(?:md|mau)$/.test(path))).toEqual(
      [],
    )
  })

  test('makes of a picture what Markdown does, and publishes the original only for a link', async () => {
    const imagesIn = async (path) => {
      const page = await openPage(browser, `${url}notes/${path}/`)
      await page.waitForFunction(() => [...document.images].every((image) => image.naturalWidth > 0))
      return page.locator('main img').evaluateAll((all) => all.map((one) => [one.src, one.alt, one.naturalWidth]))
    }
    const [[theirs]] = await imagesIn('other-one')
    expect(await imagesIn('my_postv2')).toEqual([
      [theirs, 'Hills & "dales"', 900],
      [expect.stringMatching(/\/app\/_astro\/kept\..*\.webp$/), 'Small', 90],
    ])
    const originals = readdirSync(join(root, 'dist/_astro')).filter((name) => name.endsWith('.png'))
    expect(originals).toEqual([expect.stringMatching(/^kept\./)])
  })

  test('reads the same dates as in Markdown', async () => {
    const [first, second] = await (await fetch(`${url}dates.json`)).json()
    expect(first).toEqual(second)
    expect(first).toMatchObject({ zoned: 'Date 2024-03-02T07:30:00.000Z', quoted: '2024-03-01' })
  })

  test('gives a feed plain HTML', async () => {
    const items = await (await fetch(`${url}feed.json`)).json()
    expect(items).toHaveLength(2)
    for (const html of items) {
      expect(html.match(/<pre/g)).toHaveLength(3)
      expect(html).toMatch(/<img src="\/app\/_astro\/hills\.[\w-]+\.webp"/)
      expect(html).not.toMatch(/<button|<script|<astro-island|data-copy/)
      expect(html).not.toContain(root)
    }
  })

  test("lets a script import a document's HTML", async () => {
    const page = await openPage(browser, `${url}script/`)
    expect((await page.locator('p').textContent()).trim()).toBe('<p>Just <strong>this</strong>.</p>')
  })

  test('gives the same files from the cache, with the same pictures', async () => {
    const cold = stateOf(root)
    expect(countCached(root, 'kept.png"]')).toBeGreaterThan(0)
    await astro.build(root, '--base', '/app')
    expect(stateOf(root)).toEqual(cold)
  }, 300_000)

  test('does not keep a live block whose integration is gone', async () => {
    edit(join(root, 'astro.config.js'), 'react()', 'false')
    await expect(astro.build(root, '--base', '/app')).rejects.toThrow('npx astro add react')
  }, 300_000)
})

test("the manual's site builds, with the addresses that build.format asks for", async () => {
  const files = Object.fromEntries(examplesOf('astro').flatMap(({ title, code }) => (title ? [[title, code]] : [])))
  const root = folderWith({
    ...files,
    'package.json': manifestWith('astro', 'astro-mau'),
    'astro.config.js': files['astro.config.js'].replace('({', "({ build: { format: 'file' },"),
    'src/pages/index.mau': '= Home',
    'src/pages/_draft.mau': '= Draft',
    'src/content/blog/one.mau': `---\ntitle: One\ndate: 2026-01-05\n---\n\n== Links
\n[link](./one.mau) [link](../../pages/hello.mau) [link](../../pages/index.mau)\n[link](../../pages/_draft.mau)\n`,
  })
  const { stdout, stderr } = await ASTRO_5.build(ASTRO_5.install(root))
  expect(stdout + stderr).toMatch(/one\.mau:9:1 .*"\.\.\/\.\.\/pages\/_draft\.mau" is not a page/)
  const { url } = await serveFolder(join(root, 'dist'))

  const page = await openPage(browser, `${url}hello.html`)
  expect(await page.title()).toBe('Hello')
  expect(await page.locator('nav a, footer').allTextContents()).toEqual(['Hello', 'First steps', 'The editors'])
  await page.locator('nav a').last().click()
  expect(await page.locator('h2:target').textContent()).toBe('First steps')

  await page.goto(`${url}blog/one.html`)
  expect(await page.locator('nav a').allTextContents()).toEqual(['Links'])
  expect(await linksOf(page, 'main a')).toEqual(['/blog/one.html', '/hello.html', '/', '../../pages/_draft.mau'])

  const [post] = await (await fetch(`${url}posts.json`)).json()
  expect(post).toEqual({ title: 'One', content: expect.stringContaining('<a href="https://example.com/hello.html">') })

  await page.goto(`${url}all.html`)
  expect(await page.locator('li, h1, footer').allTextContents()).toEqual(['Draft', 'Hello', 'Home', 'Hello'])
}, 300_000)

test('a linked astro-mau builds, from a folder that has nothing in common with the site', async () => {
  const files = {
    'package.json': manifestWith('astro', 'astro-mau'),
    'astro.config.js': "import mau from 'astro-mau'\nexport default { integrations: [mau()] }",
    'src/pages/index.mau': '[@source]\n----\nlinked\n----\n',
  }
  const root = ASTRO_5.install(folderWith(files, tmpdir()))
  for (const name of ['astro-mau', 'unplugin-mau', '@mau-js'])
    rmSync(join(root, 'node_modules', name), { recursive: true })
  symlinkSync(join(REPOSITORY, 'packages/astro'), join(root, 'node_modules/astro-mau'))
  await ASTRO_5.build(root)
  const page = await openPage(browser, (await serveFolder(join(root, 'dist'))).url)
  await page.locator('button.copy').click()
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('linked')
}, 300_000)

test('an error in an entry fails the build with its place', async () => {
  const root = copyOfApp('astro')
  writeFiles(root, { 'src/content/notes/bad.mau': '---\ntitle: Bad\n---\n\nWelcome {titel}!\n' })
  await expect(ASTRO_5.build(ASTRO_5.install(root))).rejects.toThrow(
    /bad\.mau:5:9 {2}Variable "titel" is not defined.*Did you mean "title"/s,
  )
})

test.runIf(NEWEST_ASTRO.runs)(
  'live blocks of all five frameworks are islands in one site',
  async () => {
    const names = ['react', 'preact', 'solid', 'vue', 'svelte']
    const packages = names.map((name) => `@astrojs/${name.replace('solid', 'solid-js')}`)
    const exampleOf = (name) => readFileSync(join(REPOSITORY, 'playground/apps', name, 'example.mau'))
    const root = folderWith({
      ...Object.fromEntries(names.map((name) => [`src/pages/${name}/index.mau`, exampleOf(name)])),
      'package.json': manifestWith('astro', 'astro-mau', 'react', 'react-dom', 'solid-js', 'svelte', ...packages),
      'astro.config.js': `${names.map((name, index) => `import ${name} from '${packages[index]}'`).join('\n')}
      import mau from 'astro-mau'
      const only = (name) => ({ include: ['**/pages/' + name + '/*'] })
      export default { integrations: [mau(), react(only('react')), preact(only('preact')), solid(only('solid')), vue(), svelte()] }`,
    })
    NEWEST_ASTRO.install(root)
    await NEWEST_ASTRO.build(root)
    const { url } = await serveFolder(join(root, 'dist'))
    for (const name of names) {
      const page = await openPage(browser, `${url}${name}/`)
      const counter = page.locator('.live .result astro-island:not([ssr]) button')
      await counter.click()
      await expect.poll(() => counter.textContent()).toBe('Count: 1')
      expect(page.problems).toEqual([])
    }
  },
  300_000,
)
