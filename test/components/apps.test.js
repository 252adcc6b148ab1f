import { appendFileSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createMau } from '@mau-js/core'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { copyOfApp, edit } from '../support/apps.js'
import { launchBrowser, openPage } from '../support/browser.js'
import { writeFiles } from '../support/folder.js'
import { runScript } from '../support/processes.js'
import { serveFolder, startVite } from '../support/servers.js'
import { expectMinimalEdits } from './minimal-edits.js'
import { expectWorkingPage, structureOf } from './working-page.js'

let browser
beforeAll(async () => {
  browser = await launchBrowser()
})
afterAll(() => browser.close())

const THROWING = {
  tsx: "export default function Broken() {\n  if (typeof window === 'object') throw new Error('Oh no')\n  return <i>Fine</i>\n}",
  vue: "<script setup>\nif (typeof window === 'object') throw new Error('Oh no')\n</script>\n<template><i>Fine</i></template>",
  svelte: "<script>\nif (typeof window === 'object') throw new Error('Oh no')\n</script>\n<i>Fine</i>",
}

const SHOUT = "import { word } from './word.js'\nconst loud = word.toUpperCase()"
const LOADING = {
  tsx: `${SHOUT}\nexport default function Loud() {\n  return <i>{loud}</i>\n}`,
  vue: `<script>\n${SHOUT}\nexport default { data: () => ({ loud }) }\n</script>\n<template><i>{{ loud }}</i></template>`,
  svelte: `<script module>\n${SHOUT}\n</script>\n<i>{loud}</i>`,
}

const PROPS = 'JSON.stringify([props.open, props.n, props.tags, props.label, props.position])'
const jsx = (className) =>
  `export const Parts = { Box: (props) => <section ${className}={props.${className}} data-props={${PROPS}}>{props.children}</section> }`
const PLAIN = {
  react: ['Box.jsx', jsx('className'), 'Parts.Box'],
  preact: ['Box.jsx', jsx('class'), 'Parts.Box'],
  solid: ['Box.jsx', jsx('class'), 'Parts.Box'],
  vue: [
    'Box.vue',
    `<script setup>const props = defineProps(['open', 'n', 'tags', 'label', 'position'])</script>
<template><section :data-props="${PROPS}"><slot /><footer><slot name="end" /></footer></section></template>`,
  ],
  svelte: [
    'Box.svelte',
    `<script>const props = $props()</script><section class={props.class} data-props={${PROPS}}>{@render props.children()}</section>`,
  ],
}

/** The files that give an app a component which knows nothing of Mau. */
function withPlainComponent(root, name) {
  const [file, code, exported] = PLAIN[name]
  const box = { from: `./${file}`, export: exported, props: { open: 'boolean', n: 'number', tags: 'json' } }
  const args = String.raw`*box, open=false, n=2.5, tags="[\"a\"]", label=7, _position=left, classes="a,b"`
  return {
    [file]: code,
    'mau.config.js': `export default ${JSON.stringify({ components: { 'block.box': box } })}`,
    'example.mau': `${readFileSync(join(root, 'example.mau'), 'utf8')}\n[${args}]\n----\n*Inside*\n\n[slot=end]\n++++\n_Last_\n++++\n----\n`,
  }
}

const APPS = [
  { name: 'react', language: 'tsx' },
  { name: 'preact', language: 'tsx' },
  { name: 'vue', language: 'vue' },
  { name: 'svelte', language: 'svelte' },
  { name: 'solid', language: 'tsx' },
]

describe.each(APPS)('$name', ({ name, language }) => {
  const server = language === 'tsx' ? 'server.jsx' : 'server.js'

  test('a built page renders on the server and hydrates', async () => {
    const root = copyOfApp(name)
    writeFiles(root, withPlainComponent(root, name))
    const script = `import { build } from 'vite'
      const rolldownOptions = { checks: { bundlerTimings: false } }
      await build({ base: '/app/', logLevel: 'warn', build: { rolldownOptions } })
      await build({ base: '/app/', logLevel: 'warn', build: { rolldownOptions, ssr: '${server}', outDir: 'server' } })
      console.log(JSON.stringify(await (await import('./server/server.js')).render()))`
    const { stdout, stderr } = await runScript(script, root)
    expect(stderr).toBe('')
    const { head = '', body } = JSON.parse(stdout)
    edit(join(root, 'dist/index.html'), '<!--app-->', body)
    edit(join(root, 'dist/index.html'), '</head>', `${head}</head>`)

    const { url } = await serveFolder(join(root, 'dist'), '/app/')
    const page = await openPage(browser, url)
    await expectWorkingPage(page)
    const shown = page.locator('section')
    expect(JSON.parse(await shown.getAttribute('data-props'))).toEqual([false, 2.5, ['a'], '7', 'left'])
    expect([await shown.getAttribute('class'), await shown.locator('p > strong').textContent()]).toEqual([
      'a b',
      'Inside',
    ])
    expect(await shown.locator(name === 'vue' ? 'footer em' : 'em').allTextContents()).toEqual(['Last'])
  })

  describe("in Vite's server", () => {
    let root
    let vite
    let page
    beforeAll(async () => {
      vi.stubEnv('NODE_ENV', 'development')
      root = copyOfApp(name)
      vite = await startVite(root)
      page = await openPage(browser, vite.url)
      return () => Promise.all([page.close(), vite.close()])
    })

    test('the page hydrates with no warning', () => expectWorkingPage(page))

    test('it has the elements of the HTML mode, and no others', async () => {
      const file = join(root, '../shared/page.mau')
      const templates = { custom: { 'macro.name__kbd.html': '<kbd>{{ args[0] }}</kbd>' } }
      const { output } = await createMau({ templates }).process(readFileSync(file), { file })
      const expected = await structureOf(page, output)
      expect((await structureOf(page)).slice(0, expected.length)).toEqual(expected)
    })

    test('edits show at once, and live blocks keep their state', async () => {
      const file = join(root, 'example.mau')
      const counters = page.locator('.live .result button')
      await page.evaluate(() => Object.assign(window, { neverReloaded: true }))
      const block = readFileSync(file, 'utf8').match(/\[@source[\s\S]*/)[0]
      appendFileSync(file, `\n${block.replace('Count:', 'Second:')}`)
      await expect.poll(() => counters.count()).toBe(2)
      const first = await counters.first().textContent()
      await counters.last().click()

      edit(file, '== Live in', 'A new paragraph.\n\n== Running in')
      await page.getByText('A new paragraph.').waitFor()
      expect(await counters.allTextContents()).toEqual([first, 'Second: 1'])

      edit(file, 'Second:', 'Other:')
      await expect.poll(() => counters.last().textContent()).toMatch(/^Other: /)
      if (name.endsWith('react')) expect(await counters.last().textContent()).toBe('Other: 1')
      await page.locator('.live .code', { hasText: 'Other:' }).waitFor()
      expect(await counters.first().textContent()).toBe(first)

      edit(file, 'A new paragraph.', 'A newer paragraph.')
      await page.getByText('A newer paragraph.').waitFor()
      const two = readFileSync(file, 'utf8')
      writeFileSync(file, two.slice(0, two.lastIndexOf('[@source')))
      await expect.poll(() => counters.count()).toBe(1)
      writeFileSync(file, two.replace('Other:', 'Again:'))
      await expect.poll(() => counters.allTextContents()).toEqual([first, 'Again: 0'])
      expect(await page.locator('vite-error-overlay').count()).toBe(0)
      expect(await page.evaluate(() => window.neverReloaded)).toBe(true)
      expect(page.problems).toEqual([])
    })

    test('a block that throws shows its error in its own place, until it is mended', async () => {
      const file = join(root, 'example.mau')
      const broken = `${readFileSync(file, 'utf8')}\n[@source, ${language}, #live, show=result]\n----\n${THROWING[language]}\n----\n`
      writeFileSync(file, broken)
      await expect
        .poll(() => page.locator('.live .result .live-error').allTextContents())
        .toEqual([expect.stringContaining('Oh no')])
      expect(await page.locator('.live').last().locator('.code').count()).toBe(0)
      const counter = page.locator('.live .result button').first()
      const before = await counter.textContent()
      await counter.click()
      await expect.poll(() => counter.textContent()).not.toBe(before)

      writeFileSync(file, broken.replace("=== 'object'", "=== 'number'"))
      await page.locator('.live .result i').waitFor()
      expect(await page.locator('.live-error').count()).toBe(0)
    })

    test('so does one that throws at its top level, also after a reload, until it or its import is fixed', async () => {
      const file = join(root, 'example.mau')
      const sound = readFileSync(file, 'utf8')
      writeFiles(root, { 'word.js': 'export const word = null' })
      writeFileSync(file, `${sound}\n[@source, ${language}, #live]\n----\n${LOADING[language]}\n----\n`)
      const shown = () => page.locator('.live .result').last().textContent().catch(String)
      const failure = /^TypeError: .*'toUpperCase'/
      await expect.poll(shown).toMatch(failure)
      await page.reload()
      const counter = page.locator('.live .result button').first()
      await expect.poll(() => counter.click().then(() => counter.textContent())).not.toMatch(/ 0$/)
      expect(await shown()).toMatch(failure)

      edit(join(root, 'word.js'), 'null', "'tea'")
      await expect.poll(shown).toBe('TEA')
      edit(file, 'word.toUpperCase', 'word.none.toUpperCase')
      await expect.poll(shown).toMatch(failure)
      edit(file, 'word.none.toUpperCase()', "word + 's'")
      await expect.poll(shown).toBe('teas')
      writeFileSync(file, sound)
      await expect.poll(shown).toBe('Fine')
    })

    test('an edit replaces only what has changed', () => expectMinimalEdits(page, join(root, 'example.mau')))

    test('invalid nesting, raw HTML, tables and maths hydrate too', async () => {
      writeFileSync(join(root, 'example.mau'), readFileSync(new URL('awkward.mau', import.meta.url)))
      await expect.poll(async () => (await fetch(vite.url)).text()).toContain('Invalid nesting')
      await page.getByText('loose text').waitFor()
      const fresh = await openPage(browser, vite.url)
      const copy = fresh.locator('button.copy').last()
      await expect.poll(() => copy.click().then(() => copy.textContent())).toBe('Copied')
      expect(await fresh.locator('caption kbd, td kbd, .code > .title kbd').allTextContents()).toEqual([
        'key',
        'Tab',
        'key',
      ])
      // The first page was drawn by the framework alone, and this one by the server.
      expect(await structureOf(fresh)).toEqual(await structureOf(page))
      expect(fresh.problems).toEqual([])
    })
  })
})
