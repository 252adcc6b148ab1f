import { appendFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { copyOfApp } from '../support/apps.js'
import { launchBrowser, openPage } from '../support/browser.js'
import { block } from '../support/rendered.js'
import { startVite } from '../support/servers.js'

const tabs = (group, ...names) =>
  `${names.map((name) => block(`@source, group=${group}, position=${name}`, name)).join('')}<< blockgroup:${group}\n\n`

const LINKED = `[link](#far, Far away)

${block('group=d, position=near', 'Near')}${block('group=d, position=far', '[id=far]', '== Far')}<< blockgroup:d, tabs=true`

test('tabs of one name switch together, are remembered, and follow a link', async () => {
  const root = copyOfApp('preact')
  appendFileSync(
    join(root, 'example.mau'),
    `\n${tabs('a', 'npm', 'pnpm', 'bun')}${tabs('b', 'js', 'ts')}${tabs('c', 'npm', 'pnpm')}${LINKED}`,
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

  const far = page.getByRole('radio', { name: 'far' })
  for (const _again of [false, true]) {
    await page.getByRole('link', { name: 'Far away' }).click()
    expect([await far.isChecked(), await page.locator('#far').isVisible()]).toEqual([true, true])
    await choose('d', 'near')
    await page.locator('#far').waitFor({ state: 'hidden' })
  }
  // The URL goes before the tab that is remembered.
  await page.reload()
  await expect.poll(() => far.isChecked()).toBe(true)
  expect(page.problems).toEqual([])
})
