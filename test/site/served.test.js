import { cpSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.js'
import { folderWith, REPOSITORY, writeFiles } from '../support/folder.js'
import { exampleIn } from '../support/manual.js'
import { startVite } from '../support/servers.js'
import { ANSWERS, answersOf } from './urls.js'

let browser
beforeAll(async () => {
  browser = await launchBrowser()
})
afterAll(() => browser?.close())

test('the server renders the site, follows an edit in place, and recovers from a mistake', {
  timeout: 240_000,
}, async () => {
  // A copy, so that its documents can be edited.
  const copy = folderWith()
  const filter = (path) => !['node_modules', 'dist', '.next'].includes(basename(path))
  for (const folder of ['docs', 'playground']) {
    cpSync(join(REPOSITORY, folder), join(copy, folder), { recursive: true, filter })
  }
  const { url } = await startVite(join(copy, 'playground'), { server: { fs: { allow: [REPOSITORY] } } })
  expect(await (await fetch(url)).text()).toContain('<title>Mau for JavaScript</title>')
  expect(await answersOf(url)).toEqual(ANSWERS)

  const page = await openPage(browser, `${url}start.html`)
  await page.waitForSelector('[data-hydrated]')
  await page.evaluate(() => Object.assign(window, { stayed: true }))
  const written = readFileSync(join(copy, 'docs/start.mau'), 'utf8')
  const endWith = (text) => writeFiles(copy, { 'docs/start.mau': `${written}\n${text}\n` })
  endWith('A new line.')
  await page.getByText('A new line.').waitFor()
  expect(await page.evaluate(() => window.stayed)).toBe(true)
  expect(page.problems).toEqual([])

  endWith('== A new section')
  await page.locator('.outline a', { hasText: 'A new section' }).first().waitFor({ state: 'attached' })
  await page.waitForSelector('[data-hydrated]')

  endWith('{nothing}')
  await page.getByText('Variable "nothing" is not defined.').waitFor()
  await page.reload()
  await page.getByText('Variable "nothing" is not defined.').waitFor()
  endWith('Mended.')
  await page.getByText('Mended.', { exact: true }).waitFor()
  expect(await page.locator('vite-error-overlay').count()).toBe(0)

  await page.goto(url)
  await page.waitForSelector('[data-hydrated]')
  await page.getByRole('button', { name: 'Pour a cup' }).click()
  await expect.poll(() => page.locator('.live output').textContent()).toBe('500 ml of water')
  await page.goto(`${url}editor`)
  await page.getByText('No errors and no warnings.').waitFor()
  expect(await (await fetch(`${url}mau-manual.epub`)).text()).toMatch(/^PK.*application\/epub\+zip/s)
})

test('the files of "Getting started" make a page', async () => {
  const names = ['vite.config.js', 'post.mau', 'main.js', 'index.html']
  const files = Object.fromEntries(names.map((name) => [name, exampleIn('start', name)]))
  const { url } = await startVite(folderWith({ ...files, 'package.json': '{ "type": "module" }' }))
  const page = await openPage(browser, url)
  expect(await page.locator('.admonition.tip p').textContent()).toBe('Sencha is good for three infusions.')
  expect(await page.title()).toBe('A pot of Sencha')
  expect(page.problems).toEqual([])
})

test("the core highlights in a browser when the server bundles only some of Shiki's packages", async () => {
  const root = folderWith({
    'index.html': '<main></main><script type="module" src="/main.js"></script>',
    'main.js': `import { createMau } from '@mau-js/core'
      const text = '[@source, js]\\n----\\nconst one = 1\\n----'
      const made = ['shiki', { themes: { light: 'github-light' } }].map((highlighter) => createMau({ highlighter }).process(text))
      const settled = await Promise.allSettled(made)
      document.querySelector('main').innerHTML = settled.map(({ value, reason }) => value?.output ?? reason).join('')`,
  })
  const config = { optimizeDeps: { exclude: ['shiki'] }, server: { fs: { allow: [REPOSITORY] } } }
  const page = await openPage(browser, (await startVite(root, config)).url)
  await page.locator('main:not(:empty)').waitFor()
  expect(
    await page.locator('.line > :first-child').evaluateAll((spans) => spans.map((span) => span.outerHTML)),
  ).toEqual(['<span class="kd">const</span>', '<span style="color:#D73A49">const</span>'])
})
