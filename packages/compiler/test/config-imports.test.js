import { execFileSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join, relative } from 'node:path'
import { loadConfig } from '@mau-js/compiler/internal/host'
import { describe, expect, test } from 'vitest'
import { folderWith, REPOSITORY, writeFiles } from '../../../test/support/folder.js'

const configOf = (code) => `${code}\nexport default { variables: { result: JSON.stringify(result) } }`
const project = (code, files, name = 'mau.config.mjs') =>
  folderWith({ 'package.json': '{}', [name]: configOf(code), ...files })

async function load(root) {
  const watched = []
  const watch = (path) => watched.push(relative(root, path))
  const { options, error } = await loadConfig({ root, watch }).catch((error) => ({ error }))
  const place = error && `${relative(root, error.file)}:${error.line}:${error.column} ${error.message}`
  return { result: place ?? JSON.parse(options.variables.result), watched }
}

function run(program, code, cwd) {
  const flags = program === process.execPath ? ['--input-type=module'] : []
  return JSON.parse(execFileSync(program, [...flags, '-e', code], { cwd, encoding: 'utf8', stdio: 'pipe' }))
}

const SLOW = 'await new Promise((done) => setTimeout(done, 20)); export const value = 1'
const PACKAGES = {
  'node_modules/dual/package.json': '{ "exports": { "import": "./a.mjs", "require": "./b.cjs" } }',
  'node_modules/dual/a.mjs': 'export let count = 0; export const add = () => count++',
  'node_modules/dual/b.cjs': 'module.exports = () => "required"',
}

const AS_NODE = {
  'named exports of a CommonJS function': [
    `import f, { named } from './a.cjs'; const result = [f(), named]`,
    { 'a.cjs': 'module.exports = () => 1; module.exports.named = 2' },
  ],
  'sloppy CommonJS': [
    `import a from './x/a.cjs'; const result = [a, await a.later]`,
    {
      'x/a.cjs': `with ({ n: 010 }) this.n = n; exports.at = [__dirname, __filename, require.resolve('./b')]
        exports.own = [{ n: 1, f() { return this.n } }.f(), (() => this === exports)()]
        exports.later = import('./b.js').then((b) => b.default)
        try { require('./none') } catch (error) { exports.code = error.code }
        return`,
      'x/b.js': 'module.exports = 3',
    },
  ],
  'this, and the members of module': [
    `import a from './a.cjs'; const result = [typeof this, a]`,
    { 'a.cjs': `module.exports = [module.require('./b.cjs'), module.paths[0]]`, 'b.cjs': 'exports.b = 1' },
  ],
  'imports at once of a module with top-level await': [
    `const all = await Promise.all([import('./a.mjs'), import('./a.mjs'), import('./b.mjs')])
     const result = [all.map(({ value }) => value), all[0] === all[1]]`,
    { 'a.mjs': SLOW, 'b.mjs': `import { value as a } from './a.mjs'; export const value = a + 1` },
  ],
  'import.meta': [
    `import { meta } from './x y/é.mjs'
     const { url, dirname, filename, resolve } = meta
     const result = [import.meta.url, url, dirname, filename, ['./no.txt', '../', 'fs', 'dual', '#a'].map((id) => resolve(id))]`,
    {
      ...PACKAGES,
      'package.json': '{ "imports": { "#a": "./a.js" } }',
      'x y/é.mjs': 'export const meta = import.meta',
    },
  ],
  'live bindings': [
    `import * as a from './b.mjs'; import { count, add } from 'dual'
     const before = [a.n, count]; a.bump(); add(); const result = [before, a.n, count, Object.keys(a)]`,
    { ...PACKAGES, 'a.mjs': 'export let n = 0; export function bump() { n++ }', 'b.mjs': `export * from './a.mjs'` },
  ],
  cycles: [
    `import { a, later } from './a.mjs'; import c from './c.cjs'; const result = [a, await later, c]`,
    {
      'a.mjs': `import { b } from './b.mjs'; export function f() { return 1 }
        export const later = import('./e.mjs').then(({ e }) => e); export const a = b + 1`,
      'b.mjs': `import { f } from './a.mjs'; export const b = f() + 1`,
      'e.mjs': `import { a } from './a.mjs'; export const e = a + 1`,
      'c.cjs': `exports.early = 1; exports.d = require('./d.cjs'); exports.late = 2`,
      'd.cjs': `module.exports = Object.keys(require('./c.cjs'))`,
    },
  ],
  'dynamic import': [
    `const name = 'a', code = (error) => error.code ?? error.message
     const result = [(await import(\`./\${name}.mjs?v=1\`)).url, (await import(new URL('a.mjs', import.meta.url))).url,
       await import('./no.mjs').catch(code), await import('./b.mjs').catch(code), await import('./b.mjs').catch(code),
       (await import('data:text/javascript,export default 1')).default,
       (await import('./c.json', { with: { type: 'json' } })).default]`,
    { 'a.mjs': 'export const { url } = import.meta', 'b.mjs': 'throw new Error("b")', 'c.json': '[null]' },
  ],
  '#imports and conditions': [
    `import a from '#x/a'; import { add } from '#dual'; import * as dual from 'dual'; import b from './b.cjs'
     const result = [a, add === dual.add, b]`,
    {
      ...PACKAGES,
      'package.json': '{ "imports": { "#x/*": { "import": "./x/*.mjs", "require": "./x/*.cjs" }, "#dual": "dual" } }',
      'x/a.mjs': 'export default 1',
      'x/a.cjs': 'module.exports = 2',
      'b.cjs': `module.exports = [require('#x/a'), require('dual')(), require('dual') === require('#dual')]`,
    },
  ],
  createRequire: [
    `import { createRequire } from 'node:module'; import a from './a.cjs'
     const require = createRequire(import.meta.url)
     const result = [require('./a.cjs') === a, require('./b.mjs').b, require('dual')(), require.resolve('./a.cjs')]`,
    { ...PACKAGES, 'a.cjs': 'exports.a = 1', 'b.mjs': `import { sep } from 'node:path'; export const b = sep` },
  ],
}

describe('a config behaves as in Node', () => {
  test.for(Object.keys(AS_NODE))('%s', async (name) => {
    const root = project(...AS_NODE[name])
    const native = `import config from './mau.config.mjs'; console.log(config.variables.result)`
    const expected = run(process.execPath, native, root)
    expect((await load(root)).result).toEqual(expected)
  })

  test('under Bun too', { tags: ['heavy'] }, () => {
    const roots = Object.values(AS_NODE).map((files) => project(...files))
    const code = `import { loadConfig } from '@mau-js/compiler/internal/host'
      const results = []
      for (const root of ${JSON.stringify(roots)}) results.push((await loadConfig({ root })).options.variables.result)
      console.log(JSON.stringify(results))`
    const bun = join(REPOSITORY, 'node_modules/.bin/bun')
    expect(run(bun, code, REPOSITORY)).toEqual(run(process.execPath, code, REPOSITORY))
  })
})

test.for([
  ['ts', 'export default { tocDepth: 2 as number }'],
  ['mts', 'export default { tocDepth: await (2 as number) }'],
  ['cts', 'const tocDepth: number = 2; export = { tocDepth }'],
  ['cts', 'const tocDepth: number = 2; module.exports = { tocDepth }'],
  ['js', 'export default { tocDepth: 2 }'],
  ['mjs', 'export default { tocDepth: 2 }'],
  ['cjs', 'exports.tocDepth = 2'],
])('mau.config.%s is found and loaded: %s', async ([extension, text]) => {
  const root = folderWith({ [`mau.config.${extension}`]: text })
  expect((await loadConfig({ root })).options.tocDepth).toBe(2)
})

test('a config may use what TypeScript and bundlers allow', async () => {
  const code = `import { Size, Space, type Shape } from './a.js'; import { Unused } from './none'
    import folder from './folder'; import { name } from './data.json'; import compiled from './compiled.cjs'
    import plugin, { hidden } from 'old'; import typed from 'typed'; import b = require('./b')
    const result = [Size.Large, Space.x, folder, name, compiled, plugin(), hidden, typed, b.b, __dirname === import.meta.dirname]`
  const files = {
    'a.ts': 'export enum Size { Small, Large }; export namespace Space { export const x = 2 }; export type Shape = 1',
    'folder/index.ts': 'class A { constructor(public n: number) {} }; export default new A(3).n',
    'data.json': '{ "name": 4 }',
    'compiled.cjs': 'exports.__esModule = true; exports.default = 5',
    'node_modules/old/index.js': `exports.__esModule = true; exports.default = () => 6; exports['hid' + 'den'] = 7`,
    'node_modules/typed/package.json': '{ "main": "index.ts" }',
    'node_modules/typed/index.ts': 'export default 8 as number',
    'b.ts': 'export const b: number = 9',
  }
  expect((await load(project(code, files, 'mau.config.ts'))).result).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, true])
})

test('local files are read again and watched however they are imported, packages load once, and nothing is written', async () => {
  const code = `import { createRequire } from 'node:module'; import a from '#a'; import { add } from '#dual'
    const result = [a, createRequire(import.meta.url)('./b.json'), (await import('./c.js')).default, add()]`
  const version = (n) => ({
    'package.json': `{ "imports": { "#a": "./a${n}.mjs", "#dual": "dual" } }`,
    [`a${n}.mjs`]: `export default ${n}`,
    'b.json': `${n}`,
    'c.ts': `export default ${n}`,
  })
  const root = project(code, { ...PACKAGES, ...version(1) })
  expect((await load(root)).result).toEqual([1, 1, 1, 0])
  writeFiles(root, version(2))
  const before = readdirSync(root, { recursive: true })
  const { result, watched } = await load(root)
  expect(result).toEqual([2, 2, 2, 1])
  expect(new Set(watched.filter((path) => !path.startsWith('mau.')))).toEqual(
    new Set(['package.json', 'a2.mjs', 'b.json', 'c.js', 'c.ts']),
  )
  expect(readdirSync(root, { recursive: true })).toEqual(before)
})

test.for([
  ['./a.js', 'a.ts'],
  ['./a', 'a/index.js'],
  ['#a', 'x/a.mjs'],
])('a missing %s is watched as %s', async ([specifier, file]) => {
  const root = project(`import result from '${specifier}'`, { 'package.json': '{ "imports": { "#a": "./x/a.mjs" } }' })
  const { result, watched } = await load(root)
  expect(result).toBe(`mau.config.mjs:1:20 Cannot find the module "${specifier}".`)
  expect(watched).toContain(join(file))
  writeFiles(root, { [file]: 'export default 1' })
  expect((await load(root)).result).toBe(1)
})

test.for([
  ['a (1).ts', 'type A = 1\nconst a: A = = 1', '2:14 Unexpected token'],
  ['a (1).ts', 'enum A {\nb }\n\nthrow new Error("no")', '4:7 Loading the config failed: no'],
  [
    'a.ts',
    'import { sep } from "node:path"\nconst a: string[] = [sep,   none]',
    '2:29 Loading the config failed: none is not defined',
  ],
  ['a.cjs', '\nrequire("none")', '2:9 Cannot find the module "none".'],
  ['a.cjs', '\n\nnone()', '3:1 Loading the config failed: none is not defined'],
])('an error in %s is placed there: %j', async ([file, text, error]) => {
  for (const code of [`import './${file}'`, `require('./${file}')`]) {
    expect((await load(project(code, { [file]: text }))).result).toBe(`${file}:${error}`)
  }
})
