import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'vite'
import mau from 'vite-plugin-mau'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.js'
import { exportsOf } from '../support/bundlers.js'
import { DOWNLOADS, linksTo, urlsIn } from '../support/downloads.js'
import { folderWith } from '../support/folder.js'
import { runScript } from '../support/processes.js'
import { serveFolder, startVite } from '../support/servers.js'

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg"/>'
const ASSETS = { ...DOWNLOADS, 'a.svg': PICTURE }
const BYTES = Object.values(ASSETS)
const FILES = { ...ASSETS, 'post.mau': linksTo(ASSETS), 'main.js': "export { html } from './post.mau'" }
const pageFor = (script) => `<!doctype html><script type="module" src="${script}"></script>`
const SITE = {
  ...FILES,
  'links.mau': '[image](/p.svg) [link](proj/c.mau, x) [link](/about, x) [link](./deep/er/index.html, x)',
  'proj/c.mau': '',
  'public/p.svg': PICTURE,
  'index.html': pageFor('/page.js'),
  'deep/er/index.html': pageFor('/page.js'),
  'both.js': `import post from './post.mau'
    import links from './links.mau'
    export default { post: post.html, links: links.html }`,
  'worker.js': "import both from './both.js'\npostMessage(both)",
  'page.js': `import both from './both.js'
    const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' })
    worker.onmessage = ({ data }) => (window.seen = [both, data])`,
}
const INPUTS = { rolldownOptions: { input: ['index.html', 'deep/er/index.html'] } }

let browser
beforeAll(async () => {
  browser = await launchBrowser()
})
afterAll(() => browser.close())

const built = (root, config) => build({ root, logLevel: 'silent', plugins: [mau({ links: {} })], ...config })
const bytesAt = (html, from) => Promise.all(urlsIn(html).map(async (url) => (await fetch(new URL(url, from))).text()))

/** In a page two folders down, and in its worker. */
async function expectWorkingUrls(top) {
  const page = await openPage(browser, `${top}deep/er/`)
  const seen = await (await page.waitForFunction(() => window.seen)).jsonValue()
  for (const { post, links } of seen) {
    expect(await bytesAt(post, page.url())).toEqual(BYTES)
    expect(urlsIn(links).map((url) => new URL(url, page.url()).href)).toEqual(
      ['p.svg', 'proj/c', 'about', 'deep/er/index.html'].map((path) => top + path),
    )
  }
  expect([seen.length, page.problems]).toEqual([2, []])
  await page.close()
}

test.for(['/proj/', './', 'its own URL'])('a build with the base %s works where it is served', async (base) => {
  const root = folderWith(SITE)
  const { url } = await serveFolder(join(root, 'dist'), '/proj/')
  const input = INPUTS.rolldownOptions.input.map((path) => join(root, path))
  await built(root, { base: base.endsWith('/') ? base : url, build: { manifest: true, rolldownOptions: { input } } })
  await expectWorkingUrls(url)
  const listed =
    readdirSync(join(root, 'dist'), { recursive: true }) + readFileSync(join(root, 'dist/.vite/manifest.json'))
  expect(listed).not.toContain('marker')
})

test('so does the server, for the browser and for SSR', async () => {
  const { url, vite } = await startVite(folderWith(SITE), {
    base: '/proj/',
    plugins: [mau({ links: {} })],
    build: INPUTS,
  })
  expect(await bytesAt((await vite.ssrLoadModule('/post.mau')).html, url)).toEqual(BYTES)
  await expectWorkingUrls(url)
})

test('the server hands out a file only once a document has published it, with its type', async () => {
  const root = folderWith({ 'post.mau': '[link](a.css, x)', 'a.css': 'a {}' })
  const [one, other] = [await startVite(root, { plugins: [mau()] }), await startVite(root, { plugins: [mau()] })]
  const [path] = urlsIn((await one.vite.ssrLoadModule('/post.mau')).html)
  expect((await fetch(new URL(path, one.url))).headers.get('content-type')).toBe('text/css;charset=utf-8')
  expect((await fetch(new URL(path, other.url))).status).toBe(404)
})

test('with HMR off, as under Vitest, a URL has no timestamp', async () => {
  const root = folderWith({ 'post.mau': '[image](a.svg) [link](a.css, x)', 'a.svg': PICTURE, 'a.css': '' })
  const { vite } = await startVite(root, { plugins: [mau()], server: { hmr: false } })
  expect(urlsIn((await vite.ssrLoadModule('/post.mau')).html)).toEqual([
    expect.stringMatching(/^\/a\.svg(?:\?no-inline)?$/),
    expect.stringMatching(/^\/@mau\/\w+\/a\.css$/),
  ])
})

test.for(['es', 'cjs'])("an SSR build in %s names the files of the browser's build", async (format) => {
  const root = folderWith({
    ...FILES,
    'index.html': pageFor('/page.js'),
    'page.js': "import { html } from './main.js'\nalert(html)",
  })
  await built(root, { base: '/proj/' })
  const name = format === 'es' ? 'main.mjs' : 'main.cjs'
  const rolldownOptions = { output: { format, entryFileNames: name } }
  await built(root, { base: '/proj/', build: { ssr: 'main.js', outDir: 'server', rolldownOptions } })
  const { stdout } = await runScript(`console.log((await import('./server/${name}')).html)`, root)
  expect(await bytesAt(stdout, (await serveFolder(join(root, 'dist'), '/proj/')).url)).toEqual(BYTES)
})

test.for(['es', 'cjs', 'iife', 'umd'])('a library in %s holds its files', async (format) => {
  const lib = { entry: 'main.js', name: 'library', formats: [format] }
  const [{ output }] = await built(folderWith(FILES), { build: { lib, write: false } })
  const [{ code }] = output
  const { html } =
    format === 'es'
      ? await import(`data:text/javascript,${encodeURIComponent(code)}`)
      : new Function('exports', 'module', `var library = exports; ${code}\nreturn library`)({}, {})
  expect([output.length, await bytesAt(html)]).toEqual([1, [...Object.values(DOWNLOADS), PICTURE.replaceAll('"', "'")]])
})

test('renderBuiltUrl has its say on every file', async () => {
  const root = folderWith(FILES)
  const renderBuiltUrl = (name) => ({ runtime: `['cdn', ${JSON.stringify(name)}].join(':')` })
  const rolldownOptions = {
    input: join(root, 'main.js'),
    preserveEntrySignatures: 'strict',
    output: { entryFileNames: 'main.mjs' },
  }
  await built(root, { experimental: { renderBuiltUrl }, build: { rolldownOptions } })
  const paths = urlsIn((await exportsOf(root)).html).map((url) => /^cdn:(.*)/.exec(url)[1])
  expect(paths.map((path) => readFileSync(join(root, 'dist', path), 'utf8'))).toEqual(BYTES)
})

test.for([
  ['a pre-bundled dependency', {}],
  ['bundled dev mode', { experimental: { bundledDev: true } }],
])('a document can be imported in %s', async ([, config]) => {
  const root = folderWith({
    'package.json': '{}',
    'node_modules/guide/package.json': '{ "name": "guide", "type": "module", "main": "index.js" }',
    'node_modules/guide/index.js':
      "export { html } from './guide.mau'\nexport { default as meta } from './guide.mau?meta'",
    'node_modules/guide/guide.mau': '= Guide\n\n[image](a.svg) [link](a.css, x)',
    'node_modules/guide/a.svg': PICTURE,
    'node_modules/guide/a.css': 'a  {}',
    'index.html': pageFor('/page.js'),
    'page.js': "import { html, meta } from 'guide'\nwindow.seen = { html, meta }",
  })
  const { url } = await startVite(root, { plugins: [mau()], ...config })
  const page = await openPage(browser, url)
  const { html, meta } = await (await page.waitForFunction(() => window.seen)).jsonValue()
  expect([await bytesAt(html, url), meta.title, 'html' in meta]).toEqual([[PICTURE, 'a  {}'], 'Guide', false])
})
