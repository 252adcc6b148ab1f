import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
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
