import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'vite'
import mau from 'vite-plugin-mau'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { edit } from '../support/apps.js'
import { launchBrowser, openPage } from '../support/browser.js'
import { fakeEditor } from '../support/fake-editor.js'
import { folderWith } from '../support/folder.js'
import { startVite, untilWatched } from '../support/servers.js'

const POST = `[name=top]
= The title

A paragraph with *bold* text
on two lines.

Again.

<< mau:part.mau

Again.

* One
** Its baseURL
* Two

[@table]
----
Name | Value
pi | 3.14
----

[@source, js]
----
if (a) {
}
if (b) {
}
----

<< source:shown.py

[*aside]
----
Through a template.
----

<< image:dot.svg, A dot

[@source, text, *plain]
----
first of a component
second of a component
----
`

const FILES = {
  'package.json': '{ "type": "module" }',
  'index.html': '<nav>Again, the site</nav><main></main><script type="module" src="/main.js"></script>',
  'main.js': "import { html } from './post.mau'\ndocument.querySelector('main').innerHTML = html",
  'post.mau': POST,
  'part.mau': '// A comment\n\n== 中文 & more\n\nAgain.\n',
  'shown.py': 'import os\nprint(os.name)\n',
  'dot.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"/>',
  'templates/block.aside.html': '<aside><b>By the way</b>{{ content }}</aside>',
}
const AS_COMPONENT = {
  'main.js': `import { createElement } from 'react'
import { createRoot } from 'react-dom/client'
import Post from './post.mau?component'
createRoot(document.querySelector('main')).render(createElement(Post))`,
  'Plain.js': `import { createElement as h } from 'react'
export default ({ code }) => h('figure', null, h('button', null, 'Run it'), h('pre', null, code))`,
}
const OPTIONS = { templates: { paths: ['templates'] }, framework: 'react' }

const editor = fakeEditor()
let browser
beforeAll(async () => {
  vi.stubEnv('LAUNCH_EDITOR', editor.env.LAUNCH_EDITOR)
  browser = await launchBrowser()
})
afterAll(() => browser.close())

async function serve(files, options, config) {
  const root = folderWith({ ...FILES, ...files })
  const server = await startVite(root, { plugins: [mau({ ...OPTIONS, ...options })], base: '/site/', ...config })
  return { root, ...server }
}

const START = { position: { x: 3, y: 6 } }

describe.each([
  ['HTML', {}, {}],
  ['a component', AS_COMPONENT, { components: { 'source.plain': './Plain.js' } }],
])('in %s', (mode, files, options) => {
  let site
  let page
  beforeAll(async () => {
    site = await serve(files, options)
    page = await openPage(browser, site.url)
    return () => page.close()
  })

  test.for([
    ['h1', 'post.mau:2'],
    ['strong', 'post.mau:4'],
    ['p:text-is("Again.") >> nth=0', 'post.mau:7'],
    ['h2', 'part.mau:3'],
    ['p:text-is("Again.") >> nth=1', 'part.mau:5'],
    ['p:text-is("Again.") >> nth=2', 'post.mau:11'],
    ['li >> nth=0', 'post.mau:13'],
    ['li li', 'post.mau:14'],
    ['td >> nth=1', 'post.mau:20'],
    ['.line >> nth=1', 'post.mau:26'],
    ['.line >> nth=3', 'post.mau:28'],
    ['.line >> nth=5', 'shown.py:2'],
    ['aside b', 'post.mau:33'],
    ['aside p', 'post.mau:35'],
    ['img', 'post.mau:38'],
  ])('Alt-click on %s opens %s', async ([selector, place]) => {
    expect(await editor.click(page.locator(selector), site.root, START)).toBe(place)
  })

  test("each line is found in the user's own component too", async () => {
    const position = { x: 20, y: 22 }
    expect(await editor.click(page.locator('pre').last(), site.root, { position })).toBe('post.mau:43')
  })

  test("the site's own text opens nothing, and nor does a plain click", async () => {
    const asked = []
    page.on('request', (request) => asked.push(new URL(request.url()).pathname))
    await page.locator('h1').click()
    const answer = page.waitForResponse(/locate/)
    await page.locator('nav').click({ modifiers: ['Alt'] })
    expect([(await answer).status(), asked, page.problems]).toEqual([204, ['/site/@mau/locate'], []])
  })

  test('an edit that only moves lines leaves the page alone, and a click knows of it', async () => {
    const file = join(site.root, 'post.mau')
    await untilWatched(site.vite, [file])
    await page.locator('h1').evaluate((header) => Object.assign(header, { isSame: true }).isSame)
    edit(file, '[name=top]', '// Moved\n\n[name=top]')
    await expect.poll(() => editor.click(page.locator('h1'), site.root)).toBe('post.mau:4')
    expect(await page.locator('h1').evaluate((header) => header.isSame), mode).toBe(true)
  })
})

const clientOf = async ({ url }) => (await fetch(`${url}@vite/client`)).text()
const ask = ({ url }, body) => fetch(`${url}@mau/locate`, { method: 'POST', body: JSON.stringify(body) })

test.for([
  ['the option', { openInEditor: false }, {}],
  ['HMR being off', {}, { server: { hmr: false } }],
])('%s turns it off', async ([, options, config]) => {
  const site = await serve({}, options, config)
  expect(await clientOf(site)).not.toContain('@mau/locate')
  expect((await ask(site, { pieces: ['The title'], near: [0] })).status).toBe(404)
})

test('the HTML is the same with and without it, and a build has no trace of it', async () => {
  const files = { 'post.mau': '= Title\n\nText.\n' }
  const [on, off] = [await serve(files), await serve(files, { openInEditor: false })]
  const htmlOf = async ({ vite }) => (await vite.ssrLoadModule('/post.mau')).html
  expect(await htmlOf(on)).toBe(await htmlOf(off))
  expect(await clientOf(on)).toContain('@mau/locate')

  await build({ root: on.root, logLevel: 'silent', plugins: [mau(OPTIONS)] })
  const assets = join(on.root, 'dist/assets')
  const built = readdirSync(assets).map((name) => readFileSync(join(assets, name), 'utf8'))
  expect(built.join()).toContain('<p>Text.</p>')
  expect(built.join()).not.toMatch(/data-mau|locate|open-in-editor|post\.mau/)
})

test('a file that server.fs does not allow is not named, and a bad request is refused', async () => {
  const files = { 'open/post.mau': 'Open.\n\n<< mau:../closed/part.mau\n', 'closed/part.mau': 'Closed.\n' }
  const site = await serve(files, {}, { server: { fs: { allow: ['open'] } } })
  await site.vite.ssrLoadModule('/open/post.mau')
  const pieces = ['Open.', 'Closed.']
  expect(await (await ask(site, { pieces, near: [0] })).text()).toBe(`${join(site.root, 'open/post.mau')}:1:1`)
  expect((await ask(site, { pieces, near: [1] })).status).toBe(204)
  expect((await ask(site, { pieces: 1 })).status).toBe(400)
})

test('a page is told from a longer one that has all of its text', async () => {
  const site = await serve({ 'short.mau': 'Shared.\n', 'long.mau': 'First.\n\nShared.\n' })
  for (const name of ['/short.mau', '/long.mau']) await site.vite.ssrLoadModule(name)
  const placeOf = async (pieces) => (await ask(site, { pieces, near: [1] })).text()
  expect(await placeOf(['Menu', 'Shared.'])).toBe(`${join(site.root, 'short.mau')}:1:1`)
  expect(await placeOf(['First.', 'Shared.'])).toBe(`${join(site.root, 'long.mau')}:3:1`)
})
