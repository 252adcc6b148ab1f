import { existsSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith, writeFiles } from '../../../test/support/folder.js'
import { read, startMau } from './run.js'

async function watching(files, args) {
  const cwd = folderWith(files)
  const running = startMau(cwd, ['--watch', '--verbose', ...args])
  await expect.poll(() => running.stderr).toContain('Watching for changes.')
  const output = (path) => expect.poll(() => existsSync(join(cwd, path)) && read(cwd, path))
  return { cwd, running, output }
}

test('only the documents that a change touches are written again', async () => {
  const files = { 'docs/a.mau': '<< mau:../parts/p.mau', 'docs/b.mau': 'b', 'parts/p.mau': 'one' }
  const { cwd, running, output } = await watching(files, ['docs'])
  writeFiles(cwd, { 'parts/p.new': 'two' })
  renameSync(join(cwd, 'parts/p.new'), join(cwd, 'parts/p.mau'))
  await output('docs/a.html').toBe('<p>two</p>\n')
  writeFiles(cwd, { 'docs/new/c.mau': 'c' })
  await output('docs/new/c.html').toBe('<p>c</p>\n')
  expect(running.stderr.match(/b\.mau ->/g)).toHaveLength(1)
})

test('it recovers when a missing include is created, though the first build failed', async () => {
  const { cwd, running, output } = await watching({ 'a.mau': '<< mau:deep/er/p.mau' }, ['a.mau'])
  expect(running.stderr).toContain('Cannot find the file "deep/er/p.mau".')
  writeFiles(cwd, { 'deep/er/p.mau': 'here' })
  await output('a.html').toBe('<p>here</p>\n')
})

test('it follows the config, through a broken version', async () => {
  const config = (value) => ({ 'mau.config.mjs': `export default { variables: { x: ${value} } }` })
  const { cwd, running, output } = await watching({ 'a.mau': '{x}', ...config(1) }, ['a.mau'])
  writeFiles(cwd, config('('))
  await expect.poll(() => running.stderr).toContain('error:')
  writeFiles(cwd, config(22))
  await output('a.html').toBe('<p>22</p>\n')
})

test('it follows templates that are changed and created', async () => {
  const config = 'visitor:\n  templates:\n    paths: [templates]'
  const files = { 'a.mau': '*a*', 'mau.config.yaml': config, 'templates/paragraph.html': 'P({{ content }})' }
  const { cwd, output } = await watching(files, ['a.mau'])
  writeFiles(cwd, { 'templates/paragraph.html': 'Para({{ content }})' })
  await output('a.html').toBe('Para(<strong>a</strong>)\n')
  writeFiles(cwd, { 'templates/style.html': 'S' })
  await output('a.html').toBe('Para(S)\n')
})
