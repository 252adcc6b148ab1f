import { cpSync, existsSync, mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { Project } from '@mau-js/compiler/internal/host'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { folderWith, writeFiles } from '../../../test/support/folder.js'

/** A build of its own, so that only the disk remembers. `isWarm` if nothing was parsed. */
async function build(root, { name = 'a.mau', view = 'page', options, host, resolveImport } = {}) {
  // Made first, since the hint for a missing file depends on what else its folder holds.
  mkdirSync(join(root, '.cache'), { recursive: true })
  const project = new Project({ cache: '.cache', ...options }, { root, ...host })
  const setup = await project.setup().catch(() => undefined)
  const result = await project.compile({ file: join(root, name), view, block: 0 }, { resolveImport })
  return { ...result, isWarm: setup !== undefined && setup.pipeline === undefined }
}

/** Builds with the cache, checks the result against a build without it, and tells whether it was warm. */
async function isWarm(root, how = {}) {
  const cached = await build(root, how)
  const fresh = await build(root, { ...how, options: { ...how.options, cache: false } })
  expect({ ...cached, isWarm: false }).toStrictEqual(fresh)
  return cached.isWarm
}

const live = '[@source, jsx, #live]\n----\nexport default () => 1\n----\n'

test.for(['page', 'component', 'meta', 'ast', 'summary', 'text', 'markdown'])(
  'the second build of the view "%s" parses nothing, also in a copy elsewhere',
  async (view) => {
    const root = folderWith({
      'package.json': '{ "workspaces": [], "dependencies": { "react": "19" } }',
      'a.mau': `= A\n\n<< mau:b.mau\n\n<< image:c.svg\n\n[link](./no.mau) [math](x^2)\n\n${live}`,
      'b.mau': 'B',
      'c.svg': '<svg/>',
    })
    expect([await isWarm(root, { view }), await isWarm(root, { view })]).toEqual([false, true])
    const copy = folderWith()
    cpSync(root, copy, { recursive: true })
    expect(await isWarm(copy, { view })).toBe(true)
  },
)

test('a page is cached though the page that it links to includes other files', async () => {
  const root = folderWith({ 'a.mau': '[link](./b.mau#c)', 'b.mau': '<< mau:c.mau', 'c.mau': '= C' })
  expect([await isWarm(root), await isWarm(root)]).toEqual([false, true])
  writeFiles(root, { 'c.mau': '= D' })
  expect(await isWarm(root)).toBe(false)
})

test("a text that names the project's own folder is not moved with it", async () => {
  const root = folderWith()
  writeFiles(root, { 'a.mau': `[@source]\n----\nopen("${root}/x")\n----\n\n<< raw:b.html`, 'b.html': `"${root}/y"` })
  expect([await isWarm(root), await isWarm(root)]).toEqual([false, true])
  const copy = folderWith()
  cpSync(root, copy, { recursive: true })
  expect(await isWarm(copy)).toBe(false)
})

test('the host, the resolver and the function "links" are asked again', async () => {
  const root = folderWith({ 'a.mau': '[link](./b.mau) [image](~/c.svg)', 'b.mau': '', 'x/c.svg': '', 'y/c.svg': '' })
  const how = ({ ending = '', prefix = '/', alias = 'x', base = '/' }) => ({
    options: { links: (path) => prefix + path },
    host: { base, routeOf: ({ byOption }) => byOption() + ending },
    resolveImport: async () => join(root, alias, 'c.svg'),
  })
  for (const change of [{}, { ending: '/' }, { prefix: '/blog/' }, { alias: 'y' }, { base: '/site/' }])
    expect([await isWarm(root, how(change)), await isWarm(root, how(change))]).toEqual([false, true])
})

test('a file that the host comes to deny is refused', async () => {
  const root = folderWith({ 'a.mau': '<< mau:b.mau', 'b.mau': 'B' })
  await build(root, { host: { deny: () => undefined } })
  const { diagnostics } = await build(root, {
    host: { deny: (file) => (file.endsWith('b.mau') ? 'it is private' : undefined) },
  })
  expect(diagnostics.map(({ code }) => code)).toEqual(['secret-file'])
})

test('the framework follows package.json, and a component its file', async () => {
  const root = folderWith({ 'a.mau': '= A', 'package.json': '{ "dependencies": { "react": "19" } }', 'H.jsx': '' })
  const how = { view: 'component', options: { components: { header: './H' } } }
  await build(root, how)
  for (const files of [{ 'package.json': '{ "dependencies": { "vue": "3" } }' }, { 'H.tsx': '' }]) {
    writeFiles(root, files)
    expect([await isWarm(root, how), await isWarm(root, how)]).toEqual([false, true])
  }
})

const relink = (root) => {
  rmSync(join(root, 'part.mau'))
  symlinkSync('two.mau', join(root, 'part.mau'))
}
test.for([
  ['a symbolic link leads elsewhere', '<< mau:part.mau', relink],
  ['a file comes that a hint would name', '[link](./tree.mau)', { 'three.mau': '' }],
  ['a template is added', 'A', { 'templates/paragraph.html': 'B' }],
  ['a linked header is renamed', '[link](./one.mau#x)', { 'one.mau': '[name=x]\n= Other' }],
  ['the title that a link shows changes', '[link](./one.mau)', { 'one.mau': '= Other' }],
  ['a linked HTML file turns out to be a built page', '[link](./old.html)', { 'old.mau': '' }],
])('a module is made again when %s', async ([, text, change]) => {
  const root = folderWith({
    'a.mau': text,
    'one.mau': '[name=x]\n= X',
    'two.mau': '',
    'old.html': '',
    'templates/_a.html': '',
  })
  symlinkSync('one.mau', join(root, 'part.mau'))
  const how = { options: { templates: { paths: ['templates'] } } }
  const before = [await isWarm(root, how), await isWarm(root, how)]
  if (typeof change === 'function') change(root)
  else writeFiles(root, change)
  expect([...before, await isWarm(root, how)]).toEqual([false, true, false])
})

const engines = { shout: (text) => text.toUpperCase() }
const run = { commands: { js: [process.execPath] } }
test.for([
  ['a plugin without a version', 'A', { plugins: [{ name: 'a' }] }, false],
  [
    "a versioned plugin's filter and engine",
    '[engine=shout]\n----\na\n----',
    { plugins: [{ name: 'a', version: '1', filters: [() => {}], engines }] },
    true,
  ],
  [
    'a plugin that asks not to be cached',
    'A',
    { plugins: [{ name: 'a', version: '1', prepare: (_, { noCache }) => noCache() }] },
    false,
  ],
  ['a filter', 'A', { filters: [() => {}] }, false],
  ['a function for ids', '= A', { headerId: () => 'a' }, false],
  ["a user's engine", '[engine=shout]\n----\na\n----', { engines }, false],
  ['a program', '[@run, js]\n----\nconsole.log(1)\n----', { run }, false],
  ['a debug report', '[#mau:debug]\nA', { onMessage() {} }, false],
  ['a warning about a template', 'A', { templates: { custom: { 'paragraf.html': '' } } }, false],
  ['engines and programs that it does not use', 'A', { engines, run }, true],
  ['a date among the variables', '{day}', { variables: { day: new Date(0) } }, true],
])('a document with %s is cached only if that is sure', async ([, text, options, expected]) => {
  const root = folderWith({ 'a.mau': text })
  expect([await isWarm(root, { options }), await isWarm(root, { options })]).toEqual([false, expected])
})

test('a hook whose answer is not data turns the cache off', async () => {
  const root = folderWith({ 'a.mau': '[link](./b.mau)', 'b.mau': '' })
  class NoRoute {
    problem = 'is a draft'
  }
  const host = { routeOf: () => new NoRoute() }
  expect([await isWarm(root, { host }), await isWarm(root, { host })]).toEqual([false, false])
})

test('"onMessage" hears the same warnings from a warm build', async () => {
  const root = folderWith({ 'a.mau': '[link](./no.mau)' })
  const heard = []
  const options = { onMessage: (message) => heard.push(String(message)) }
  const builds = [await build(root, { options }), await build(root, { options })]
  expect(builds.map(({ isWarm }) => isWarm)).toEqual([false, true])
  expect(heard).toEqual([expect.stringContaining('Cannot find the file "./no.mau"'), heard[0]])
})

const PAGES = ['a.mau', 'b.mau', 'posts/a.mau', 'posts/c.mau']
const PARTS = ['part.mau', 'posts/part.mau', 'posts/other.mau']
const OTHERS = ['pic.svg', 'posts/pic.svg', 'posts/pics.svg', 'public/logo.svg', 'old.html', 'old.mau', 'code.py']
const TEMPLATES = ['templates/paragraph.html', 'templates/header.html', 'templates/_end.html']
const PATHS = [...PAGES, ...PARTS, ...OTHERS, ...TEMPLATES, 'variables.yaml', 'mau.config.yaml']
const BLOCKS = [
  'Hello, {who}.',
  '[name=one]\n= One',
  '<< mau:part.mau',
  '<< source:code.py',
  '<< image:pic.svg',
  '[link](./a.mau#one) [link](./c.mau) [link](/b.mau#one)',
  '[link](./old.html) [link](./pic.svg)',
  '[engine=raw]\n----\n<img src="/logo.svg">\n----',
]

function textFor(path, number) {
  if (PAGES.includes(path)) return BLOCKS.filter((_, index) => number & (1 << index)).join('\n\n')
  if (path.endsWith('.svg')) return `<svg width="${number + 1}" height="1"/>`
  if (path.startsWith('templates/'))
    return `${number}${path.includes('_') ? '' : '{% include "_end" ignore missing %}'}`
  if (path === 'variables.yaml') return `who: ${number}`
  return path === 'mau.config.yaml' ? `headerLinks: ${number % 2 === 0}` : `Text ${number}`
}

const CHANGES = {
  write: (root, path, _, number) => writeFiles(root, { [path]: textFor(path, number) }),
  delete() {},
  rename: (root, path, other) => existsSync(join(root, other)) && renameSync(join(root, other), join(root, path)),
  link: (root, path, other) => symlinkSync(relative(dirname(join(root, path)), join(root, other)), join(root, path)),
  folder: (root, path) => mkdirSync(join(root, path)),
}

test('whatever is edited, added, renamed, linked or deleted, a cached build equals a fresh one', {
  tags: 'heavy',
}, async () => {
  const kinds = fc.constantFrom('write', 'write', 'write', ...Object.keys(CHANGES))
  const change = fc.tuple(kinds, fc.constantFrom(...PATHS), fc.nat(), fc.integer({ min: 0, max: 255 }))
  const seen = { warm: 0, cold: 0 }
  const property = fc.asyncProperty(fc.array(change, { minLength: 8, maxLength: 12 }), async (changes) => {
    const root = folderWith(Object.fromEntries(PATHS.map((path) => [path, textFor(path, 255)])))
    const options = { templates: { paths: ['templates'] }, variableFiles: ['variables.yaml'] }
    const host = { base: '/site/', publicFolder: join(root, 'public') }
    for (const [kind, path, pick, number] of [['delete', 'none'], ...changes]) {
      // One of its own sort, so that most builds still succeed.
      const alike = PATHS.filter((other) => other !== path && other.slice(-3) === path.slice(-3))
      rmSync(join(root, path), { recursive: true, force: true })
      CHANGES[kind](root, path, alike[pick % alike.length] ?? 'none', number)
      for (const name of PAGES) seen[(await isWarm(root, { name, options, host })) ? 'warm' : 'cold']++
    }
  })
  await fc.assert(property, { numRuns: 6 })
  expect(Math.min(seen.warm, seen.cold)).toBeGreaterThan(0)
})
