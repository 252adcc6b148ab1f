import { rmSync } from 'node:fs'
import { basename, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createProject } from '@mau-js/compiler'
import { build } from '@mau-js/core'
import { expect, test } from 'vitest'
import { z } from 'zod'
import { folderWith, writeFiles } from '../../../test/support/folder.js'
import { exampleIn } from '../../../test/support/manual.js'

const named = (...names) => Object.fromEntries(names.map((name) => [name, exampleIn('plugins', name)]))
const PAGES = named('words.mau', 'tea.mau')
const sources = folderWith(named('glossary.js', 'extras.js'))
const [glossary, extras] = await Promise.all(
  ['glossary.js', 'extras.js'].map(async (name) => (await import(pathToFileURL(join(sources, name)))).default),
)
const load = ({ code }) => import(/* @vite-ignore */ `data:text/javascript,${encodeURIComponent(code)}`)

/** A site with the manual's plugins. `parsed()` gives the documents that have been parsed since it was last called. */
function siteOf(files, more = {}) {
  const root = folderWith(files)
  const names = []
  const spy = { name: 'spy', version: '1', filters: [(_, { file }) => void names.push(basename(file))] }
  const open = (own) =>
    createProject({ root, cache: '.cache', ...more, ...own, plugins: [glossary, extras, spy, ...(more.plugins ?? [])] })
  return { root, open, parsed: () => names.splice(0).sort() }
}

test("the manual's glossary works from its config, in every view", async () => {
  const root = folderWith({
    ...PAGES,
    ...named('glossary.js', 'mau.config.js'),
    'bad.mau': '[term](stepe) [link](./words.mau#term-steep)',
  })
  const project = await createProject({
    root,
    host: { base: '/docs/', routeOf: ({ file }) => `/${basename(file, '.mau')}` },
    plugins: [extras],
  })
  const view = async (path) => (await load(await project.compile(path))).default
  expect((await view('tea.mau')).html).toBe(
    '<p>Let it <a href="/docs/words#term-steep">steep</a> for three minutes.</p>',
  )
  expect(await view('tea.mau?markdown')).toBe('Let it [steep](/docs/words#term-steep) for three minutes.\n')
  expect(await view('words.mau?text')).toEqual([
    { id: '', title: '', text: 'steep\nsteep\nTo leave tea in hot water.' },
  ])
  expect(await view('words.mau?terms')).toEqual(['steep'])
  expect((await project.read('bad.mau')).diagnostics).toMatchObject([
    { code: 'undefined-symbol', column: 1, hint: 'Did you mean "steep"?' },
  ])
  const term = { kind: 'term', name: 'steep', id: 'term-steep', file: join(root, 'words.mau') }
  expect(await (await project.index()).symbols('term')).toEqual([term])
  expect((await project.read('words.mau')).symbols).toContainEqual(term)
})

test("the manual's rehype plugin runs", async () => {
  const project = await siteOf({ 'a.mau': '[link](https://a.test, A)' }).open()
  expect((await load(await project.compile('a.mau'))).html).toBe('<p><a href="https://a.test" rel="noopener">A</a></p>')
})

test.for(['one project', 'a new project each time'])(
  'a page follows its answers and nothing else, in %s',
  async (how) => {
    const { root, open, parsed } = siteOf({
      ...PAGES,
      'link.mau': '[link](./other.mau#a, A)',
      'other.mau': '[name=a]\n= A',
    })
    const first = await open()
    const htmlOf = async (path) => (await load(await (how === 'one project' ? first : await open()).compile(path))).html
    const both = async () => [await htmlOf('tea.mau'), await htmlOf('link.mau')].join().match(/(?<=href=")[^"]*/g)
    await both()
    parsed()
    await both()
    expect(parsed()).toEqual([])

    writeFiles(root, { 'other.mau': 'More\n\n[name=a]\n= A', 'words.mau': `More\n\n${PAGES['words.mau']}` })
    await both()
    expect(parsed()).toEqual(['other.mau', 'words.mau'])

    rmSync(join(root, 'words.mau'))
    writeFiles(root, { 'deep/moved.mau': PAGES['words.mau'], 'other.mau': '[name=a, id=b]\n= A' })
    expect(await both()).toEqual(['./deep/moved.html#term-steep', './other.html#b'])
  },
)

test('no other document is read unless something asks for it', async () => {
  const { open, parsed } = siteOf({ ...PAGES, 'a.mau': '[link](./tea.mau, Tea)' })
  await (await open()).compile('a.mau')
  expect(parsed()).toEqual(['a.mau'])
})

test.for([
  ['a part', '', 'words.mau'],
  ['a page', '= Title\n\n', 'a-part.mau'],
])('what is defined in an included file that is %s is listed once', async ([, title, file]) => {
  const { root, open } = siteOf({
    'a-part.mau': title + PAGES['words.mau'],
    'words.mau': '<< mau:a-part.mau',
    '.hidden.mau': PAGES['words.mau'],
  })
  const project = await open()
  await project.compile('.hidden.mau')
  expect(await (await project.index()).symbols('term')).toMatchObject([{ file: join(root, file) }])
})

test('a plugin in the config file is cached, until it is edited', async () => {
  const config = (text) =>
    `export default { cache: '.cache', plugins: [{ name: 'a', version: '1', html: () => '${text}' + Math.random() }] }`
  const root = folderWith({ 'mau.config.js': config('old'), 'a.mau': '' })
  const html = async () => (await load(await (await createProject({ root })).compile('a.mau'))).html
  expect(await html()).toBe(await html())
  writeFiles(root, { 'mau.config.js': config('new') })
  expect(await html()).toContain('new')
})

test('what is remembered follows the files that it read, for every page that gets it', async () => {
  let made = 0
  const transform = ({ remember, read, report }) =>
    remember(
      'data',
      () => {
        made++
        report({ message: 'Odd.' })
        return read('data.txt')
      },
      true,
    )
  const plugins = [{ name: 'data', version: '1', constructs: { data: { kind: 'macro', transform } } }]
  const { root, open } = siteOf({ 'a.mau': '[data]()', 'b.mau': '[data]()', 'data.txt': 'old' }, { plugins })
  for (const text of ['old', 'new']) {
    writeFiles(root, { 'data.txt': text })
    for (const page of ['a.mau', 'b.mau']) {
      const result = await (await open()).compile(page)
      expect([(await load(result)).html, result.diagnostics.length]).toEqual([`<p>${text}</p>`, 1])
    }
  }
  expect(made).toBe(2)
})

test('a link to an id that an engine makes is not dead', async () => {
  const engines = { made: (text) => [build.paragraph(text, { kwargs: { id: 'here' } })] }
  const { open } = siteOf(
    { 'a.mau': '[link](./b.mau#here, B) [link](./b.mau#gone, B)', 'b.mau': '[engine=made]\n----\nB\n----' },
    { engines },
  )
  expect((await (await open()).compile('a.mau')).diagnostics).toMatchObject([{ code: 'dead-link', column: 25 }])
})

test('a file that a filter or an engine reads is a dependency', async () => {
  const reading = {
    name: 'reading',
    version: '1',
    filters: [(tree, { read }) => void tree.content.push(build.paragraph(read('filter.txt')))],
    engines: { file: (_, { read }) => read('engine.txt') },
  }
  const { root, open } = siteOf(
    { 'a.mau': '[engine=file]\n----\n----', 'filter.txt': '1', 'engine.txt': '2' },
    { plugins: [reading] },
  )
  const project = await open()
  await project.compile('a.mau')
  for (const [files, html] of [
    [{ 'filter.txt': '3' }, '2\n<p>3</p>'],
    [{ 'engine.txt': '4' }, '4\n<p>3</p>'],
  ]) {
    writeFiles(root, files)
    for (const each of [project, await open()]) expect((await load(await each.compile('a.mau'))).html).toBe(html)
  }
})

test('a schema is cached, and asked again', async () => {
  const { open, parsed } = siteOf({ 'a.mau': '---\nday: 2026-01-02\n---' })
  const metadataWith = async (tag) => {
    const schema = z.object({ day: z.coerce.date(), tag: z.string().default(tag) })
    return [(await load(await (await open({ metadata: { schema } })).compile('a.mau'))).metadata.tag, parsed()]
  }
  expect([await metadataWith('a'), await metadataWith('a'), await metadataWith('b')]).toEqual([
    ['a', ['a.mau']],
    ['a', []],
    ['b', ['a.mau']],
  ])
})

test('a view publishes a file, which is made again if it is gone', async () => {
  const views = { txt: async ({ publish, render }) => publish('a.txt', await render({ target: 'markdown' })) }
  const { root, open } = siteOf({ 'a.mau': '_A_' }, { plugins: [{ name: 'txt', version: '1', views }] })
  for (const _ of ['first', 'again']) {
    const result = await (await open()).compile('a.mau?txt')
    expect((await load(result)).default).toBe(pathToFileURL(result.assets[0]).href)
    expect(basename(result.assets[0])).toBe('a.txt')
    rmSync(join(root, '.cache/made'), { recursive: true })
  }
})

test('project.parse gives a document before plugins transform it, with its sources and the config', async () => {
  const root = folderWith({
    ...named('glossary.js'),
    'mau.config.js': "import glossary from './glossary.js'\nexport default { plugins: [glossary], safe: false }",
    'a.mau': '<< glossary\r\n\r\n<< mau:b.mau\r\n',
    'b.mau': '{none}',
  })
  const project = await createProject({ root })
  const { document, sources, dependencies, diagnostics } = await project.parse('a.mau')
  expect(document.tree.content.map(({ type }) => type)).toEqual(['include', 'include-mau'])
  expect([...sources.values()]).toEqual(['<< glossary\n\n<< mau:b.mau\n', '{none}'])
  expect(dependencies).toEqual(expect.arrayContaining([...sources.keys(), join(root, 'mau.config.js')]))
  expect(diagnostics.map(({ code }) => code)).toEqual(['undefined-variable'])
  expect(await project.options()).toMatchObject({ root, safe: false })
})
