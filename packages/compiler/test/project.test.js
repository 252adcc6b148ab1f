import { rmSync } from 'node:fs'
import { join, relative } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createProject } from '@mau-js/compiler'
import { Project } from '@mau-js/compiler/internal/host'
import { expect, test } from 'vitest'
import { folderWith, writeFiles } from '../../../test/support/folder.js'

const load = ({ code }) => import(/* @vite-ignore */ `data:text/javascript,${encodeURIComponent(code)}`)
const places = ({ diagnostics }) => diagnostics.map(({ line, severity, code }) => `${line} ${severity} ${code}`)
const live = (name) => `[@source, jsx, #live]\n----\nexport default () => '${name}'\n----\n`

test('a result is plain data, with what the module was made from', async () => {
  const root = folderWith({
    'a.mau': '<< mau:b.mau\n\n<< image:c.svg\n\n<< image:d.svg',
    'b.mau': 'B',
    'c.svg': '<svg/>',
  })
  const result = await (await createProject({ root, config: false })).compile(join(root, 'a.mau'))
  const names = (paths) => paths.map((path) => relative(root, path))
  expect([result.assets, result.dependencies, result.missing].map(names)).toEqual([
    ['c.svg'],
    ['a.mau', 'b.mau', 'c.svg'],
    ['d.svg'],
  ])
  expect(JSON.parse(JSON.stringify(result))).toEqual(result)
  expect((await load(result)).html).toContain(`src="${pathToFileURL(join(root, 'c.svg'))}"`)
})

test("a document's errors and warnings are all among the diagnostics, in source order", async () => {
  const root = folderWith({ 'a.mau': '{a}\n\n[link]()\n\n[link](./no.mau)\n\n<< mau:none.mau\n\n{b} [link]({c}.pdf)' })
  const result = await (await createProject({ root })).compile('a.mau')
  expect([result.code, ...places(result)]).toEqual([
    '',
    '1 error undefined-variable',
    '3 error bad-arguments',
    '5 warning dead-link',
    '7 error missing-file',
    '9 error undefined-variable',
    '9 error undefined-variable',
  ])
})

test('an error in the config is a diagnostic, until it is fixed', async () => {
  const root = folderWith({ 'a.mau': 'A', 'mau.config.js': 'export default {\n  mode: 1 }' })
  const project = await createProject({ root })
  expect(places(await project.compile('a.mau'))).toEqual(['2 error bad-option'])
  writeFiles(root, { 'mau.config.js': 'export default {}' })
  expect(places(await project.compile('a.mau'))).toEqual([])
})

test('a project sees each edit, and each file that comes or goes', async () => {
  const root = folderWith({ 'a.mau': '<< mau:b.mau', 'b.mau': 'One' })
  const project = await createProject({ root })
  const seen = async () => {
    const result = await project.compile('a.mau')
    return result.code ? (await load(result)).html.trim() : places(result)[0]
  }
  const states = [await seen()]
  for (const text of ['Two', undefined, 'Six']) {
    if (text) writeFiles(root, { 'b.mau': text })
    else rmSync(join(root, 'b.mau'))
    states.push(await seen())
  }
  expect(states).toEqual(['<p>One</p>', '<p>Two</p>', '1 error missing-file', '<p>Six</p>'])
})

test('an edit to a template counts though a module was asked for before the watcher told of it', async () => {
  const root = folderWith({ 'a.mau': 'A', 'templates/paragraph.html': 'Before' })
  const project = new Project({ templates: { paths: ['templates'] } }, { root, watching: true })
  const html = async () =>
    (await load(await project.compile({ file: join(root, 'a.mau'), view: 'page', block: 0 }))).html
  expect(await html()).toBe('Before')
  writeFiles(root, { 'templates/paragraph.html': 'After' })
  await html()
  project.expectChanges()
  expect(await html()).toBe('After')
})

test.for([true, false])(
  'each view has a tree of its own, and live blocks come with their page (watching: %s)',
  async (watching) => {
    const root = folderWith({
      'a.mau': `[name=top]\n= A\n\n<< image:c.svg\n\n${['x', 'y', 'z'].map(live).join('\n')}`,
      'b.mau': '[link](./a.mau#top)',
      'c.svg': '<svg/>',
    })
    const parsed = []
    const filters = [(tree) => void parsed.push(relative(root, tree.position.file))]
    const project = new Project({ filters, framework: 'react' }, { root, watching })
    const compile = (name, view, block = 0) => project.compile({ file: join(root, name), view, block })
    await compile('b.mau', 'page')
    const [component, , , ast] = await Promise.all(
      ['component', 'page', 'meta', 'ast'].map((view) => compile('a.mau', view)),
    )
    const blocks = await Promise.all([1, 2, 3].map((block) => compile('a.mau', 'live', block)))

    // Once for the link, and once for each view.
    expect(parsed).toEqual(['b.mau', ...Array(5).fill('a.mau')])
    expect(component.live.map(({ code }) => code)).toEqual(blocks.map(({ code }) => code))
    expect(blocks.map(({ code }) => code.trim().at(-2))).toEqual(['x', 'y', 'z'])
    // No view sees the URLs of another.
    expect(JSON.stringify((await load(ast)).default)).toContain('"uri":"c.svg"')
  },
)
