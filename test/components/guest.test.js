import { join } from 'node:path'
import tailwind from '@tailwindcss/vite'
import { build, preview } from 'vite'
import mau from 'vite-plugin-mau'
import { afterAll, expect, test } from 'vitest'
import { launchBrowser } from '../support/browser.js'
import { folderWith } from '../support/folder.js'

const fenced = (head, ...lines) => `[${head}]\n----\n${lines.join('\n')}\n----\n\n`
const POST = `:lang:de

* One
** Two

# First

Call \`run();\` or [link](https://example.com, read).

${fenced('@source, js, id=long', `const long = '${'word '.repeat(60)}'`, 'run();')}
${fenced('@source, js, id=numbered, line_numbers=120', 'old() :@-:', 'fresh() :@+:', 'kept() :1:')}
${fenced('@source, console, id=session', '$ ls \\', '  -l', 'a.txt', '', '$ cat <<EOF', '$ a ', '', 'EOF', 'out', '$ pwd')}
${fenced('@source, sh, group=g, position=npm', 'npm i')}${fenced('@source, sh, group=g, position=bun', 'bun i')}
<< blockgroup:g

[@tasks]
* [x] Done`

const HOST = '<p id="host">Host <code>code</code></p><table class="table"><tr><th>Cell</th></tr></table>'
const pageWith = (name, { html = '', head = '', main = 'mau' } = {}) => ({
  [`${name}.html`]: `<!doctype html><html ${html}><head>${head}</head><body>${HOST}<main class="${main}"></main><aside class="mau"></aside><script type="module" src="/${name}.js"></script>`,
})
const script = (...styles) => `${styles.map((style) => `import '${style}'\n`).join('')}import './mount.js'`
const OURS = 'vite-plugin-mau/style.css'

const root = folderWith({
  'post.mau': POST,
  'mount.js': `import { h, render } from 'preact'
    import Post from './post.mau?component'
    for (const place of document.querySelectorAll('main, aside')) render(h(Post), place)`,
  'tailwind.css': '@import "tailwindcss";\n@plugin "@tailwindcss/typography";',
  'reset.css': 'ol, ul { margin: 0; padding: 0; list-style: none }',
  ...pageWith('bare'),
  'bare.js': script(),
  ...pageWith('plain', {
    html: 'dir="rtl"',
    head: `<meta http-equiv="Content-Security-Policy" content="default-src 'self'">`,
  }),
  'plain.js': script(OURS),
  ...pageWith('reset'),
  'reset.js': script(OURS, './reset.css'),
  ...pageWith('tailwind', { main: 'mau prose' }),
  'tailwind.js': script(OURS, './tailwind.css'),
})
const input = ['bare', 'plain', 'reset', 'tailwind'].map((name) => join(root, `${name}.html`))
const config = { root, configFile: false, logLevel: 'silent' }
await build({ ...config, plugins: [mau({ framework: 'preact' }), tailwind()], build: { rolldownOptions: { input } } })
const server = await preview({ ...config, preview: { host: '127.0.0.1', port: 0 } })
const browser = await launchBrowser()
afterAll(() => Promise.all([browser.close(), server.close()]))

async function open(name) {
  const page = await browser.newPage({ colorScheme: 'dark', permissions: ['clipboard-read', 'clipboard-write'] })
  const errors = []
  page.on('console', (message) => /Content Security/.test(message.text()) && errors.push(message.text()))
  await page.goto(`${server.resolvedUrls.local[0]}${name}.html`)
  await page.locator('aside .tabs').waitFor()
  const style = (selector, property, pseudo) =>
    page
      .locator(selector)
      .first()
      .evaluate((element, [name, part]) => getComputedStyle(element, part)[name], [property, pseudo])
  return { page, style, errors }
}

test('the stylesheet changes nothing of the page around, also for a reader in dark mode', async () => {
  const looks = async ({ style }) =>
    Promise.all([
      style('html', 'colorScheme'),
      style('#host', 'color'),
      style('#host code', 'padding'),
      style('.table th', 'padding'),
    ])
  const plain = await open('plain')
  expect(await looks(plain)).toEqual(await looks(await open('bare')))
  expect(await plain.style('main', 'color')).toBe('rgb(31, 36, 48)')
})

test.for(['reset', 'tailwind'])('lists keep their markers, and code its ground, under %s', async (name) => {
  const { style } = await open(name)
  const markers = ['aside > ul', 'aside ul ul', 'aside > ol'].map((list) => style(list, 'listStyleType'))
  expect(await Promise.all(markers)).toEqual(['disc', 'circle', 'decimal'])
  expect([await style('main pre', 'backgroundColor'), await style('main pre', 'color')]).toEqual([
    'rgba(0, 0, 0, 0)',
    'rgb(31, 36, 48)',
  ])
})

test('code is right on a right-to-left page, under a content security policy, and on paper', async () => {
  const { page, style, errors } = await open('plain')
  const directions = ['main p', 'main p code', 'main pre'].map((selector) => style(selector, 'direction'))
  expect(await Promise.all(directions)).toEqual(['rtl', 'ltr', 'ltr'])
  expect([await style('#numbered .line', 'content', '::before'), errors]).toEqual(['"120"', []])

  const overflows = () => page.locator('main #long pre').evaluate((pre) => pre.scrollWidth > pre.clientWidth)
  const onScreen = await overflows()
  await page.emulateMedia({ media: 'print' })
  expect([onScreen, await overflows()]).toEqual([true, false])
})

test.for([
  ['numbered', 'fresh()\nkept()'],
  ['session', 'ls \\\n  -l\ncat <<EOF\n$ a \n\nEOF\npwd'],
])("the copy button of the %s block gives what can be run, and speaks the document's language", async ([id, code]) => {
  const { page } = await open('plain')
  await page.locator(`main #${id}`).getByRole('button', { name: 'Kopieren' }).click()
  await page.getByText('Kopiert').waitFor()
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(code)
})

test('each copy button has a name of its own, and added and removed lines have a sign', async () => {
  const { page, style } = await open('plain')
  const names = await page.locator('main button').evaluateAll((buttons) => buttons.map(({ ariaLabel }) => ariaLabel))
  expect(names).toEqual([null, 'Kopieren (2)', 'Kopieren (3)', 'Kopieren (4)', 'Kopieren (5)'])
  const signOf = (role) => style(`[role=${role}]`, 'content', '::after')
  expect([await signOf('insertion'), await signOf('deletion')]).toEqual(['"+"', '"−"'])
})

test('a page that is mounted twice has working tabs in both', async () => {
  const { page } = await open('plain')
  const shown = () => page.locator('.blockgroup-item pre:visible').allInnerTexts()
  await expect.poll(shown).toEqual(['npm i', 'npm i'])
  await page.locator('main').getByLabel('bun').click()
  await expect.poll(shown).toEqual(['bun i', 'bun i'])
})
