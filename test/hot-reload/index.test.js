import { readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import mau from 'vite-plugin-mau'
import { expect, test, vi } from 'vitest'
import { startMau } from '../../packages/cli/test/run.js'
import { BUNDLERS, exportsOf } from '../support/bundlers.js'
import { folderWith, writeFiles } from '../support/folder.js'
import { exampleIn } from '../support/manual.js'
import { startVite, untilWatched } from '../support/servers.js'

const NAMES = ['glossary.js', 'mau.config.js', 'words.mau', 'tea.mau']
const FILES = {
  ...Object.fromEntries(NAMES.map((name) => [name, exampleIn('plugins', name)])),
  'main.js': "export { html } from './tea.mau'",
}

function moveTheTerm(root) {
  writeFiles(root, { 'moved.mau': FILES['words.mau'] })
  rmSync(join(root, 'words.mau'))
}

test.for(Object.keys(BUNDLERS))('%s builds with a plugin', async (name) => {
  const root = folderWith(FILES)
  await BUNDLERS[name](root)
  expect((await exportsOf(root)).html).toContain('<a href="./words.html#term-steep">steep</a>')
})

test("Vite's server updates a page when its symbol moves, and not for another edit", async () => {
  const root = folderWith(FILES)
  const { vite } = await startVite(root, { plugins: [mau()] })
  const code = async () => (await vite.transformRequest('/tea.mau')).code
  expect(await code()).toContain('./words.html#term-steep')
  await untilWatched(vite, [join(root, 'words.mau')])
  const invalidate = vi.spyOn(vite.environments.client.moduleGraph, 'invalidateModule')
  const seen = new Promise((resolve) => vite.watcher.once('change', resolve))
  writeFiles(root, { 'words.mau': `More\n\n${FILES['words.mau']}` })
  await seen
  await code()
  expect(invalidate).not.toHaveBeenCalled()
  moveTheTerm(root)
  await expect.poll(code).toContain('./moved.html#term-steep')
})

test('so does the command', async () => {
  const root = folderWith(FILES)
  const running = startMau(root, ['--watch', 'tea.mau'])
  await expect.poll(() => running.stderr).toContain('Watching for changes.')
  moveTheTerm(root)
  await expect.poll(() => readFileSync(join(root, 'tea.html'), 'utf8')).toContain('moved.html#term-steep')
})
