import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import examples from '@mau-js/examples'
import { build } from 'vite'
import mau from 'vite-plugin-mau'
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { edit } from '../support/apps.js'
import { launchBrowser, openPage } from '../support/browser.js'
import { folderWith, writeFiles } from '../support/folder.js'
import { runScript } from '../support/processes.js'
import { startVite, untilWatched } from '../support/servers.js'
import { SITE, STEPS } from './story.js'

const SMALL = { 'post.mau': '<< mau:part.mau', 'part.mau': 'Before', 'main.js': "export { html } from './post.mau'" }

describe("with HMR off, Vite's server follows", () => {
  let root
  let vite
  const forServer = () => vite.ssrLoadModule('/server.js').then(({ html }) => html, String)
  const forBrowser = () => vite.transformRequest('/post.mau').then(({ code }) => code, String)
  beforeAll(async () => {
    root = folderWith({ ...SITE, 'server.js': "export { html } from './post.mau'" })
    ;({ vite } = await startVite(root, { plugins: [mau()], server: { hmr: false } }))
    await forServer()
    await untilWatched(
      vite,
      Object.keys(SITE).map((path) => join(root, path)),
    )
  })

  test.for(STEPS)('$name', async ({ act, html, error }) => {
    const before = await forBrowser()
    act(root)
    await expect.poll(forServer).toContain(html ?? error.replace('Inner {oops}.', 'oops'))
    await expect.poll(forBrowser).not.toBe(before)
  })
})

test.for([true, false])(
  'a server with hmr: %s follows an include after its plugin has been given to a build',
  async (hmr) => {
    const root = folderWith(SMALL)
    const plugins = [mau()]
    const { vite } = await startVite(root, { plugins, server: { hmr } })
    const load = async () => (await vite.ssrLoadModule('/main.js')).html
    const built = async () =>
      (await build({ root, plugins, logLevel: 'silent', build: { ssr: 'main.js', write: false } })).output[0].code
    expect([await load(), await built()]).toEqual(['<p>Before</p>', expect.stringContaining('Before')])
    await untilWatched(vite, [join(root, 'part.mau')])
    edit(join(root, 'part.mau'), 'Before', 'After')
    await expect.poll(load).toBe('<p>After</p>')
    expect(await built()).toContain('After')
  },
)

test('an example is checked again when its library changes', async () => {
  const post = "[@source, ts, #check]\n----\nimport { cups } from './tea.ts'\ncups.toFixed()\n----"
  const root = folderWith({ ...SMALL, 'post.mau': post, 'tea.ts': 'export const cups = 2', 'tsconfig.json': '{}' })
  const { vite } = await startVite(root, { plugins: [mau({ plugins: [examples()] })] })
  const load = () => vite.ssrLoadModule('/main.js').then(({ html }) => html, String)
  expect(await load()).toContain('toFixed')
  await untilWatched(vite, [join(root, 'tea.ts')])
  edit(join(root, 'tea.ts'), '2', 'true')
  await expect.poll(load).toContain("Property 'toFixed' does not exist on type 'true'.")
})

test("an open page gets an edit that a request has seen before Vite's watcher", async () => {
  const root = folderWith({
    ...SMALL,
    'index.html': '<main></main><script type="module" src="/main.js"></script>',
    'main.js': "import { html } from './post.mau'\ndocument.querySelector('main').innerHTML = html",
  })
  const { vite, url } = await startVite(root, { plugins: [mau()], server: { watch: { ignored: ['**/*.mau'] } } })
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await openPage(browser, url)
  await page.getByText('Before').waitFor()

  edit(join(root, 'part.mau'), 'Before', 'After')
  vite.environments.client.moduleGraph.invalidateAll()
  expect((await vite.transformRequest('/post.mau')).code).toContain('After')
  vite.watcher.emit('change', join(root, 'part.mau'))
  await page.getByText('After').waitFor()
})

test.for([true, false])('a server with hmr: %s follows an include that is edited while it compiles', async (hmr) => {
  const root = folderWith({ ...SMALL, 'post.mau': '<< mau:part.mau\n\n[engine=editing]\n----\nx\n----' })
  const part = join(root, 'part.mau')
  let onChange
  const changed = new Promise((resolve) => (onChange = resolve))
  const editing = vi.fn(() => '')
  editing.mockImplementationOnce(() => {
    edit(part, 'Before', 'After')
    return changed.then(() => '')
  })
  const listener = { name: 'listener', watchChange: (file) => void (file.endsWith('part.mau') && onChange()) }
  const { vite } = await startVite(root, { plugins: [mau({ engines: { editing } }), listener], server: { hmr } })
  await untilWatched(vite, [part])
  expect((await vite.ssrLoadModule('/main.js')).html).toContain('<p>After</p>')
})

test('whoever read a document that was half saved hears of it again', async () => {
  const root = folderWith(SMALL)
  const file = join(root, 'part.mau')
  const { vite } = await startVite(root, { plugins: [mau()] })
  await vite.ssrLoadModule('/main.js')
  await untilWatched(vite, [file])
  const read = []
  vite.watcher.on('change', () => {
    // The watcher drops an event that comes so soon after another.
    if (read.push(readFileSync(file, 'utf8')) === 1) writeFiles(root, { 'part.mau': 'After' })
  })
  writeFiles(root, { 'part.mau': '' })
  await expect.poll(() => read).toContain('After')
})

test("Vitest's watch mode runs a test again when an include or the config changes", async () => {
  const root = folderWith({
    ...SMALL,
    'post.mau': '<< mau:part.mau\n\n{who}',
    'mau.config.yaml': 'variables:\n  who: Ada',
    'vitest.config.js': "import mau from 'vite-plugin-mau'\nexport default { plugins: [mau()] }",
    'post.test.js': "import { test } from 'vitest'\nimport { html } from './main.js'\ntest(html, () => {})",
  })
  const script = `import { writeFileSync } from 'node:fs'
    import { setTimeout } from 'node:timers/promises'
    import { startVitest } from 'vitest/node'
    const seen = new Set()
    const reporter = { onTestCaseResult: ({ name }) => seen.add(name) }
    const vitest = await startVitest('test', [], { watch: true, reporters: [reporter] })
    const until = async (holds) => {
      for (const end = Date.now() + 40_000; !holds() && Date.now() < end; ) await setTimeout(25)
    }
    await until(() => vitest.vite.watcher.getWatched()[process.cwd()]?.includes('part.mau'))
    for (const [file, text] of [['part.mau', 'After'], ['mau.config.yaml', 'variables:\\n  who: Grace']]) {
      const { size } = seen
      writeFileSync(file, text)
      await until(() => seen.size > size)
    }
    await vitest.close()
    console.log(JSON.stringify([...seen]))
    process.exit()`
  expect(JSON.parse((await runScript(script, root)).stdout)).toEqual([
    '<p>Before</p>\n<p>Ada</p>',
    '<p>After</p>\n<p>Ada</p>',
    '<p>After</p>\n<p>Grace</p>',
  ])
})

test("Vite's bundled dev mode follows an include", async () => {
  const root = folderWith({
    ...SMALL,
    'index.html': '<!doctype html><main></main><script type="module" src="/page.js"></script>',
    'page.js': "import { html } from './post.mau'\ndocument.querySelector('main').innerHTML = html",
  })
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const { url } = await startVite(root, { plugins: [mau()], experimental: { bundledDev: true } })
  const page = await openPage(browser, url)
  await page.getByText('Before').waitFor()
  // Nothing tells when its watcher has started.
  const afterEdit = () => {
    writeFiles(root, { 'part.mau': 'After' })
    return page
      .getByText('After')
      .waitFor({ timeout: 3000 })
      .then(() => true)
  }
  await expect.poll(afterEdit).toBe(true)
})
