import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import axe from 'axe-core'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.js'
import { folderWith, REPOSITORY } from '../support/folder.js'
import { run } from '../support/processes.js'
import { serveFolder } from '../support/servers.js'

const PHONE = { width: 360, height: 740 }
const DESKTOP = { width: 1440, height: 900 }
const site = folderWith()
let browser
let server
let built

beforeAll(async () => {
  const vite = join(REPOSITORY, 'node_modules/vite/bin/vite.js')
  built = await run(process.execPath, [vite, 'build', 'playground', '--outDir', site, '--emptyOutDir'], REPOSITORY)
  server = await serveFolder(site, '/some/where/')
  browser = await launchBrowser()
})
afterAll(() => browser?.close())

async function visit(path, options) {
  const page = await openPage(browser, server.url + path, { viewport: DESKTOP, ...options })
  onTestFinished(() => page.close())
  return page
}

/** `rules` narrows the check. */
async function seriousFaults(page, rules) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source)
  return page.evaluate(async (runOnly) => {
    const { violations } = await window.axe.run({ resultTypes: ['violations'], ...(runOnly && { runOnly }) })
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 120)}`))
  }, rules)
}

const pagesOfSite = () => readdirSync(site).filter((file) => file.endsWith('.html'))

test('the site builds with no warning, and has a page for each one of the manual', () => {
  const manual = readdirSync(join(REPOSITORY, 'docs')).filter((file) => file.endsWith('.mau'))
  expect(built.stderr).toBe('')
  expect(pagesOfSite()).toEqual(expect.arrayContaining(manual.map((file) => file.replace(/mau$/, 'html'))))
})

describe('every page', () => {
  const seen = new Map()

  // One visit a page gathers all the facts, since the visits are what takes time.
  beforeAll(async () => {
    const page = await openPage(browser, 'about:blank')
    for (const name of pagesOfSite()) {
      const requests = []
      page.removeAllListeners('request').on('request', (request) => requests.push(request.url()))
      await page.setViewportSize(DESKTOP)
      await page.emulateMedia({ colorScheme: 'light' })
      await page.goto(server.url + name)
      if (name === 'editor.html') await page.waitForSelector('.cm-content .gh')
      const facts = await page.evaluate(() => ({
        ids: [...document.querySelectorAll('[id]')].map(({ id }) => id),
        links: [...document.querySelectorAll('a[href]')].map((a) => new URL(a.getAttribute('href'), location).href),
      }))
      const light = await seriousFaults(page)
      await page.setViewportSize(PHONE)
      await page.emulateMedia({ colorScheme: 'dark' })
      const dark = await seriousFaults(page, ['color-contrast', 'link-in-text-block', 'scrollable-region-focusable'])
      const width = await page.evaluate(() => document.documentElement.scrollWidth)
      seen.set(name, { ...facts, light, dark, width, requests, problems: page.problems.splice(0) })
    }
    await page.close()
  }, 300_000)

  const problems = (find) =>
    [...seen].flatMap(([name, facts]) => find(facts, name).map((problem) => `${name}: ${problem}`))

  test('opens with no error in the console', () => {
    expect(problems(({ problems }) => problems)).toEqual([])
  })

  test('asks for nothing outside the site', () => {
    expect(problems(({ requests }) => requests.filter((url) => !url.startsWith(server.url)))).toEqual([])
  })

  test('has no dead link or anchor', () => {
    const isDead = (link) => {
      if (new URL(link).origin !== new URL(server.url).origin) return false
      const [name, anchor] = link.replace(server.url, '').split('#')
      return !seen.has(name) || (anchor !== undefined && !seen.get(name).ids.includes(decodeURIComponent(anchor)))
    }
    expect(problems(({ links }) => links.filter(isDead))).toEqual([])
  })

  test('has no id twice', () => {
    expect(problems(({ ids }) => ids.filter((id, place) => ids.indexOf(id) < place))).toEqual([])
  })

  test.each(['light', 'dark'])('has no serious problem of accessibility when %s', (scheme) => {
    expect(problems((facts) => facts[scheme])).toEqual([])
  })

  test('fits the width of a phone', () => {
    expect(problems(({ width }) => (width > PHONE.width ? [width] : []))).toEqual([])
  })

  test('but the editor loads less than 10 kB of script', () => {
    const scriptSize = (urls) =>
      urls
        .filter((url) => url.endsWith('.js'))
        .reduce((sum, url) => sum + readFileSync(join(site, url.replace(server.url, ''))).length, 0)
    expect([...seen.keys()].filter((name) => scriptSize(seen.get(name).requests) > 10_000)).toEqual(['editor.html'])
  })
})

test('without scripts, a phone shows an example with its result, the menu and the neighbouring pages', async () => {
  const page = await visit('language.html', { javaScriptEnabled: false, viewport: PHONE })
  expect(await page.locator('.example .result strong').first().textContent()).toBe('strong')
  expect(await page.locator('.onward a').allInnerTexts()).toEqual(['Previous\nEditor', 'Next\nCode'])
  await page.getByRole('button', { name: 'Menu' }).click()
  await page.getByRole('navigation', { name: 'Manual' }).getByRole('link', { name: 'Getting started' }).click()
  await page.waitForURL('**/start.html')
  expect(await page.title()).toBe('Getting started · Mau for JavaScript')
})

test('the table of contents marks the section that is being read', async () => {
  const page = await visit('language.html')
  await page.locator('aside.outline').getByRole('link', { name: 'Lists' }).click()
  await expect.poll(() => page.locator('aside.outline [aria-current]').allTextContents()).toEqual(['Lists'])
})

test('templates restyle one page, and no other', async () => {
  const page = await visit('restyled.html')
  expect(await page.locator('.recipe mark').allTextContents()).toEqual(['pale and light', '45 minutes'])
  expect(await page.locator('.recipe').getByRole('checkbox').count()).toBe(6)
  expect(pagesOfSite().filter((name) => readFileSync(join(site, name), 'utf8').includes('<mark>pale'))).toEqual([
    'restyled.html',
  ])
  expect(readFileSync(join(site, 'showcase.html'), 'utf8')).toContain('can be <strong>strong</strong>')
})

test('search leads to a section from the keyboard alone', async () => {
  const page = await visit('start.html')
  await page.keyboard.press('/')
  await page.keyboard.type('zzzqqq')
  await page.getByText('Nothing matches “zzzqqq”.').waitFor()
  await page.keyboard.press('Escape')
  await page.keyboard.press('Control+k')
  await page.keyboard.type('block grou')
  const chosen = page.locator('[role=option][aria-selected=true]')
  await expect.poll(() => chosen.getAttribute('href')).toBe('language.html#block-groups')
  expect(await seriousFaults(page)).toEqual([])
  await page.keyboard.press('ArrowDown')
  expect(await chosen.getAttribute('id')).toBe('site-result-1')
  await page.keyboard.press('ArrowUp')
  await page.keyboard.press('Enter')
  await page.waitForURL(`${server.url}language.html#block-groups`)
  expect(page.problems).toEqual([])
})

test('search finds the usual names of things', async () => {
  const page = await visit('start.html')
  await page.keyboard.press('/')
  const found = () => page.getByRole('option').evaluateAll((all) => all.map((one) => one.getAttribute('href')))
  for (const [query, file] of Object.entries({ HMR: 'bundlers', 'syntax highlighting': 'code', SSR: 'components' })) {
    await page.getByRole('combobox').fill(query)
    await expect.poll(found).toContainEqual(expect.stringContaining(`${file}.html`))
  }
})

test('a missing page, however deep, has the styles, the search and a way back', async () => {
  const page = await visit('no/such/page', { colorScheme: 'light' })
  expect(await page.locator('h1').textContent()).toBe('Page not found')
  await expect
    .poll(() => page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor))
    .toBe('rgb(252, 250, 245)')
  await page.locator('button.theme[aria-pressed]').waitFor()
  await page.keyboard.press('/')
  await page.keyboard.type('block groups')
  await page.getByRole('option').first().click()
  await page.waitForURL(`${server.url}language.html#block-groups`)
})

test("the landing page has the README's install command", async () => {
  const [command] = /^npm install.*?(?= +#|$)/m.exec(readFileSync(join(REPOSITORY, 'README.md'), 'utf8'))
  const page = await visit('index.html')
  expect((await page.locator('.hero pre').textContent()).trim()).toBe(command)
})

test.each(['options', 'diagnostics'])('the tables of %s need no scrolling on a phone', async (name) => {
  const page = await visit(`${name}.html`, { viewport: PHONE })
  const hidden = await page
    .locator('article > .table')
    .evaluateAll((tables) => tables.map((table) => table.scrollWidth - table.clientWidth))
  expect(new Set(hidden)).toEqual(new Set([0]))
})

test('a tab that is chosen is chosen on the next visit too', async () => {
  const page = await visit('apps.html')
  const tab = page.locator('.tabs > label.tab', { hasText: 'Vue' }).first()
  await tab.click()
  await page.goto(`${server.url}apps.html`)
  await expect.poll(() => tab.locator('input').isChecked()).toBe(true)
})

test('the theme switch darkens the page, and the next page too', async () => {
  const page = await visit('start.html', { colorScheme: 'light' })
  const background = () => page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor)
  await page.getByRole('button', { name: 'Dark mode', pressed: false }).click()
  await page.goto(`${server.url}code.html`)
  expect(await background()).toBe('rgb(19, 23, 22)')
  await page.getByRole('button', { name: 'Dark mode', pressed: true }).click()
  expect(await background()).toBe('rgb(252, 250, 245)')
})

test('the copy button copies code without its markers', async () => {
  const page = await visit('index.html')
  await page.locator('.result .code button.copy').first().click()
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toBe('const water = await heat(75) \nserve(steep(leaves, water)) ')
})

test("the site's reset leaves the copy button its own size", async () => {
  const page = await visit('index.html')
  const button = page.locator('.code button.copy').first()
  expect(await button.evaluate((element) => getComputedStyle(element).fontSize)).toBe('12px')
})

test('the editor compiles as you type, shows what is amiss in its place, and keeps the text', async () => {
  const page = await visit('editor.html')
  const source = page.getByRole('textbox', { name: 'Mau source' })
  const preview = page.locator('.preview > .mau')
  await preview.locator('math').waitFor()

  await source.fill(':tea:Assam\n\nSome *{tea}*')
  await expect.poll(() => preview.innerHTML()).toBe('<p>Some <strong>Assam</strong></p>')
  await page.keyboard.insertText(' {tee}')
  await expect.poll(() => page.locator('.cm-lintRange-error').allTextContents()).toEqual(['{tee}'])
  expect(await page.locator('.problems').textContent()).toMatch(
    /^3:14 Variable "tee" is not defined. Did you mean "tea"/,
  )
  expect(await preview.innerHTML()).toBe('<p>Some <strong>Assam</strong></p>')
  expect(await seriousFaults(page)).toEqual([])

  await source.fill('[@diagram]\n----\ndigraph { a -> b }\n----\n\n. Alone')
  await expect.poll(() => preview.locator('svg text').allTextContents()).toEqual(['a', 'b'])
  expect(await page.locator('.problems .warning b').allTextContents()).toEqual(['6:1'])

  await source.fill('== *Tea*')
  await preview.locator('h2').waitFor()
  await page.reload()
  await preview.locator('h2').waitFor()
  for (const [format, text] of Object.entries({
    HTML: '<h2 id=',
    Markdown: '**Tea**',
    TeX: '\\textbf{Tea}',
    Tree: '"star"',
  })) {
    await page.getByRole('combobox', { name: 'Format' }).selectOption({ label: format })
    await expect.poll(() => preview.textContent()).toContain(text)
  }
  expect(page.problems).toEqual([])
})
