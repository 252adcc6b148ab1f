import { appendFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { copyOfApp } from '../support/apps.js'
import { launchBrowser, openPage } from '../support/browser.js'
import { block } from '../support/rendered.js'
import { startVite } from '../support/servers.js'

const tabs = (group, ...names) =>
  `${names.map((name) => block(`@source, group=${group}, position=${name}`, name)).join('')}<< blockgroup:${group}\n\n`

test('tabs of one name switch together, and are remembered', async () => {
  const root = copyOfApp('preact')
  appendFileSync(
    join(root, 'example.mau'),
    `\n${tabs('a', 'npm', 'pnpm', 'bun')}${tabs('b', 'js', 'ts')}${tabs('c', 'npm', 'pnpm')}`,
  )
  const [vite, browser] = await Promise.all([startVite(root), launchBrowser()])
  onTestFinished(() => Promise.all([browser.close(), vite.close()]))
  const page = await openPage(browser, vite.url)
  const shown = () => page.locator('.tabs:is(.a, .b, .c) pre:visible').allTextContents()
  const choose = (group, name) => page.locator(`.tabs.${group}`).getByRole('radio', { name, exact: true }).check()

  await page.waitForLoadState('networkidle')
  expect(await shown()).toEqual(['npm', 'js', 'npm'])
  await choose('c', 'pnpm')
  expect(await shown()).toEqual(['pnpm', 'js', 'pnpm'])
  await choose('a', 'bun')
  await choose('b', 'ts')
  await page.reload()
  await expect.poll(shown).toEqual(['bun', 'ts', 'pnpm'])
  expect(page.problems).toEqual([])
})
