import { readdirSync, readFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { HtmlValidate } from 'html-validate'
import { build, createServer } from 'vite'
import mau from 'vite-plugin-mau'
import { expect, onTestFinished, test, vi } from 'vitest'
import { BUNDLERS, exportsOf } from '../support/bundlers.js'
import { folderWith } from '../support/folder.js'
import { exampleIn } from '../support/manual.js'
import { describeOutside } from '../support/outside-documents.js'
import { runScript } from '../support/processes.js'
import { startVite } from '../support/servers.js'

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg"/>'

/** The chunks of a build for the browser, the entry first. */
async function chunksOf(files, options, config) {
  const root = folderWith(files)
  const rolldownOptions = { input: join(root, 'main.js'), preserveEntrySignatures: 'strict' }
  const { output } = await build({
    root,
    logLevel: 'silent',
    plugins: [mau(options)],
    build: { write: false, rolldownOptions },
    ...config,
  })
  return output.filter(({ type }) => type === 'chunk').map(({ code }) => code)
}

async function built(files, options) {
  const root = folderWith(files)
  const warnings = await BUNDLERS.vite(root, options)
  return { app: await exportsOf(root), warnings }
}

test('?raw and ?url stay with the bundler, and a query of someone else does not', async () => {
  const { app } = await built({
    'post.mau': '*Hi* {undefined}',
    'fine.mau': '*Hi*',
    'main.js': `export { default as raw } from './post.mau?raw'
      export { default as url } from './post.mau?url&no-inline'
      export { html } from './fine.mau?astroPropagatedAssets&v=1'`,
  })
  expect(app).toEqual({
    raw: '*Hi* {undefined}',
    url: expect.stringMatching(/post-.+\.mau$/),
    html: '<p><strong>Hi</strong></p>',
  })
})

test("the manual's index holds no body, and each body is a chunk of its own", async () => {
  const posts = { 'posts/a.mau': '= First\n\nBody A', 'posts/b.mau': '= Second\n\nBody B' }
  const chunks = await chunksOf({ ...posts, 'main.js': exampleIn('module', 'index.js') })
  const holding = (text) => chunks.flatMap((code, index) => (code.includes(text) ? [index] : []))
  expect(chunks[0]).toMatch(/First[\s\S]*Second/)
  expect([holding('Body A'), holding('Body B')].sort()).toEqual([[1], [2]])
})

test('?meta renders nothing', async () => {
  const highlighter = () => expect.unreachable()
  const files = {
    'post.mau': '= Hi\n\n[@source, js]\n----\nx\n----\n',
    'main.js': "export { title } from './post.mau?meta'",
  }
  expect((await built(files, { highlighter })).app).toEqual({ title: 'Hi' })
})

test('exports that are not used are shaken out', async () => {
  const post = '= The title\n\nThe __body__ process.env.X\n\n== Section\n\n<< image:a.svg\n'
  const [code] = await chunksOf({ 'post.mau': post, 'a.svg': PICTURE, 'main.js': "export { title } from './post.mau'" })
  expect(code).toContain('The title')
  expect(code).not.toMatch(/body|Section|<img/)
})

test('base is put before images and links', async () => {
  const post =
    '[image](a.svg) [image](/b.png) [link](/about) [link](/site/faq) [link](./post.mau) [link](//example.com/x)'
  const files = { 'post.mau': post, 'a.svg': PICTURE, 'main.js': "export { html } from './post.mau'" }
  const [code] = await chunksOf(files, { links: {} }, { base: '/site/' })
  const { html } = await import(`data:text/javascript,${encodeURIComponent(code)}`)
  expect(html.match(/(?<=(?:src|href)=")[^"]+/g)).toEqual([
    expect.stringMatching(/^\/site\/assets\/a-[\w-]+\.svg$/),
    '/site/b.png',
    '/site/about',
    '/site/faq',
    '/site/post',
    '//example.com/x',
  ])
})

test('include and exclude choose the files', async () => {
  const files = { 'note.txt': '*A*', 'post.mau': '*B*', 'drafts/c.mau': "export const html = 'not ours'" }
  const main = ['note.txt', 'post.mau', 'drafts/c.mau'].map(
    (file, index) => `export { html as h${index} } from './${file}'`,
  )
  const { app } = await built(
    { ...files, 'main.js': main.join('\n') },
    { include: ['**/*.{mau,txt}'], exclude: 'drafts/**' },
  )
  expect(app).toEqual({ h0: '<p><strong>A</strong></p>', h1: '<p><strong>B</strong></p>', h2: 'not ours' })
})

test('in a config above the root, they start at its own folder', async () => {
  const folder = folderWith({
    'package.json': '{}',
    'mau.config.mjs': "export default { include: 'app/**/*.mau', exclude: 'app/drafts/**' }",
    'app/post.mau': '*A*',
    'app/drafts/b.mau': "export const html = 'not ours'",
    'app/main.js': "export { html as a } from './post.mau'\nexport { html as b } from './drafts/b.mau'",
  })
  await BUNDLERS.vite(join(folder, 'app'))
  expect(await exportsOf(join(folder, 'app'))).toEqual({ a: '<p><strong>A</strong></p>', b: 'not ours' })
})

test('a document in a package may read that package, and nothing else outside the root', async () => {
  const folder = folderWith(
    {
      'secret.txt': 'secret',
      'library/package.json': '{}',
      'library/docs/good.mau': '<< raw:../note.txt',
      'library/docs/bad.mau': '<< raw:../../secret.txt',
      'library/note.txt': 'note',
      'app/index.html': '',
    },
    tmpdir(),
  )
  const { vite } = await startVite(join(folder, 'app'), { plugins: [mau()] })
  expect((await vite.ssrLoadModule(join(folder, 'library/docs/good.mau'))).html).toBe('note')
  await expect(vite.ssrLoadModule(join(folder, 'library/docs/bad.mau'))).rejects.toThrow('lies outside the root')
})

test('a server in middleware mode polls once after a restart, and no longer when it is closed', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] })
  onTestFinished(() => vi.useRealTimers())
  const server = { middlewareMode: true, ws: false }
  const vite = await createServer({ root: folderWith({}), logLevel: 'silent', plugins: [mau()], server })
  await vite.restart()
  expect(vi.getTimerCount()).toBe(1)
  await vite.close()
  expect(vi.getTimerCount()).toBe(0)
})

test('a wrong option is an error that suggests the right one', () => {
  expect(() => mau({ failOnWarnings: true })).toThrow(
    expect.objectContaining({ code: 'bad-option', hint: 'Did you mean "failOnWarning"?' }),
  )
})

test.for([
  ['no document', ''],
  ['no templates or code', "import './post.mau'"],
])('an app with %s loads nothing heavy', async ([, main]) => {
  const root = folderWith({
    'main.js': `${main}\nconsole.log(1)`,
    'post.mau': '= Hi',
    'hooks.js': `import { appendFileSync } from 'node:fs'
      export const load = (url, context, next) => (appendFileSync('loaded.txt', url + '\\n'), next(url, context))`,
  })
  await runScript(
    `import { register } from 'node:module'
    register('./hooks.js', import.meta.url)
    const [{ build }, { default: mau }] = [await import('vite'), await import('vite-plugin-mau')]
    await build({ plugins: [mau()], logLevel: 'silent', build: { rolldownOptions: { input: 'main.js' } } })`,
    root,
  )
  const loaded = readFileSync(join(root, 'loaded.txt'), 'utf8')
  expect(loaded).toContain('packages/unplugin/dist')
  expect(loaded).not.toMatch(/shiki|nunjucks|parse5|jiti/)
})

describeOutside("Python Mau's own test documents", 'conformance/upstream', (folder) => {
  test('each imports, and is valid HTML', async () => {
    const names = readdirSync(folder).filter((name) => name.endsWith('.mau'))
    const files = Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]))
    const { app } = await built({
      ...files,
      'main.js': "export default import.meta.glob('./*.mau', { eager: true, import: 'html' })",
    })
    const validator = new HtmlValidate({
      extends: ['html-validate:standard'],
      rules: { 'valid-id': ['error', { relaxed: true }] },
    })
    const problems = []
    for (const [name, html] of Object.entries(app.default)) {
      const { results } = await validator.validateString(html)
      problems.push(...results.flatMap(({ messages }) => messages.map(({ message }) => `${name}: ${message}`)))
    }
    expect(Object.keys(app.default)).toHaveLength(65)
    expect(problems).toEqual([])
  })
})

describeOutside('The Mau Book, in Mau 4', 'corpus/maubook-v4', (folder) => {
  test('each chapter imports with the ids that it has published', async () => {
    const { vite } = await startVite(folderWith(), {
      plugins: [
        mau({ dialect: 4, allow: [folder], variables: { website: true, mau: { visitor: { format: 'html' } } } }),
      ],
    })
    const published = Object.entries(JSON.parse(readFileSync(join(folder, 'header-ids.json'), 'utf8')))
    const idsIn = (toc) => toc.flatMap(({ id, children }) => [id, ...idsIn(children)])
    expect(published).toHaveLength(20)
    for (const [chapter, ids] of published) {
      const { toc } = await vite.ssrLoadModule(join(folder, chapter))
      expect(idsIn(toc), chapter).toEqual(expect.arrayContaining(ids))
    }
  })
})
