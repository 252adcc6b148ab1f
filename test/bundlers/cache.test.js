import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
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
    const bundle = await rolldown({ input: 'main.js', plugins: [mau({ cache: ${JSON.stringify(cache)} })] })
    const [{ code }] = (await bundle.generate()).output
    console.log(JSON.stringify({ code }))`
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
  // Made first, since the hint for a dead link depends on what else its folder holds.
  mkdirSync(join(first, 'cache'))
  expected = await build(first, false)
  await build(first)
})

test('a cache holds no path, and serves a copy of the project elsewhere without being written to', async () => {
  expect(entriesIn(first).length).toBeGreaterThanOrEqual(6)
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
  expect(entriesIn(root)).toHaveLength(entriesIn(first).length)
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

test('a warm build loads neither the parser nor a lexer, and prints the same warnings', async () => {
  const root = folderWith({
    ...site(2),
    'cache/keep': '',
    'dist/keep': '',
    '0.mau': '[@source, python]\n----\npass\n----\n\n[link](./l.mau)',
  })
  const script = `import { Session } from 'node:inspector/promises'
    const session = new Session()
    const loaded = []
    session.connect()
    const { build } = await import('vite')
    const { default: mau } = await import('vite-plugin-mau')
    await build({ logLevel: 'warn', plugins: [mau({ cache: 'cache' })], build: { lib: { entry: 'main.js', formats: ['es'], fileName: 'a' } } })
    session.on('Debugger.scriptParsed', ({ params }) => loaded.push(params.url))
    await session.post('Debugger.enable')
    console.log(JSON.stringify(loaded))`
  const [cold, warm] = [await runScript(script, root), await runScript(script, root)]
  const ofCore = ({ stdout }) =>
    JSON.parse(stdout)
      .filter((url) => url.includes('/core/dist/'))
      .map((url) => readFileSync(new URL(url), 'utf8'))
      .join()
  for (const sign of ['function parseDocument(', 'nonlocal']) {
    expect([cold, warm].map((build) => ofCore(build).includes(sign))).toEqual([true, false])
  }
  expect(cold.stderr).toContain('Did you mean "./0.mau"?')
  // A page that waits for a lexer is done later.
  const warnings = ({ stderr }) => stderr.split('[plugin mau]').sort()
  expect(warnings(warm)).toEqual(warnings(cold))
})
