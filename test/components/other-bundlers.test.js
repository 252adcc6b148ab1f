import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import vuePlugin from '@vitejs/plugin-vue'
import mauPlugin from 'mau-loader/plugin'
import { rollup } from 'rollup'
import esbuild from 'rollup-plugin-esbuild'
import mauForRollup from 'rollup-plugin-mau'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { VueLoaderPlugin } from 'vue-loader'
import webpack from 'webpack'
import { copyOfApp, edit } from '../support/apps.js'
import { launchBrowser, openPage } from '../support/browser.js'
import { BUNDLERS, exportsOf } from '../support/bundlers.js'
import { folderWith, writeFiles } from '../support/folder.js'
import { runScript } from '../support/processes.js'
import { serveFolder, startDevServer } from '../support/servers.js'
import { expectWorkingPage } from './working-page.js'

let browser
beforeAll(async () => {
  browser = await launchBrowser()
})
afterAll(() => browser.close())

const STYLES = readFileSync(createRequire(import.meta.url).resolve('vite-plugin-mau/style.css'), 'utf8')
const pageWith = (script, body = '') =>
  `<!doctype html><meta charset="utf-8"><style>${STYLES}</style><main id="app" class="mau">${body}</main>${script}`

const VUE_FLAGS = {
  __VUE_OPTIONS_API__: 'true',
  __VUE_PROD_DEVTOOLS__: 'false',
  __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'true',
}

const APPS = {
  react: {
    extension: 'jsx',
    key: './Key.jsx',
    rules: () => [
      { test: /\.[jt]sx$/, exclude: /node_modules/, loader: 'esbuild-loader', options: { jsx: 'automatic' } },
    ],
    plugins: () => [],
  },
  vue: {
    extension: 'js',
    key: './Key.vue',
    rules: () => [
      { test: /\.vue$/, loader: 'vue-loader' },
      { test: /\.css$/, use: ['style-loader', 'css-loader'] },
    ],
    plugins: () => [new VueLoaderPlugin(), new webpack.DefinePlugin(VUE_FLAGS)],
  },
}

describe.each(Object.entries(APPS))('%s', (framework, { extension, key, rules, plugins }) => {
  const options = { framework, components: { 'macro.name__kbd': key } }
  const configFor = (root, way) => ({
    mode: 'development',
    devtool: 'source-map',
    context: root,
    entry: `./client.${extension}`,
    output: { publicPath: '/' },
    module: { rules: [...rules(), ...(way === 'loader' ? [{ test: /\.mau$/, loader: 'mau-loader', options }] : [])] },
    plugins: [...plugins(), ...(way === 'plugin' ? [mauPlugin(options)] : [])],
  })

  test.for(['plugin', 'loader'])("webpack's %s: the page renders on the server and hydrates", async (way) => {
    const root = copyOfApp(framework)
    const output = { path: join(root, 'dist'), publicPath: '/' }
    const server = {
      entry: `./server.${extension}`,
      target: 'node',
      output: { ...output, filename: 'server.cjs', library: { type: 'commonjs2' } },
    }
    for (const config of [{ output }, server]) {
      const stats = await promisify(webpack)({ ...configFor(root, way), ...config })
      expect(stats.toJson({ all: false, errors: true, warnings: true })).toMatchObject({ errors: [], warnings: [] })
    }
    const { stdout } = await runScript(
      "console.log((await (await import('./dist/server.cjs')).default.render()).body)",
      root,
    )
    writeFiles(root, { 'dist/index.html': pageWith('<script src="/main.js"></script>', stdout.trim()) })

    const page = await openPage(browser, (await serveFolder(output.path)).url)
    await expectWorkingPage(page)
    if (framework === 'vue')
      expect(await page.locator('.result button').evaluate((button) => getComputedStyle(button).fontWeight)).toBe('700')
  })

  test('in webpack-dev-server, a count survives an edit to the prose', async () => {
    const root = copyOfApp(framework)
    writeFiles(root, { 'index.html': pageWith('<script src="/main.js"></script>') })
    const server = await startDevServer('webpack', configFor(root, 'plugin'))
    const page = await openPage(browser, server.url)
    const counter = page.locator('.live .result button')
    await counter.click()

    edit(join(root, 'example.mau'), 'This block', 'A new paragraph.\n\nThis block')
    await page.getByText('A new paragraph.').waitFor()
    expect(await counter.textContent()).toBe('Count: 1')
    expect(page.problems).toEqual([])
    await Promise.all([page.close(), server.close()])
  })

  test('Rollup builds it', async () => {
    const root = copyOfApp(framework)
    // Plain Rollup has no use for styles.
    if (framework === 'vue')
      edit(
        join(root, 'example.mau'),
        /<style[\s\S]*<\/style>/.exec(readFileSync(join(root, 'example.mau'), 'utf8'))[0],
        '',
      )
    const compilers = [vuePlugin(), esbuild({ jsx: 'automatic', include: /\.[jt]sx$/, tsconfig: false })]
    const warnings = []
    const bundle = await rollup({
      input: join(root, `server.${extension}`),
      external: (id) => /^(?:react|react-dom|vue)(?:\/|$)/.test(id),
      plugins: [mauForRollup({ root, ...options }), nodeResolve(), ...compilers],
      onwarn: ({ message }) => warnings.push(message),
    })
    await bundle.write({ dir: join(root, 'dist') })
    const { stdout } = await runScript("console.log((await (await import('./dist/server.js')).render()).body)", root)
    expect(stdout).toMatch(
      /<div class="live"><div class="result"><button>Count: (?:<!-- -->)?0<\/button><\/div><div class="code"/,
    )
    expect(stdout).toContain('<kbd>Enter</kbd>')
    expect(warnings).toEqual([])
  })
})

test('esbuild runs a live block with no settings for JSX', async () => {
  const root = folderWith({
    'post.mau': '[@source, tsx, #live, show=result]\n----\nexport default () => <i>Live</i>\n----\n',
    'main.js': `import { createElement } from 'react'
      import { renderToStaticMarkup } from 'react-dom/server.edge'
      import Post from './post.mau?component'
      export const html = renderToStaticMarkup(createElement(Post))`,
  })
  await BUNDLERS.esbuild(root, { framework: 'react' })
  expect(await exportsOf(root)).toEqual({ html: '<div class="live"><div class="result"><i>Live</i></div></div>' })
})
