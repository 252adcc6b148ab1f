import { join } from 'node:path'
import { createMau } from '@mau-js/core'
import { expect, onTestFinished, test } from 'vitest'
import { edit } from '../support/apps.js'
import { launchBrowser, openPage } from '../support/browser.js'
import { folderWith, REPOSITORY } from '../support/folder.js'
import { exampleIn } from '../support/manual.js'
import { run } from '../support/processes.js'
import { startVite } from '../support/servers.js'

const bin = (name) => join(REPOSITORY, 'node_modules/.bin', name)
const WEBPACK =
  "require('webpack')(require('./webpack.config.cjs'), (error, stats) => (process.exitCode = +(!!error || stats.hasErrors())))"

test.for([
  ['vite.config.js', 'vite.config.js', [bin('vite'), 'build', '--ssr', 'main.js']],
  ['rollup.config.js', 'rollup.config.js', [bin('rollup'), '-c']],
  ['webpack.config.cjs', 'webpack.config.cjs', [process.execPath, '-e', WEBPACK]],
  ['loader', 'webpack.config.cjs', [process.execPath, '-e', WEBPACK]],
  ['build.js', 'build.js', [process.execPath, 'build.js']],
  ['bun-build.js', 'build.js', [bin('bun'), 'build.js']],
])('the set-up %s builds', async ([example, file, [program, ...args]]) => {
  const root = folderWith({
    [file]: exampleIn('bundlers', example),
    'main.js': `${exampleIn('module', 'main.js')}console.log(doc.html === html, title, toc.length, metadata, tocHtml.slice(0, 4))`,
    'post.mau': '= Hi',
  })
  await run(program, args, root, { DO_NOT_TRACK: '1' })
  expect((await run(process.execPath, ['dist/main.js'], root)).stdout).toBe('true Hi 1 {} <nav\n')
})

test('an error reads as the manual shows it', async () => {
  const error = await createMau().process(':title:Hi\n\nWelcome {titel}!', { file: 'posts/hello.mau' }).catch(String)
  expect(`${error}\n`).toBe(exampleIn('bundlers', 'error'))
})

test('accepting an update changes the page with no reload', async () => {
  const root = folderWith({
    'vite.config.js': exampleIn('bundlers', 'vite.config.js'),
    'main.js': exampleIn('bundlers', 'main.js'),
    'index.html': '<!doctype html><main></main><input><script type="module" src="/main.js"></script>',
    'post.mau': 'Before',
  })
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await openPage(browser, (await startVite(root)).url)
  await page.getByText('Before').waitFor()
  await page.fill('input', 'typed')
  edit(join(root, 'post.mau'), 'Before', 'After')
  await page.getByText('After').waitFor()
  expect(await page.inputValue('input')).toBe('typed')
})
