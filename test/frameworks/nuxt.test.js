import { describe, expect, test, vi } from 'vitest'
import { copyOfApp } from '../support/apps.js'
import { freePort, startCommand } from '../support/commands.js'
import { writeFiles } from '../support/folder.js'
import { host } from '../support/hosts.js'
import { AWKWARD, BASE, tellStory, WAVE } from './story.js'

const nuxt = await host('nuxt')
const ENV = { NUXT_APP_BASE_URL: `${BASE}/`, NUXT_TELEMETRY_DISABLED: '1' }

const MORE = {
  'app/layouts/wide.vue': '<template><section id="wide"><slot /></section></template>',
  'app/pages/moved.vue': `<script setup>definePageMeta({ path: '/elsewhere' })</script><template><p>Moved</p></template>`,
  'app/pages/(docs)/tea/[[kind]].mau': 'Tea',
  'app/pages/-part.mau': '[link](./moved.vue, a) [link]("./(docs)/tea/[[kind]].mau", b) [link](/api/home, c)',
  'app/pages/[...rest].vue': '<template><p>Anything</p></template>',
  'app/pages/manual.mau': '[link](./manual/intro.mau, intro) [link](/api/none, none)',
  'app/pages/manual/index.mau': 'Hidden',
  'app/pages/manual/intro.mau': '[link](./intro/more.vue, more)',
  'app/pages/manual/intro/more.vue': '<template><p>More of it</p></template>',
  'app/pages/links.mau': '---\nlayout: wide\n---\n\n<< mau:-part.mau',
}

const site = {
  title: 'Mau in Nuxt',
  home: 'app/pages/index.mau',
  urls: { guide: '/guide', about: '/about' },
  later: {
    file: 'app/pages/later.vue',
    written: './later.vue',
    url: '/later',
    text: '<template><p>Later</p></template>',
  },
  create() {
    const root = nuxt.install(copyOfApp('nuxt'))
    writeFiles(root, MORE)
    return root
  },
  async build(root) {
    const { stdout, stderr } = await nuxt.run(root, ['nuxt', 'build'], ENV)
    const env = { HOST: '127.0.0.1', PORT: await freePort() }
    return { ...(await startCommand(nuxt.node, ['.output/server/index.mjs'], root, env)), output: stdout + stderr }
  },
  async serve(root) {
    const server = await nuxt.start(
      root,
      ['nuxt', 'dev', '--no-fork', '--host', '127.0.0.1', '--port', await freePort()],
      ENV,
    )
    await vi.waitUntil(async () => (await fetch(`${server.origin}${BASE}/`)).ok, { timeout: 300_000, interval: 500 })
    return server
  },
}

describe.runIf(nuxt.runs)('Nuxt', () => {
  tellStory(site, (current) => {
    test('a server route gets HTML whose links and images work', async () => {
      const { origin } = current.server
      const { title, html } = await (await fetch(`${origin}${BASE}/api/home`)).json()
      expect(title).toBe('Mau in Nuxt')
      expect(html).toContain(`<a href="${BASE}/about">about this site</a>`)
      expect(html).toContain(AWKWARD)
      const image = await fetch(origin + /<img src="(.*?)"/.exec(html)[1])
      expect([image.headers.get('content-type'), await image.text()]).toEqual(['image/svg+xml', String(WAVE)])
    })

    test('a document does not hide the pages in the folder of its name, and any other path is routed', async () => {
      expect(current.server.output).toMatch(/index\.mau is never shown, since .*manual\.mau has the same URL/)
      const page = await current.open('/manual')
      await page.waitForFunction(() => window.useNuxtApp?.().isHydrating === false)
      await page.evaluate(() => Object.assign(window, { sameLoad: true }).sameLoad)
      await page.getByRole('link', { name: 'none' }).click()
      await page.getByText('Anything').waitFor()
      await page.goBack()
      await page.getByRole('link', { name: 'intro' }).click()
      await page.getByRole('link', { name: 'more' }).click()
      await page.getByText('More of it').waitFor()
      expect(await page.evaluate(() => [location.pathname, window.sameLoad])).toEqual(['/site/manual/intro/more', true])
      await page.close()
    })

    test("a page has its layout, links get Nuxt's own paths, and one to a server route is the browser's", async () => {
      const page = await current.open('/links')
      const hrefs = await page.locator('#wide a').evaluateAll((links) => links.map(({ pathname }) => pathname))
      expect(hrefs).toEqual(['/site/elsewhere', '/site/tea', '/site/api/home'])
      await page.waitForFunction(() => window.useNuxtApp?.().isHydrating === false)
      await page.getByRole('link', { name: 'c', exact: true }).click()
      await page.getByText('"title"').waitFor()
      await page.close()
    })
  })
})
