import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { expectWorkingPage } from '../components/working-page.js'
import { copyOfApp, edit } from '../support/apps.js'
import { launchBrowser, openPage } from '../support/browser.js'
import { fakeEditor } from '../support/fake-editor.js'
import { writeFiles } from '../support/folder.js'
import { VERSIONS } from './versions.js'

const editor = fakeEditor()
let browser
beforeAll(async () => {
  vi.stubEnv('LAUNCH_EDITOR', editor.env.LAUNCH_EDITOR)
  browser = await launchBrowser()
})
afterAll(() => browser.close())

describe.each(VERSIONS)('the server of $name', (astro) => {
  let root
  let server
  beforeAll(async () => {
    root = copyOfApp('astro')
    astro.install(root)
    writeFiles(root, {
      'src/pages/whole.mau': '= Whole\n\n<< mau:../part.mau\n',
      'src/part.mau': 'The first part.\n',
      'src/pages/broken.mau': '= Broken\n\nWelcome {titel}!\n',
      'src/pages/vue.mau': '= Vue\n\n[@source, vue, #live]\n----\n<template>Hi</template>\n----\n',
      'src/content/notes/typo.mau': '---\ntitle: Typo\ndate: 2026-01-01\n---\n\nWelcome {titel}!\n',
      'src/content/notes/waits.mau': '---\ntitle: Waits\ndate: 2026-01-01\n---\n\n<< mau:../../later.mau\n',
      'src/pages/lost.mau': '---\ntitle: Lost\nlayout: ./Nowhere.astro\n---\n',
    })
    server = await astro.dev(root, '--base', '/app')
    return () => server.close()
  }, 300_000)

  /** An edit reaches a page only once it has connected. */
  async function open(path) {
    const page = await openPage(browser, 'about:blank')
    const connected = page.waitForEvent('console', {
      predicate: (message) => /connected\./.test(message.text()),
      timeout: 0,
    })
    await page.goto(`${server.origin}/app/${path}`, { timeout: 0 })
    await connected
    return page
  }

  /** Astro tells of an error once, to the pages that are connected just after the request that met it. */
  async function overlayOf(page) {
    await (await fetch(page.url())).text()
    return page.locator('vite-error-overlay #message-content').first().textContent()
  }

  test('has components, images, copy buttons and islands that work', async () => {
    const page = await open('')
    await expectWorkingPage(page)
    edit(join(root, 'src/example.mau'), 'Count:', 'Total:')
    await page.locator('.live .result button', { hasText: 'Total:' }).waitFor()
    await page.close()
  })

  test('Alt-click opens the editor at the line, in a page and in an entry', async () => {
    const page = await open('whole/')
    expect(await editor.click(page.locator('p'), root)).toBe('src/part.mau:1')
    await page.close()
    const entry = await open('notes/first/')
    expect(await editor.click(entry.locator('h2').first(), root)).toBe('src/content/notes/first.mau:7')
    await entry.close()
  })

  test('shows an edit to a page, and to what it includes', async () => {
    const page = await open('whole/')
    edit(join(root, 'src/part.mau'), 'first', 'second')
    await expect.poll(() => page.locator('p').textContent()).toBe('The second part.')
    await page.close()
    const next = await open('whole/')
    edit(join(root, 'src/pages/whole.mau'), 'Whole', 'Entire')
    await expect.poll(() => next.locator('h1').textContent()).toBe('Entire')
    await next.close()
  })

  test("shows an edit to an entry's data and body, also after an error", async () => {
    const file = join(root, 'src/content/notes/first.mau')
    const page = await open('notes/first/')
    edit(file, '== Entries', '== {nothing}')
    await expect.poll(() => overlayOf(page)).toContain('Variable "nothing" is not defined.')
    edit(
      file,
      'first note\ndate: 2026-01-05\n---\n\n[name=entries]\n== {nothing}',
      'next\ndate: 2026-01-05\n---\n\n[name=entries]\n== Items',
    )
    await expect
      .poll(() => page.locator('main :is(h1, h2)').allTextContents().catch(String))
      .toEqual(['The next', 'Items'])
    await page.close()
  })

  test('shows an error with its place, until it is mended', async () => {
    const page = await open('broken/')
    expect(await overlayOf(page)).toContain('broken.mau:3:9  Variable "titel" is not defined.')
    edit(join(root, 'src/pages/broken.mau'), '{titel}', 'back')
    await page.getByText('Welcome back!').waitFor()
    await page.close()
  })

  test('brings back an entry when its include is created', async () => {
    const page = await open('notes/waits/')
    expect(await overlayOf(page)).toMatch(/waits\.mau:6:1 .*later\.mau/)
    writeFiles(root, { 'src/later.mau': 'Here at last.' })
    await page.getByText('Here at last.').waitFor()
    await page.close()
  })

  test.each([
    ['notes/typo/', /typo\.mau:6:9 {2}Variable "titel" is not defined/],
    ['vue/', /vue\.mau:\d:1 {2}This Astro site cannot run a block in "vue"\..*Add .* "npx astro add vue"/s],
    ['lost/', /lost\.mau:3:1 {2}Cannot find the layout "\.\/Nowhere\.astro"/],
  ])('says what %s lacks', async (path, message) => {
    const page = await open(path)
    expect(await overlayOf(page)).toMatch(message)
    await page.close()
  })
})
