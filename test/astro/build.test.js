import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { expectWorkingPage } from '../components/working-page.js'
import { copyOfApp } from '../support/apps.js'
import { launchBrowser, openPage } from '../support/browser.js'
import { folderWith, REPOSITORY, writeFiles } from '../support/folder.js'
import { examplesOf } from '../support/manual.js'
import { serveFolder } from '../support/servers.js'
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

const MORE = {
  'mau.config.js': `export default {
    components: { 'block.admonition': './src/components/Callout.astro', 'macro.name__react': './src/components/Key.jsx' },
  }`,
  'src/components/Callout.astro': '<aside><slot /></aside>\n<style>aside { color: rgb(1, 2, 3) }</style>',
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
  beforeAll(async () => {
    const root = copyOfApp('astro')
    astro.install(root)
    writeFiles(root, MORE)
    printed = await astro.build(root, '--base', '/app')
    url = (await serveFolder(join(root, 'dist'), '/app/')).url
  }, 300_000)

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

  test("lets a script import a document's HTML", async () => {
    const page = await openPage(browser, `${url}script/`)
    expect((await page.locator('p').textContent()).trim()).toBe('<p>Just <strong>this</strong>.</p>')
  })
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
  const { stdout, stderr } = await ASTRO_5.build(root)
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

  await page.goto(`${url}all.html`)
  expect(await page.locator('li, h1, footer').allTextContents()).toEqual(['Draft', 'Hello', 'Home', 'Hello'])
}, 300_000)

test('an error in an entry fails the build with its place', async () => {
  const root = copyOfApp('astro')
  writeFiles(root, { 'src/content/notes/bad.mau': '---\ntitle: Bad\n---\n\nWelcome {titel}!\n' })
  await expect(ASTRO_5.build(root)).rejects.toThrow(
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
      // The repository has a newer Preact than the integration takes, and these packages would find that one.
      const vite = { resolve: { dedupe: ['preact'], noExternal: ['preact-render-to-string', '@preact/signals'] } }
      export default { vite, integrations: [mau(), react(only('react')), preact(only('preact')), solid(only('solid')), vue(), svelte()] }`,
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
