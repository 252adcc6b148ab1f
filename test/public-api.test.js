// Everything in public-api.txt is promised for good. A line may be added to it, and never changed or removed.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build, createMau } from '@mau-js/core'
import ts from 'typescript'
import mau from 'vite-plugin-mau'
import { expect, test } from 'vitest'
import { BUNDLERS, exportsOf } from './support/bundlers.js'
import { folderWith, REPOSITORY } from './support/folder.js'
import { PACKAGES } from './support/packages.js'
import { run } from './support/processes.js'

/** Each entry of each package, with the values and the types that it exports. */
function entries() {
  const all = PACKAGES.flatMap(({ name, folder, exports }) =>
    Object.entries(exports)
      .filter(([path]) => !/internal|package\.json/.test(path))
      .map(([path, file]) => ({
        name: join(name, path),
        types: String(file).endsWith('.js') && join(folder, file.replace(/js$/, 'd.ts')),
      })),
  )
  const program = ts.createProgram(all.map(({ types }) => types).filter(Boolean), {
    module: ts.ModuleKind.NodeNext,
    types: [],
    noLib: true,
  })
  const checker = program.getTypeChecker()
  const namesIn = (file) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map(({ name }) => name)
  return all.flatMap(({ name, types }) =>
    types ? namesIn(types).map((one) => `export ${name} ${one}`) : `entry ${name}`,
  )
}

/** The error for a name that is like no option lists those that there are. */
function optionsIn(path, create = mau) {
  const unknown = path.reduceRight((inner, key) => ({ [key]: inner }), { zzzzzzzzzz: 1 })
  try {
    create(unknown)
  } catch ({ hint }) {
    return /are (.*)\./
      .exec(hint)[1]
      .split(', ')
      .map((name) => [...path, name].join('.'))
  }
}

const NESTED = [
  ['aliases', 'NAME'],
  ['highlighter'],
  ['highlighter', 'themes'],
  ['images'],
  ['limits'],
  ['links'],
  ['metadata'],
  ['run'],
  ['targets', 'NAME'],
  ['templates'],
]

async function queries() {
  const views = ['', '?meta', '?ast', '?component', '?summary', '?text', '?markdown']
  const main = views.map((query, index) => `export * as m${index} from './post.mau${query}'`).join('\n')
  const root = folderWith({ 'main.js': main, 'post.mau': '' })
  await BUNDLERS.vite(root, { framework: 'react' })
  const names = await exportsOf(root, 'Object.values(app).map(Object.keys)')
  return views.flatMap((query, index) => names[index].map((name) => `module *.mau${query} ${name}`))
}

async function flags() {
  const help = (...command) =>
    run(process.execPath, [join(REPOSITORY, 'packages/cli/bin/mau.js'), ...command, '--help'])
  const of = async (...command) => {
    const { stdout } = await help(...command)
    return Array.from(stdout.matchAll(/^ {2}((?:-\w, )?--[\w-]+)/gm), ([, flag]) =>
      ['flag mau', ...command, flag].join(' '),
    )
  }
  const commands = [[], ['check'], ['migrate'], ['import'], ['compare']]
  return (await Promise.all(commands.map((command) => of(...command)))).flat()
}

test('no public export, option, query or flag changes by accident', async () => {
  const core = optionsIn([], createMau)
  const lines = [
    ...entries(),
    ...Object.keys(createMau()).map((name) => `method mau.${name}`),
    ...Object.keys(await createMau().process('')).map((name) => `field document.${name}`),
    ...Object.keys(build).map((name) => `builder ${name}`),
    ...[[], ...NESTED]
      .flatMap((path) => optionsIn(path))
      .map((name) => `option ${name}${core.includes(name.split('.')[0]) ? '' : ' (plugins)'}`),
    ...(await queries()),
    ...(await flags()),
  ]
  await expect(`${lines.sort().join('\n')}\n`).toMatchFileSnapshot('public-api.txt')
})

test('the manual lists every option', () => {
  const page = readFileSync(join(REPOSITORY, 'docs/options.mau'), 'utf8')
  const listed = page.match(/^`.*?` \|/gm).flatMap((cell) => cell.match(/\w+/g))
  expect(listed.sort()).toEqual(optionsIn([]).sort())
})
