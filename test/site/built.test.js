import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import axe from 'axe-core'
import { preview } from 'vite'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.js'
import { folderWith, REPOSITORY } from '../support/folder.js'
import { run } from '../support/processes.js'
import { serveFolder } from '../support/servers.js'
import { testEditor } from './editor-page.js'
import { ANSWERS, answersOf } from './urls.js'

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
    const { violations } = await window.axe.run({
      iframes: false,
      resultTypes: ['violations'],
      ...(runOnly && { runOnly }),
    })
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 120)}`))
  }, rules)
}

/** Runs in the page. */
function hiddenParts() {
  const all = (selector) => [...document.querySelectorAll(selector)].filter((element) => element.checkVisibility())
  const covers = (button) => {
    const lines = [...button.parentElement.querySelectorAll('pre .line')].filter((line) => line.checkVisibility())
    return button.getBoundingClientRect().top < lines.at(-1).getBoundingClientRect().bottom
  }
  const startOf = (element) => element.textContent.slice(0, 40)
  return {
    cutOff: all('article .table')
      .filter((table) => table.scrollWidth > table.clientWidth)
      .map(startOf),
    covered: all('button.copy')
      .filter(covers)
      .map((button) => startOf(button.parentElement)),
  }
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
      await page.waitForSelector('[data-hydrated]')
      if (name === 'editor.html') await page.waitForSelector('.cm-content .gh')
      const facts = await page.evaluate(() => ({
        ids: [...document.querySelectorAll('[id]')].map(({ id }) => id),
        links: [...document.querySelectorAll('a[href]:not([download])')].map(
          (a) => new URL(a.getAttribute('href'), location).href,
        ),
      }))
      const light = await seriousFaults(page)
      await page.setViewportSize(PHONE)
      await page.emulateMedia({ colorScheme: 'dark' })
      const dark = await seriousFaults(page, ['color-contrast', 'link-in-text-block', 'scrollable-region-focusable'])
      const width = await page.evaluate(() => document.documentElement.scrollWidth)
      seen.set(name, {
        ...facts,
        ...(await page.evaluate(hiddenParts)),
        light,
        dark,
        width,
        requests,
        problems: page.problems.splice(0),
      })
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
      const [name, anchor] = link.replace(server.url, '').split(/#text=.*|#/)
      return !seen.has(name) || (anchor && !seen.get(name).ids.includes(decodeURIComponent(anchor)))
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

  test('shows all of its tables on a phone', () => {
    expect(problems(({ cutOff }) => cutOff)).toEqual([])
  })

  test('has no code under a copy button on a phone', () => {
    expect(problems(({ covered }) => covered)).toEqual([])
  })

  test('but the editor loads less than 50 kB of script besides its own text', () => {
    // Vite names the module of index.mau after its folder.
    const chunkOf = (name) => `/${name === 'index.html' ? 'pages' : name.replace('.html', '')}-`
    const scriptSize = (name) =>
      seen
        .get(name)
        .requests.filter((url) => url.endsWith('.js') && !url.includes(chunkOf(name)))
        .reduce((sum, url) => sum + readFileSync(join(site, url.replace(server.url, ''))).length, 0)
    expect([...seen.keys()].filter((name) => scriptSize(name) > 50_000)).toEqual(['editor.html'])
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

test('search leads first to the page that explains a thing', async () => {
  const page = await visit('start.html')
  await page.keyboard.press('/')
  const best = {
    vite: /^(bundlers|start)/,
    vitep: /^(frameworks|vitepress)/,
    'how to install': /^start.html#install/,
    table: /^tables/,
    image: /^(language|module)/,
    footnote: /^language.html#footnotes/,
    'hot module replacement': /^bundlers/,
    'syntax highlighting': /^code/,
  }
  for (const [query, href] of Object.entries(best)) {
    await page.getByRole('combobox').fill(query)
    await expect.poll(() => page.getByRole('option').first().getAttribute('href'), { message: query }).toMatch(href)
  }
})

test('Enter in the search waits for the index', async () => {
  const page = await visit('start.html')
  const request = new Promise((held) => page.route('**/search.json', held))
  await page.keyboard.press('/')
  await page.keyboard.type('block groups\n')
  await (await request).continue()
  await expect.poll(() => page.url()).toBe(`${server.url}language.html#block-groups`)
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

test("the landing page has the README's install command, and says what to replace in it", async () => {
  const [command] = /^npm install.*?(?= +#|$)/m.exec(readFileSync(join(REPOSITORY, 'README.md'), 'utf8'))
  const page = await visit('index.html')
  expect((await page.locator('.hero pre').textContent()).trim()).toBe(command)
  const [, placeholder] = /git\+file:\/\/(\S+)/.exec(command)
  expect(await page.locator('.install-note').textContent()).toContain(`Replace ${placeholder} with`)
})

test("a phone's menu shows the current page, however far down the list it is", async () => {
  const page = await visit('architecture.html', { viewport: PHONE })
  await page.getByRole('button', { name: 'Menu' }).press('Enter')
  await expect
    .poll(async () => (await page.locator('.sidebar [aria-current]').boundingBox()).y)
    .toBeLessThan(PHONE.height - 40)
})

test('Shift+Tab never leaves the focus behind the top bar', async () => {
  const page = await visit('links.html', { viewport: { width: 1000, height: 400 } })
  await page.locator('.onward a').first().focus()
  const gaps = []
  for (;;) {
    await page.keyboard.press('Shift+Tab')
    const gap = await page.evaluate(() => {
      const bar = document.querySelector('.bar').getBoundingClientRect()
      return (
        document.activeElement.closest('article') && document.activeElement.getBoundingClientRect().top - bar.bottom
      )
    })
    if (gap === null) break
    gaps.push(gap)
  }
  expect(gaps.length).toBeGreaterThan(8)
  expect(gaps.filter((gap) => gap < 0)).toEqual([])
})

test("Vite's preview finds a page without its extension, and has the page for a missing one", async () => {
  const vite = await preview({
    root: join(REPOSITORY, 'playground'),
    build: { outDir: site },
    preview: { host: '127.0.0.1', port: 0 },
  })
  onTestFinished(() => vite.close())
  expect(await answersOf(vite.resolvedUrls.local[0])).toEqual(ANSWERS)
})

test('the live example of the landing page runs', async () => {
  const page = await visit('index.html')
  await page.waitForSelector('[data-hydrated]')
  await page.locator('.live').getByRole('button', { name: 'Pour a cup' }).press('Enter')
  await expect.poll(() => page.locator('.live output').textContent()).toBe('500 ml of water')
})

test('the checked example of the landing page shows its types', async () => {
  const page = await visit('index.html')
  expect(await page.locator('.feature', { hasText: '#check' }).innerText()).toContain('const seconds: number')
})

test.each([
  ['PDF', /^%PDF-/],
  ['EPUB', /^PK.*application\/epub\+zip/s],
])('the landing page has the manual as %s', async (format, start) => {
  const page = await visit('index.html')
  const download = page.waitForEvent('download')
  await page.getByRole('link', { name: `Download the ${format}` }).press('Enter')
  expect(readFileSync(await (await download).path(), 'latin1').slice(0, 100)).toMatch(start)
})

test('a tab that is chosen is chosen on the next visit too', async () => {
  const page = await visit('apps.html')
  await page.waitForSelector('[data-hydrated]')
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

test('the copy button leaves out markers, removed lines, prompts and output', async () => {
  const page = await visit('showcase.html')
  await page.waitForSelector('[data-hydrated]')
  const copied = async (part) => {
    const block = page.locator('.code', { has: page.locator(part) }).first()
    await block.getByRole('button', { name: 'Copy' }).press('Enter')
    await block.getByText('Copied').waitFor()
    return page.evaluate(() => navigator.clipboard.readText())
  }
  expect(await copied('.hll-remove')).toBe(`export async function brew(tea) {
  const water = await heat(tea.celsius)
  const pot = fill(water, tea.leaves)
  return pot.steep({ minutes: tea.minutes })
}`)
  await page.getByRole('radio', { name: 'Shell' }).check()
  expect(await copied('.go')).toBe('sleep 240 && echo Ready')
})

test("the site's reset leaves the copy button its own size", async () => {
  const page = await visit('index.html')
  const button = page.locator('.hero button.copy').first()
  expect(await button.evaluate((element) => getComputedStyle(element).fontSize)).toBe('12px')
})

describe('the editor', () => testEditor(visit, seriousFaults))
