import { readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import mau from 'vite-plugin-mau'
import { expect, onTestFinished, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.js'
import { exportsOf } from '../support/bundlers.js'
import { DOWNLOADS, linksTo, urlsIn } from '../support/downloads.js'
import { folderWith } from '../support/folder.js'
import { host } from '../support/hosts.js'
import { runScript } from '../support/processes.js'
import { serveFolder, startVite } from '../support/servers.js'

const oldest = await host('oldest-bundlers')

const webpackWith = (setUp) => `import webpack from 'webpack'
  import mau from 'mau-loader/plugin'
  const output = { filename: 'main.mjs', publicPath: '/proj/', library: { type: 'module' } }
  const config = { mode: 'production', entry: './main.js', output, experiments: { outputModule: true }, ${setUp} }
  const compiler = webpack({ ...config, cache: { type: 'filesystem' } })
  compiler.run((error, stats) => compiler.close(() => console.log(webpack.version, error ?? stats.compilation.errors.concat(stats.compilation.warnings).join())))`

const ROLLUP = `import { rollup, VERSION } from 'rollup'
  import mau from 'rollup-plugin-mau'
  const bundle = await rollup({ input: 'main.js', plugins: [mau()], onwarn: console.log })
  await bundle.write({ file: 'dist/main.mjs', assetFileNames: '[hash][extname]' })
  console.log(VERSION.slice(0, 4))`

test.for([
  ['Rollup', '3.29', ROLLUP],
  ['the plugin for webpack', '5.75.0', webpackWith('plugins: [mau()]')],
  ['the loader for webpack', '5.75.0', webpackWith("module: { rules: [{ test: /mau$/, loader: 'mau-loader' }] }")],
])('%s %s builds documents, and publishes their files', async ([, version, script]) => {
  const root = oldest.install(
    folderWith({
      ...DOWNLOADS,
      'package.json': '{ "type": "module" }',
      'post.mau': `= Files\n\n${linksTo(DOWNLOADS)}`,
      'main.js': "export { html } from './post.mau'\nexport { title } from './post.mau?meta'",
    }),
  )
  expect((await runScript(script, root)).stdout.trim()).toBe(version)
  const { html, title } = await exportsOf(root)
  const published = urlsIn(html).map((url) => readFileSync(join(root, 'dist', basename(url)), 'utf8'))
  expect([title, published]).toEqual(['Files', Object.values(DOWNLOADS)])
})

test.for(['build', 'dev'])(
  'Vite 6 has the URLs of a document in a dependency, also in a worker: %s',
  async (command) => {
    const guide = {
      ...DOWNLOADS,
      'post.mau': `${linksTo(DOWNLOADS)} [image](/p.txt)`,
      'index.js': "export { html } from './post.mau'",
    }
    const root = oldest.install(
      folderWith({
        ...Object.fromEntries(Object.entries(guide).map(([name, text]) => [`node_modules/guide/${name}`, text])),
        'node_modules/guide/package.json': '{ "name": "guide", "type": "module", "main": "index.js" }',
        'package.json': '{ "type": "module" }',
        'vite.config.js': "import mau from 'vite-plugin-mau'\nexport default { base: './', plugins: [mau()] }",
        'public/p.txt': 'Public',
        'index.html': '<!doctype html><script type="module" src="/page.js"></script>',
        'worker.js': "import { html } from 'guide'\npostMessage(html)",
        'page.js': `import { html } from 'guide'
        const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' })
        worker.onmessage = ({ data }) => (window.seen = [html, data])`,
      }),
    )
    const url =
      command === 'dev'
        ? (await oldest.start(root, ['vite', '--host', '127.0.0.1', '--port', '0'])).origin
        : (await oldest.run(root, ['vite', 'build']).then(() => serveFolder(join(root, 'dist'), '/proj/'))).url
    const browser = await launchBrowser()
    onTestFinished(() => browser.close())
    const page = await openPage(browser, url)
    const seen = await (await page.waitForFunction(() => window.seen)).jsonValue()
    const texts = seen.flatMap(urlsIn).map(async (path) => (await fetch(new URL(path, url))).text())
    const expected = [...Object.values(DOWNLOADS), 'Public']
    expect(await Promise.all(texts)).toEqual([...expected, ...expected])
  },
)

test.for([
  ['5', await host('vite-5')],
  ['6', oldest],
])("Vite %s's scan takes any export of a component, and finds what its live block imports", async ([, { pathOf }]) => {
  const root = folderWith({
    'package.json': '{ "type": "module", "dependencies": { "react": "*" } }',
    'index.html': '<script type="module" src="/main.js"></script>',
    'main.js': "import Post, { title } from './post.mau?component'\nconsole.log(Post, title)",
    'post.mau': "[@source, jsx, #live]\n----\nexport { distance as default } from 'fastest-levenshtein'\n----",
  })
  const { vite } = await startVite(root, { plugins: [mau()] }, pathOf('vite/dist/node/index.js'))
  // Vite 5 keeps what it has found to itself until a first request.
  await vite.transformRequest('/main.js')
  const found = () => readFileSync(join(vite.config.cacheDir, 'deps/_metadata.json'), 'utf8')
  await expect.poll(found).toContain('fastest-levenshtein')
})
