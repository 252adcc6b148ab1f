import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createMau } from '@mau-js/core'
import { standaloneTex } from '@mau-js/core/internal/standalone'
import axe from 'axe-core'
import { HtmlValidate } from 'html-validate'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { launchBrowser } from '../../../test/support/browser.js'
import { folderWith } from '../../../test/support/folder.js'
import { describeWith, outputOf } from '../../../test/support/programs.js'

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8')
const as = (target) => createMau().process(read('constructs.mau'), { target })
const PHRASES = [
  'Ctrl+C',
  'stop the server',
  'npm install',
  '__init__.py',
  'Do not skip this',
  'Proofread',
  'Every option',
  'Because',
  'import a',
  'built 1.2.0',
  'graph LR',
]
const missingFrom = (text) => PHRASES.filter((phrase) => !text.replace(/\s/g, '').includes(phrase.replace(/\s/g, '')))

describe('a page of every construct', { tags: 'heavy', timeout: 60_000 }, () => {
  let browser
  let markup
  beforeAll(async () => {
    const head = `<title>Constructs</title><style>${read('../dist/style.css')}body{background:var(--mau-page)}</style>`
    markup = `<!DOCTYPE html><html lang="en"><head>${head}</head><body><main class="mau">${(await as('html')).output}</main></body></html>`
    browser = await launchBrowser()
  }, 60_000)
  afterAll(() => browser?.close())

  async function open(options) {
    const page = await browser.newPage(options)
    await page.setContent(markup)
    return page
  }

  test('is valid HTML with no inline style', async () => {
    const validator = new HtmlValidate({ extends: ['html-validate:standard'], rules: { 'no-inline-style': 'error' } })
    const { results } = await validator.validateString(markup)
    expect(results.flatMap(({ messages }) => messages.map(({ message }) => message))).toEqual([])
  })

  test.for(['light', 'dark'])('fits a phone and passes axe in %s', async (colorScheme) => {
    const page = await open({ colorScheme, viewport: { width: 360, height: 700 } })
    await page.addScriptTag({ content: axe.source })
    const { violations } = await page.evaluate(() => globalThis.axe.run())
    expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([])
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
  })

  test('shows the tab that a link leads to, with no script, until the reader picks another', async () => {
    const tab = (name) => `[group=g, position=${name}, isolate=false]\n----\n== ${name}\n----\n\n`
    const text = `<< toc\n\n${['a', 'b', 'c'].map(tab).join('')}<< blockgroup:g, tabs=true`
    const { output } = await createMau({ headerId: 'slug' }).process(text)
    const file = join(folderWith({ 'a.html': markup.replace(/(<main.*?>).*/s, `$1${output}`) }), 'a.html')
    const page = await browser.newPage({ javaScriptEnabled: false })
    const shown = () => page.locator('h2:visible').allTextContents()
    await page.goto(`${pathToFileURL(file)}#c`)
    expect(await shown()).toEqual(['c'])
    await page.getByRole('radio', { name: 'a' }).click()
    await expect.poll(shown).toEqual(['a'])
    await page.locator('h2:visible').click()
    expect(await shown()).toEqual(['a'])
    await page.getByRole('link', { name: 'b' }).click()
    expect(await shown()).toEqual(['b'])
  })

  test('gives each control a name of its own', async () => {
    const twice = '== A\n\n[@tasks]\n* [ ] a\n* [ ] b\n\n[@source, collapse=1]\n----\na\n----\n\n'.repeat(2)
    const { output } = await createMau({ headerLinks: true }).process(twice)
    const names = output.match(/(?<=aria-label=")[^"]*/g)
    const once = ['Link to this section: A', 'To do: a', 'To do: b', '1 collapsed line']
    expect(names).toEqual([...once, ...once.map((name) => `${name} (2)`)])
  })

  test('has what a closed details holds on paper', async () => {
    const page = await open()
    const isShown = () =>
      page
        .locator('details:not([open]) > .content')
        .first()
        .evaluate((content) => content.checkVisibility())
    const onScreen = await isShown()
    await page.emulateMedia({ media: 'print' })
    expect([onScreen, await isShown()]).toEqual([false, true])
  })

  test('opens collapsed lines from the keyboard, with no script', async () => {
    const page = await open()
    const line = page.locator('.line', { hasText: 'import b' })
    expect(await line.isVisible()).toBe(false)
    await page.getByRole('checkbox', { name: '2 collapsed lines' }).press('Space')
    expect(await line.isVisible()).toBe(true)
  })
})

describeWith(['pdflatex', 'pdftotext'], 'pdflatex', () => {
  test('prints every construct', async () => {
    const cwd = folderWith()
    const result = await as('tex')
    writeFileSync(join(cwd, 'a.tex'), standaloneTex(result.output, result))
    outputOf('pdflatex', ['-interaction=nonstopmode', '-halt-on-error', 'a.tex'], { cwd })
    expect(missingFrom(outputOf('pdftotext', ['-raw', 'a.pdf', '-'], { cwd }))).toEqual([])
  })
})

describeWith(['pandoc'], 'Pandoc', () => {
  test('reads every construct', async () => {
    const { output: input } = await as('pandoc')
    expect(missingFrom(outputOf('pandoc', ['--from=json', '--to=plain'], { input }))).toEqual([])
  })
})
