import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { edit } from '../support/apps.js'
import { launchBrowser, openPage } from '../support/browser.js'
import { fakeEditor } from '../support/fake-editor.js'
import { REPOSITORY, writeFiles } from '../support/folder.js'

export const BASE = '/site'
export const WAVE = readFileSync(join(REPOSITORY, 'playground/apps/shared/wave.svg'))

const SCRIPT = 'export const   unminified = import.meta.env\n'
/** What one host or another replaces or looks for in a module, in its strings too. */
export const AWKWARD = 'typeof window, process.dev, definePageMeta({ layout: false }), export { default }'

/** Each site's home page gets these too. */
const MORE = `

Take [link](script.js, the script), or go to [link](/about, a path). It says \`${AWKWARD}\`.
`

/**
 * What a reader and an author do on a site under a base path, in one build and one development server. Its home page
 * is a document with an image and a counter, and links to a guide in Mau and to a page of the host's own kind.
 *
 * `site` has `create()`, which gives its folder, and `build(root)` and `serve(root)`, which give the `origin` where it
 * is served and the `output` that was printed. `home` is that page's file, and `urls` are those of the other two.
 * `later` is a page to add to the running server. `more(current)` adds tests that run in both. `keepsState` if a
 * live block's count survives an edit to its code.
 */
export function tellStory(site, more = () => {}) {
  let browser
  let root
  const editor = fakeEditor()
  beforeAll(async () => {
    vi.stubEnv('LAUNCH_EDITOR', editor.env.LAUNCH_EDITOR)
    browser = await launchBrowser()
    root = site.create()
    writeFiles(root, { 'script.js': SCRIPT, [site.home]: readFileSync(join(root, site.home), 'utf8') + MORE })
  })
  afterAll(() => browser.close())

  describe.each(['build', 'serve'])('%s', (command) => {
    const current = { command }
    beforeAll(async () => {
      const server = await site[command](root)
      const open = async (path = '/') => {
        const page = await openPage(browser, 'about:blank')
        await page.goto(server.origin + BASE + path, { timeout: 0 })
        return page
      }
      Object.assign(current, { root, server, open })
      return () => server.close?.()
    }, 600_000)

    test('a route has its title, its image, its text as written and a live block that counts', async () => {
      const page = await current.open()
      await countUp(page)
      expect(await page.title()).toContain(site.title)
      expect(await page.locator('meta[name=description]').getAttribute('content')).toBe(
        'A page that is a Mau document.',
      )
      await expect.poll(() => page.locator('.mau img').evaluate((image) => image.naturalWidth)).toBe(320)
      expect(await page.locator('p code').last().textContent()).toBe(AWKWARD)
      expect(await counterOf(page).evaluate((button) => getComputedStyle(button).fontWeight)).toBe('700')
      // A first visit may cost a reload, while Vite bundles what it has just found.
      if (command === 'build') expect(page.problems).toEqual([])
      await page.close()
    })

    test('links lead under the base, and through the router', async () => {
      const page = await current.open()
      await countUp(page)
      const link = (name) => page.getByRole('link', { name, exact: true })
      const heading = (name) => page.getByRole('heading', { name }).waitFor()
      const hrefs = ['the guide', 'about this site', 'a path'].map((name) => link(name).getAttribute('href'))
      const guide = `${BASE}${site.urls.guide}#first-steps-6b75`
      expect(await Promise.all(hrefs)).toEqual([guide, BASE + site.urls.about, `${BASE}/about`])
      const script = await link('the script').evaluate(({ href }) => href)
      expect(await (await fetch(script)).text()).toBe(SCRIPT)

      await page.evaluate(() => Object.assign(window, { sameLoad: true }).sameLoad)
      await link('the guide').click()
      await heading('First steps')
      expect(page.url()).toBe(current.server.origin + guide)
      await expect.poll(() => page.title()).toContain('The guide')
      await link('back home').click()
      await link('about this site').click()
      await heading('About this site')
      await link('back home').click()
      await heading(site.title)
      await page.goBack()
      await heading('About this site')
      expect(await page.evaluate(() => window.sameLoad)).toBe(true)
      expect(page.problems).toEqual([])
      await page.close()
    })

    test.runIf(command === 'serve')('Alt-click opens the editor at the line', async () => {
      const page = await current.open()
      await countUp(page)
      const lines = readFileSync(join(root, site.home), 'utf8').split('\n')
      const place = `${site.home}:${lines.findIndex((line) => line.startsWith('Take ')) + 1}`
      expect(await editor.click(page.locator('p code').last(), root)).toBe(place)
      await page.close()
    })

    more(current)

    test('Mau has nothing to warn of', () => {
      expect(current.server.output.match(/.*\.mau:\d+:\d+ {2}(?!A live block is only shown).*/g)).toBe(null)
    })

    test.runIf(command === 'serve')(
      'an edit shows and keeps the count, and an error goes when it is fixed',
      async () => {
        const page = await current.open()
        const count = await countUp(page)
        const file = join(root, site.home)
        edit(file, 'This file is', 'This edited file is')
        await page.getByText('This edited file is').waitFor()
        expect(await counterOf(page).textContent()).toBe(count)

        edit(file, '>Count: ', '>Clicks: ')
        await expect.poll(() => counterOf(page).textContent()).toMatch(/^Clicks: /)
        if (site.keepsState) expect(await counterOf(page).textContent()).toBe(count.replace('Count', 'Clicks'))

        edit(file, `title: ${site.title}`, `title: ${site.title}, renamed`)
        if (!site.titleNeedsReload) await expect.poll(() => page.title()).toContain('renamed')
        expect(page.problems).toEqual([])

        edit(file, '= {title}', '= {title}\n\n== A new header')
        await page.getByRole('heading', { name: 'A new header' }).waitFor()
        await countUp(page)

        const overlay = page.locator('vite-error-overlay, nuxt-error-overlay')
        edit(file, 'This edited', 'This {edited}')
        await overlay.waitFor({ state: 'attached' })
        // Nuxt's overlay keeps its text in a frame.
        const told = async () =>
          (await overlay.evaluate(({ shadowRoot }) => shadowRoot?.textContent)) + current.server.output
        await expect.poll(told).toContain('.mau:10:6  Variable "edited" is not defined.')
        edit(file, '{edited}', 'fixed')
        await page.getByText('This fixed file is').waitFor()
        await expect.poll(() => overlay.count()).toBe(0)
        // What the server renders is new too.
        await page.reload()
        await countUp(page)
        expect(await page.getByText('This fixed file is').count()).toBe(1)
        await page.close()
      },
      240_000,
    )

    test.runIf(command === 'serve')('a link to a page that is written later comes to lead there', async () => {
      const { file, written, url, text, register } = site.later
      const page = await current.open()
      await countUp(page)
      edit(join(root, site.home), 'It says', `See [link](${written}, later). It says`)
      const href = () => page.getByRole('link', { name: 'later' }).getAttribute('href')
      await expect.poll(href).toBe(written)
      writeFiles(root, { [file]: text })
      register?.(root)
      await expect.poll(href, { timeout: 90_000 }).toBe(BASE + url)
      // The host may have reloaded the page, or restarted its server.
      await countUp(page)
      await page.close()
    })
  })
}

const counterOf = (page) => page.locator('.live .result button')

/** A click does nothing until the page is hydrated. */
async function countUp(page) {
  const counter = counterOf(page)
  await expect.poll(() => counter.click().then(() => counter.textContent()), { timeout: 90_000 }).not.toMatch(/ 0$/)
  return counter.textContent()
}

/** The pages of the SvelteKit example, for a host that has none in the playground. */
export function pagesLike({ title, guide, about, home, live }) {
  const read = (path) => readFileSync(join(REPOSITORY, 'playground/apps/sveltekit/src/routes', path), 'utf8')
  const prose = read('+page.mau').split('[@source')[0].replace('Mau in SvelteKit', title)
  return {
    home: prose.replace('./guide/+page.mau', guide).replace('./about/+page.svelte', about) + live,
    guide: read('guide/+page.mau').replace('../+page.mau', home),
    credits: read('about/credits.mau').replace('../+page.mau', home),
  }
}
