import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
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
  /** A page asks it for something, and so is as slow as a test wants. */
  let holder
  beforeAll(async () => {
    holder = createServer().listen(0, '127.0.0.1')
    await once(holder, 'listening')
    root = copyOfApp('astro')
    astro.install(root)
    writeFiles(root, {
      'src/pages/whole.mau': '= Whole\n\n<< mau:../part.mau\n',
      'src/part.mau': 'The first part.\n',
      'src/pages/broken.mau': '= Broken\n\nWelcome {titel}!\n',
      'src/pages/vue.mau': '= Vue\n\n[@source, vue, #live]\n----\n<template>Hi</template>\n----\n',
      'src/content/notes/typo.mau': '---\ntitle: Typo\ndate: 2026-01-01\n---\n\nWelcome {titel}!\n',
      'src/content/notes/waits.mau': '---\ntitle: Waits\ndate: 2026-01-01\n---\n\n<< mau:../../later.mau\n',
      'src/content/notes/late.mau': '---\ntitle: Early\ndate: 2026-01-01\n---\n',
      'src/content/notes/slow.mau': '---\ntitle: Old title\ndate: 2026-01-01\n---\n',
      'src/content/notes/stored.mau': '---\ntitle: Initial\ndate: 2026-01-01\n---\n',
      'plain.config.js': readFileSync(join(root, 'astro.config.js')),
      'astro.config.js': `import config from './plain.config.js'
        let held
        async function transform(code, id) {
          if (id.endsWith('data-layer-content') && code.includes('Halfway'))
            await (held ??= fetch('http://127.0.0.1:${holder.address().port}'))
        }
        export default { ...config, vite: { ...config.vite, plugins: [{ name: 'hold', transform }] } }`,
      'src/pages/held/[id].astro': `---
import { getCollection } from 'astro:content'
export async function getStaticPaths() {
  const notes = await getCollection('notes')
  await fetch('http://127.0.0.1:${holder.address().port}')
  return notes.map(({ id, data }) => ({ params: { id }, props: data }))
}
---
<h1>{Astro.props.title}</h1>`,
      'src/pages/lost.mau': '---\ntitle: Lost\nlayout: ./Nowhere.astro\n---\n',
    })
    server = await astro.dev(root, '--base', '/app')
    return () => Promise.all([server.close(), holder.close().closeAllConnections()])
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

  const overlayOf = (page) => page.locator('vite-error-overlay #message-content').first().textContent()

  /** A page that has its HTML, and connects to the server only when `connect` is called. */
  async function openSlowly(path) {
    const page = await openPage(browser, 'about:blank')
    let connect
    const opened = new Promise((resolve) => (connect = resolve))
    await page.route('**/@vite/client', (route) => opened.then(() => route.continue()))
    await page.goto(`${server.origin}/app/${path}`, { waitUntil: 'commit', timeout: 0 })
    return { page, connect }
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

  test("shows an entry's data that changed while the page was loading", async () => {
    const connected = await open('notes/late/')
    const { page, connect } = await openSlowly('notes/late/?slowly')
    edit(join(root, 'src/content/notes/late.mau'), 'Early', 'Late')
    await connected.getByRole('heading', { name: 'Late' }).waitFor()
    connect()
    await expect.poll(() => page.locator('h1').textContent()).toBe('Late')
    await Promise.all([connected.close(), page.close()])
  })

  test("shows an entry's data that changed while the server was loading it", async () => {
    const file = join(root, 'src/content/notes/stored.mau')
    const page = await open('notes/stored/')
    edit(file, 'Initial', 'Halfway')
    const [, held] = await once(holder, 'request')
    edit(file, 'Halfway', 'Finished')
    await expect.poll(() => readFileSync(join(root, '.astro/data-store.json'), 'utf8')).toContain('Finished')
    held.end()
    await expect.poll(() => page.locator('h1').textContent()).toBe('Finished')
    await page.close()
  })

  test("forgets the paths that a slow request made of an entry's old data", async () => {
    const titleOf = async () => {
      const response = await fetch(`${server.origin}/app/held/slow/`, { headers: { accept: 'text/html' } })
      return /<h1.*?>(.*?)</.exec(await response.text())?.[1]
    }
    const slow = titleOf()
    const [, held] = await once(holder, 'request')
    holder.on('request', (_request, response) => response.end())
    edit(join(root, 'src/content/notes/slow.mau'), 'Old title', 'New title')
    await expect.poll(titleOf).toBe('New title')
    held.end()
    await slow
    expect(await titleOf()).toBe('New title')
  })

  test('shows each page its own error, however late it connects, and a sound page none', async () => {
    const sound = await open('whole/')
    const { page, connect } = await openSlowly('notes/typo/')
    const other = await open('broken/')
    expect(await overlayOf(other)).toContain('broken.mau:3:9')
    connect()
    expect(await overlayOf(page)).toContain('typo.mau:6:9')
    expect(await sound.locator('vite-error-overlay').count()).toBe(0)
    await Promise.all([sound, page, other].map((one) => one.close()))
  })

  test('shows an error with its place, until it is fixed', async () => {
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

// With a server of its own, since Vite keeps the error of a failed request for the next page that connects.
test.for(VERSIONS)(
  'in $name, broken front matter stops no other entry, and its own comes when fixed',
  async (astro) => {
    const root = copyOfApp('astro')
    astro.install(root)
    writeFiles(root, { 'src/content/notes/a-bad-start.mau': '---\ntitle: [Bad\ndate: 2026-01-01\n---\n' })
    const server = await astro.dev(root)
    onTestFinished(() => server.close())
    const statusOf = async (id) => (await fetch(`${server.origin}/notes/${id}/`)).status
    expect([await statusOf('first'), await statusOf('a-bad-start')]).toEqual([200, 404])
    expect(server.output).toMatch(/a-bad-start\.mau:\d+:\d+ /)

    edit(join(root, 'src/content/notes/a-bad-start.mau'), '[Bad', 'Mended')
    // Astro writes these one after the other, and cannot render the entry in between.
    const written = (name) => readFileSync(join(root, '.astro', name), 'utf8')
    await expect.poll(() => written('data-store.json')).toContain('Mended')
    await expect.poll(() => written('content-modules.mjs')).toContain('a-bad-start')
    await expect.poll(() => statusOf('a-bad-start')).toBe(200)
  },
)
