import { cpSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { join } from 'node:path'
import { createMau } from '@mau-js/core'
import { beforeAll, expect, test } from 'vitest'
import { corpus } from '../bench/corpus.js'
import { folderWith, writeFiles } from '../support/folder.js'
import { runScript } from '../support/processes.js'

const site = (count) => ({
  ...Object.fromEntries(corpus('mau', count).map((text, index) => [`${index}.mau`, text])),
  'main.js': Array.from({ length: count }, (_, index) => `export { html as h${index} } from './${index}.mau'`).join(
    '\n',
  ),
})

/** Builds in a process of its own, so that only the disk remembers. */
async function build(root, cache = 'cache') {
  const script = `import { rolldown } from 'rolldown'
    import mau from 'unplugin-mau/rolldown'
    let workers = 0
    process.on('worker', () => workers++)
    const bundle = await rolldown({ input: 'main.js', plugins: [mau({ cache: ${JSON.stringify(cache)} })] })
    const [{ code }] = (await bundle.generate()).output
    console.log(JSON.stringify({ code, workers }))`
  return JSON.parse((await runScript(script, root)).stdout)
}

const entriesIn = (root) =>
  readdirSync(join(root, 'cache'), { recursive: true })
    .map((name) => join(root, 'cache', name))
    .filter((path) => statSync(path).isFile())
const timesIn = (root) => entriesIn(root).map((path) => statSync(path).mtimeMs)

let first
let expected
beforeAll(async () => {
  first = folderWith(site(6))
  expected = await build(first, false)
  await build(first)
})

test('a cache holds no path, and serves a copy of the project elsewhere without being written to', async () => {
  expect(entriesIn(first)).toHaveLength(6)
  expect(
    entriesIn(first)
      .map((path) => readFileSync(path, 'utf8'))
      .join(),
  ).not.toContain(first)
  const elsewhere = folderWith()
  cpSync(first, elsewhere, { recursive: true })
  const before = timesIn(elsewhere)
  expect(await build(elsewhere)).toEqual(expected)
  expect(timesIn(elsewhere)).toEqual(before)
})

test('entries that are cut short, changed, swapped or foreign are made again', async () => {
  const root = folderWith()
  cpSync(first, root, { recursive: true })
  const entries = entriesIn(root)
  const whole = entries.map((path) => readFileSync(path, 'utf8'))
  truncateSync(entries[0], 80)
  writeFileSync(entries[1], whole[1].replace('span', 'spam'))
  writeFileSync(entries[2], whole[3])
  writeFileSync(entries[4], Buffer.from([0, 255, 1]))
  expect(await build(root)).toEqual(expected)
  expect(entries.map((path) => readFileSync(path, 'utf8'))).toEqual(whole)
})

test('a cache that cannot be written costs nothing but time', async () => {
  expect(await build(folderWith({ ...site(6), cache: 'a file, not a folder' }))).toEqual(expected)
})

test('two builds share one cache at once', async () => {
  const root = folderWith(site(6))
  expect(await Promise.all([build(root), build(root)])).toEqual([expected, expected])
  expect(entriesIn(root)).toHaveLength(6)
})

test("old entries go when there are too many, and other people's files stay", async () => {
  const root = folderWith(site(6))
  const folder = join('cache', entriesIn(first)[0].split(/[\\/]/).at(-2))
  const old = Array.from({ length: 30 }, (_, index) => [
    join(folder, String(index).padStart(40, '0')),
    'x'.repeat(100_000),
  ])
  writeFiles(root, { ...Object.fromEntries(old), [join(folder, 'notes.txt')]: 'mine' })
  await build(root)
  const left = readdirSync(join(root, folder))
  expect(left.reduce((sum, name) => sum + statSync(join(root, folder, name)).size, 0)).toBeLessThan(1_000_000)
  expect(left).toContain('notes.txt')
})

test('a large build uses a worker where there is a core for one, and comes out as it does without', async () => {
  const root = folderWith(site(500))
  const cold = await build(root)
  const warm = await build(root)
  expect([expected.workers, cold.workers > 0, warm.workers]).toEqual([0, availableParallelism() > 1, 0])
  expect(cold.code).toBe(warm.code)

  const mau = createMau()
  const alone = await Promise.all(corpus('mau', 500).map(async (text) => (await mau.process(text)).output))
  const bundled = await import(`data:text/javascript,${encodeURIComponent(cold.code)}`)
  expect(alone.map((_, index) => bundled[`h${index}`])).toEqual(alone)
})

test("webpack's own cache on disk does not outlive a change of the plugin's options", async () => {
  const root = folderWith({
    'post.mau': 'Hello, {who}',
    'main.js': "import { html } from './post.mau'\nconsole.log(html)",
  })
  const script = (who) => `import webpack from 'webpack'
    import mau from 'mau-loader/plugin'
    const cache = { type: 'filesystem', cacheDirectory: process.cwd() + '/cache' }
    const compiler = webpack({ mode: 'none', entry: './main.js', cache, plugins: [mau({ variables: { who: '${who}' } })] })
    compiler.run(() => compiler.close(() => import('./dist/main.js')))`
  const printed = [await runScript(script('Ada'), root), await runScript(script('Grace'), root)]
  expect(printed.map(({ stdout }) => stdout)).toEqual(['<p>Hello, Ada</p>\n', '<p>Hello, Grace</p>\n'])
})
