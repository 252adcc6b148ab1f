import { cpSync, existsSync, readFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { launchBrowser, openPage } from '../support/browser.js'
import { folderWith, REPOSITORY } from '../support/folder.js'
import { manifestIn, PACKAGES, tested } from '../support/packages.js'
import { run, runScript } from '../support/processes.js'
import { serveFolder } from '../support/servers.js'

test('the root depends on every package and on all that they need, as an install from git requires', () => {
  const needed = Object.assign({}, ...PACKAGES.map(({ dependencies }) => dependencies))
  const own = Object.fromEntries(PACKAGES.map(({ name, path }) => [name, `file:${path}`]))
  expect(manifestIn(REPOSITORY).dependencies).toEqual({ ...needed, ...own })
})

/** A repository that holds the files as they are now, committed or not. */
async function snapshot() {
  const folder = folderWith({}, tmpdir())
  const { stdout } = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], REPOSITORY)
  for (const file of stdout.split('\0'))
    if (file && existsSync(join(REPOSITORY, file))) cpSync(join(REPOSITORY, file), join(folder, file))
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com']
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Snapshot']]) await run('git', args, folder)
  return folder
}

test("the README's first page works, installed from git into a new app", { timeout: 600_000 }, async () => {
  const readme = readFileSync(join(REPOSITORY, 'README.md'), 'utf8')
  const files = Array.from(readme.matchAll(/^```\w+\n((?:\/\/|<!--) (\S+).*\n[^`]*)```/gm), ([, text, name]) => [
    name,
    text,
  ])
  const root = folderWith({ ...Object.fromEntries(files), 'package.json': '{}' }, tmpdir())
  const [, ...install] = /^npm install [^#\n]*/m.exec(readme)[0].trim().split(' ')
  const url = `git+${pathToFileURL(await snapshot())}`
  const args = install.map((arg) => (arg.startsWith('git+') ? url : arg === 'vite' ? tested('vite') : arg))
  await run('npm', [...args, '--prefer-offline', '--no-audit', '--no-fund'], root)

  await run('npx', ['vite', 'build'], root)
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await openPage(browser, (await serveFolder(join(root, 'dist'))).url)
  expect([await page.textContent('h1'), await page.textContent('.code .s2'), page.problems]).toEqual([
    'Hello, Mau',
    '"And code is highlighted."',
    [],
  ])

  expect((await run('npx', ['--no-install', 'mau', 'post.mau', '-o', '-'], root)).stdout).toContain(
    '<strong>strong</strong>',
  )
  const others = ['rollup-plugin-mau', 'esbuild-plugin-mau', 'mau-loader', 'astro-mau', 'unplugin-mau/rspack']
  const { stdout } = await runScript(
    `for (const name of ${JSON.stringify(others)}) console.log(typeof (await import(name)).default)`,
    root,
  )
  expect(stdout).toBe('function\n'.repeat(others.length))
})
