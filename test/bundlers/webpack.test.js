import { join } from 'node:path'
import { promisify } from 'node:util'
import { describe, expect, onTestFinished, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.js'
import { exportsOf, webpackConfig } from '../support/bundlers.js'
import { DOWNLOADS, linksTo, urlsIn } from '../support/downloads.js'
import { folderWith, writeFiles } from '../support/folder.js'
import { run } from '../support/processes.js'
import { serveFolder } from '../support/servers.js'

const MAIN = "export { html } from './post.mau'"

describe.each([
  ['webpack', 'unplugin-mau/webpack', (folder) => ({ type: 'filesystem', cacheDirectory: folder })],
  [
    '@rspack/core',
    'unplugin-mau/rspack',
    (directory) => ({ type: 'persistent', storage: { type: 'filesystem', directory } }),
  ],
])('%s', (name, entry, cacheIn) => {
  const load = async () => ({ bundler: (await import(name)).default, mau: (await import(entry)).default })

  test.for(['plugin', 'loader'])(
    'a cache on disk serves other modules, and no stale document of the %s',
    async (form) => {
      const root = folderWith({
        'post.mau': '{inCode} {fromFile} [link](post.mau, x)',
        'main.js': "import { html } from './post.mau'\nimport './other.js'\nconsole.log(html)",
        'other.js': '',
        'counted.cjs': "module.exports = (source) => (console.log('built'), source)",
        'name.txt': 'Ada',
        'mau.config.mjs': `import { readFileSync } from 'node:fs'
        const route = process.env.ROUTE
        export default { variables: { fromFile: readFileSync('name.txt', 'utf8') }, links: () => route }`,
      })
      writeFiles(root, {
        'build.mjs': `import bundler from '${name}'
        import mau from '${entry}'
        const options = { variables: { inCode: process.env.WORD } }
        const rules = [{ test: /other/, loader: './counted.cjs' }, ${form === 'loader'} && { test: /mau$/, loader: 'mau-loader', options }]
        const cache = ${JSON.stringify(cacheIn(join(root, 'cache')))}
        const compiler = bundler({ mode: 'none', entry: './main.js', cache, module: { rules }, plugins: [${form === 'plugin'} && mau(options)] })
        compiler.run(() => compiler.close(() => import('./dist/main.js')))`,
      })
      const printed = async (WORD, ROUTE) => {
        const { stdout, stderr } = await run(process.execPath, ['build.mjs'], root, { WORD, ROUTE })
        return stdout + stderr
      }
      expect(await printed('Hello', '/a')).toBe('built\n<p>Hello Ada <a href="/a">x</a></p>\n')
      expect(await printed('Bye', '/a')).toBe('<p>Bye Ada <a href="/a">x</a></p>\n')
      expect(await printed('Bye', '/b')).toBe('<p>Bye Ada <a href="/b">x</a></p>\n')
      writeFiles(root, { 'name.txt': 'Grace' })
      expect(await printed('Bye', '/b')).toBe('<p>Bye Grace <a href="/b">x</a></p>\n')
    },
  )

  test.for(['plugin', 'loader'])('two compilers that share one %s keep their own roots and configs', async (form) => {
    const { bundler, mau } = await load()
    const options = { headerId: 'slug' }
    const shared =
      form === 'plugin'
        ? { plugins: [mau(options)] }
        : { module: { rules: [{ test: /\.mau$/, loader: 'mau-loader', options }] } }
    const roots = ['one', 'two'].map((site) =>
      folderWith({ 'main.js': MAIN, 'post.mau': '{site}', 'mau.config.yaml': `variables:\n  site: ${site}` }),
    )
    await promisify(bundler)(roots.map((root) => ({ ...webpackConfig(root), ...shared })))
    expect(await Promise.all(roots.map((root) => exportsOf(root)))).toEqual([
      { html: '<p>one</p>' },
      { html: '<p>two</p>' },
    ])
  })

  test.for([undefined, 'pre', 'post'])(
    'a file that meets the plugin and a loader with enforce: %s is compiled once',
    async (enforce) => {
      const { bundler, mau } = await load()
      const root = folderWith({ 'main.js': MAIN, 'post.mau': '*Hi*' })
      let count = 0
      const options = { filters: [() => void count++] }
      const rules = [{ test: /\.mau$/, loader: 'mau-loader', options, enforce }]
      await promisify(bundler)({ ...webpackConfig(root), module: { rules }, plugins: [mau(options)] })
      expect([await exportsOf(root), count]).toEqual([{ html: '<p><strong>Hi</strong></p>' }, 1])
    },
  )

  test('linked files are found from a page and from its worker, wherever the site is served', async () => {
    const { bundler, mau } = await load()
    const root = folderWith({
      ...DOWNLOADS,
      'post.mau': linksTo(DOWNLOADS),
      'worker.js': "import { html } from './post.mau'\npostMessage(html)",
      'main.js': `import { html } from './post.mau'
        new Worker(new URL('./worker.js', import.meta.url)).onmessage = ({ data }) => (window.seen = [html, data])`,
      'dist/deep/index.html': '<!doctype html><script src="../js/main.js"></script>',
    })
    const output = { path: join(root, 'dist'), filename: 'js/[name].js' }
    await promisify(bundler)({ mode: 'production', context: root, entry: './main.js', output, plugins: [mau()] })
    const browser = await launchBrowser()
    onTestFinished(() => browser.close())
    const page = await openPage(browser, `${(await serveFolder(output.path, '/proj/')).url}deep/`)
    const seen = await (await page.waitForFunction(() => window.seen)).jsonValue()
    const texts = seen.flatMap(urlsIn).map(async (url) => (await fetch(new URL(url, page.url()))).text())
    expect(await Promise.all(texts)).toEqual([...Object.values(DOWNLOADS), ...Object.values(DOWNLOADS)])
  })

  test("a linked file does not meet the app's rule for its kind", async () => {
    const { bundler, mau } = await load()
    const root = folderWith({ 'main.js': MAIN, 'post.mau': '[link](a.scss, x)', 'a.scss': 'a { b {} }' })
    const rules = [{ test: /\.scss$/, use: ['style-loader', 'css-loader'] }]
    const { compilation } = await promisify(bundler)({ ...webpackConfig(root), module: { rules }, plugins: [mau()] })
    const [, published] = /href="\.\/(.*?)"/.exec((await exportsOf(root)).html)
    expect(compilation.getAsset(published).source.size()).toBe('a { b {} }'.length)
  })
})

test("with webpack's cache on disk, a rebuild in watch mode still leaves alone the documents that are as they were", async () => {
  const [{ default: webpack }, { default: mau }] = await Promise.all([import('webpack'), import('mau-loader/plugin')])
  const root = folderWith({ 'main.js': MAIN, 'post.mau': 'Hi' })
  const cache = { type: 'filesystem', cacheDirectory: join(root, 'cache') }
  const snapshot = { module: { hash: true } }
  const compiler = webpack({ ...webpackConfig(root), cache, snapshot, plugins: [mau()] })
  onTestFinished(() => promisify(compiler.close.bind(compiler))())
  const isBuilt = async () => {
    const { modules } = (await promisify(compiler.run.bind(compiler))()).toJson({ modules: true, orphanModules: true })
    return modules.find(({ name }) => name === './post.mau').built
  }
  expect([await isBuilt(), await isBuilt()]).toEqual([true, false])
})
