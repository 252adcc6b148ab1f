import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { withMau } from 'mau-loader/next'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { expectWorkingPage } from '../components/working-page.js'
import { copyOfApp, edit } from '../support/apps.js'
import { launchBrowser, openPage } from '../support/browser.js'
import { DOWNLOADS, linksTo, urlsIn } from '../support/downloads.js'
import { folderWith, writeFiles } from '../support/folder.js'
import { host } from '../support/hosts.js'
import { exampleIn } from '../support/manual.js'
import { serveFolder } from '../support/servers.js'

const newest = await host('next')
const fifteen = await host('next-15')
const OFFLINE = { NODE_OPTIONS: `--import ${new URL('./offline.js', import.meta.url)}` }

let browser
beforeAll(async () => {
  browser = await launchBrowser()
})
afterAll(() => browser.close())

const MORE = {
  'mau.config.js': exampleIn('next', 'mau.config.js'),
  'app/hello/page.jsx': exampleIn('next', 'app/hello/page.jsx'),
  'app/hello/hello.mau': `= Hello

Prose for the server: [link](./notes.txt, notes), [link](../about/index.mau, about).

[@source, jsx, #live, show=result]
----
export default () => <output>one</output>
----

[@source, jsx, #live, show=result]
----
import Shown from './Shown.jsx'
export default () => <Shown />
----

<< source:Shown.jsx, #live
`,
  ...Object.fromEntries(Object.entries(DOWNLOADS).map(([name, text]) => [`files/${name}`, text])),
  'files/all.mau': linksTo(DOWNLOADS),
  'app/files/page.jsx': "export { default } from '../../files/all.mau?component'",
  'app/hello/notes.txt': 'Some notes',
  'app/hello/Shown.jsx': `import { useEffect, useState } from 'react'
export default function Shown() {
  const [where, setWhere] = useState('server')
  useEffect(() => setWhere('browser'), [])
  return <output>{where}</output>
}
`,
  'app/plain/page.jsx': `import { html } from '../about/index.mau'
    export default () => <div dangerouslySetInnerHTML={{ __html: html }} />`,
  'pages/old.jsx': `import Example from '../app/index.mau?component'
    export default () => <Example />`,
}

const COMMON_JS = `const { withMau } = require('mau-loader/next')
  module.exports = withMau(
    async () => ({ output: 'export', trailingSlash: true, basePath: '/app' }),
    { components: { 'macro.name__kbd': './Key.jsx' } },
  )`

describe.each([
  ['Turbopack', newest, ['--turbopack']],
  ['webpack', newest, ['--webpack']],
  ['Next.js 15', fifteen, []],
])('an app built by %s', (bundler, next, flags) => {
  let root
  let url
  let printed
  beforeAll(async () => {
    root = next.install(copyOfApp('next'))
    writeFiles(root, MORE)
    edit(join(root, 'next.config.js'), ", links: { folder: 'app', suffix: '/' }", '')
    if (bundler === 'Next.js 15') {
      const more =
        "{ output: 'export', trailingSlash: true, basePath: '/app' }, { components: { 'macro.name__kbd': './Key.jsx' } }"
      rmSync(join(root, 'next.config.js'))
      writeFiles(root, { 'next.config.mjs': exampleIn('next', 'next.config.mjs').replace(/\{ react.*\}/, more) })
    }
    if (bundler === 'webpack') {
      writeFiles(root, { 'package.json': '{}', 'next.config.js': COMMON_JS, 'mau.config.mjs': MORE['mau.config.js'] })
      rmSync(join(root, 'mau.config.js'))
    }
    printed = await next.run(root, ['next', 'build', ...flags], { BASE_PATH: '/app', ...OFFLINE })
    url = (await serveFolder(join(root, 'out'), '/app/')).url
  }, 600_000)

  test('gives no warning', () => expect(printed.stderr).toBe(''))

  test('has components, images, copy buttons and live blocks that work', async () => {
    await expectWorkingPage(await openPage(browser, url))
  })

  test('runs each live block, and links under the base path', async () => {
    const page = await openPage(browser, `${url}hello/`)
    expect(await page.title()).toBe('Hello')
    await expect.poll(() => page.locator('output').allTextContents()).toEqual(['one', 'browser', 'browser'])
    const [notes, about] = await page.locator('p a').evaluateAll((links) => links.map(({ href }) => href))
    expect(await (await fetch(notes)).text()).toBe('Some notes')
    expect(about).toBe(`${url}about`)
    expect(page.problems).toEqual([])
  })

  test("follows a link through Next.js's router", async () => {
    const page = await openPage(browser, `${url}hello/`)
    await expect.poll(() => page.locator('output').last().textContent()).toBe('browser')
    await page.evaluate(() => Object.assign(window, { stayed: true }))
    await page.getByRole('link', { name: 'about' }).click()
    await page.getByRole('heading', { name: 'One more page' }).waitFor()
    expect([page.url(), await page.evaluate('window.stayed'), page.problems]).toEqual([`${url}about/`, true, []])
  })

  test('publishes linked files byte for byte', async () => {
    const [paragraph] = /<p>.*?<\/p>/s.exec(readFileSync(join(root, 'out/files/index.html'), 'utf8'))
    const texts = urlsIn(paragraph).map(async (path) => (await fetch(new URL(path, url))).text())
    expect(await Promise.all(texts)).toEqual(Object.values(DOWNLOADS))
  })

  test('keeps the prose of a server component out of the scripts', () => {
    const folder = join(root, 'out/_next/static')
    const scripts = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.js'))
    const text = scripts.map((name) => readFileSync(join(folder, name), 'utf8')).join()
    expect([text.includes('Count: '), text.includes('Prose for the server')]).toEqual([true, false])
  })

  test('gives HTML and metadata', async () => {
    const page = await openPage(browser, `${url}plain/`)
    expect(await page.locator('h1, h2').allTextContents()).toEqual(['One more page', 'Links'])
    await page.goto(`${url}about/`)
    expect(await page.title()).toBe('One more page')
  })

  test('works in the pages router', async () => {
    const page = await openPage(browser, `${url}old/`)
    const counter = page.locator('.live .result button')
    await expect.poll(() => counter.click().then(() => counter.textContent())).not.toBe('Count: 0')
    expect(page.problems).toEqual([])
  })
})

test.for([newest, fifteen])(
  "the server of $name shows an edit and keeps a live block's state, and shows an error with its place",
  { timeout: 300_000 },
  async (next) => {
    const root = next.install(copyOfApp('next'))
    const file = join(root, 'app/index.mau')
    const server = await next.start(root, ['next', 'dev', '-H', '127.0.0.1', '-p', '0'], OFFLINE)
    const page = await openPage(browser, 'about:blank')
    await page.goto(server.origin, { timeout: 0 })
    await expectWorkingPage(page)
    const counter = page.locator('.live .result button')
    const count = await counter.textContent()

    edit(file, '== Live in', 'A new paragraph.\n\n== Running in')
    await page.getByText('A new paragraph.').waitFor()
    expect(await counter.textContent()).toBe(count)

    edit(file, 'A new', 'A {new}')
    await expect.poll(() => server.output).toContain('index.mau:1:3  Variable "new" is not defined.')
    edit(file, '{new}', 'fixed')
    await page.getByText('A fixed paragraph.').waitFor()

    writeFiles(root, { 'app/key.pem': 'hunter2' })
    edit(file, 'A fixed', '[link](key.pem, A)')
    await expect.poll(() => server.output).toContain('"key.pem" cannot be used in a document')
    await Promise.all([page.close(), server.close()])
  },
)

test("the manual's config builds under webpack with no warning of its cache", { timeout: 600_000 }, async () => {
  const root = newest.install(
    folderWith({
      'package.json': '{}',
      'next.config.mjs': exampleIn('next', 'next.config.mjs'),
      'pages/index.jsx': "import { html } from '../post.mau'\nexport default () => html",
      'post.mau': 'Hi',
    }),
  )
  const { stdout, stderr } = await newest.run(root, ['next', 'build', '--webpack'], OFFLINE)
  expect([stderr, stdout]).toEqual(['', expect.not.stringContaining('webpack.cache')])
})

test('under Turbopack, Next.js 15 says which version is needed', async () => {
  const root = fifteen.install(copyOfApp('next'))
  await expect(fifteen.run(root, ['next', 'build', '--turbopack'], OFFLINE)).rejects.toThrow(
    /Under Turbopack, Mau needs Next\.js 16\.2 or later, and this is 15\.\S+ Upgrade it, or run it without --turbopack\./,
  )
})

test("an app's own rules and webpack function are kept", () => {
  const own = { loaders: ['other-loader'] }
  const { turbopack, webpack } = withMau({ turbopack: { rules: { '*': own, '*.svg': own } }, webpack: () => 'own' })
  expect([turbopack.rules['*'].at(-1), turbopack.rules['*.svg']]).toEqual([own, own])
  expect(webpack({ module: { rules: [] }, plugins: [] }, {})).toBe('own')
})

test('an option that cannot reach the loader is refused', () => {
  expect(() => withMau({}, { filters: [(tree) => tree] })).toThrow(
    'Next.js passes only plain data to Mau, and "filters.0" is not. Put that option in mau.config.js.',
  )
})
