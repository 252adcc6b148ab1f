import { join } from 'node:path'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { copyOfApp, edit } from '../support/apps.js'
import { launchBrowser, openPage } from '../support/browser.js'
import { freePort } from '../support/commands.js'
import { host } from '../support/hosts.js'

const vitepress = await host('vitepress')
const browser = await launchBrowser()
afterAll(() => browser.close())

test("the playground's book has its sidebar, and a new figure renumbers another page by HMR", async () => {
  const root = vitepress.install(copyOfApp('book'))
  edit(join(root, 'preface.mau'), '[ref](times)', '[ref](curve)')
  const server = await vitepress.start(root, ['vitepress', 'dev', '--host', '127.0.0.1', '--port', await freePort()])
  onTestFinished(() => server.close())
  const page = await openPage(browser, `${server.origin}/preface.html`)
  const textsOf = (selector) => () => page.locator(selector).allTextContents()
  await expect.poll(textsOf('.vp-doc p a')).toEqual(['Chapter 1', 'Chapter 2', 'Figure 1.1'])
  expect(await textsOf('.VPSidebar .text')()).toEqual([
    'Preface',
    'Basics',
    '1. Water',
    '2. Leaves',
    'A. Tables',
    'References',
    'Index',
  ])
  expect(await textsOf('.pager-link.next .title')()).toEqual(['1. Water'])

  await page.evaluate(() => Object.assign(window, { isSameLoad: true }))
  edit(join(root, 'chapters/water.mau'), '[name=cooling]', '<< image:cooling.svg, name=first\n\n[name=cooling]')
  await expect.poll(textsOf('.vp-doc p a')).toEqual(['Chapter 1', 'Chapter 2', 'Figure 1.2'])
  expect(await page.evaluate(() => window.isSameLoad)).toBe(true)
  await page.getByText('Figure 1.2').click()
  await expect.poll(textsOf('#curve figcaption')).toEqual(['Figure 1.2: An open kettle cools quickly at first'])
}, 300_000)
