import { spawnSync } from 'node:child_process'
import { tmpdir } from 'node:os'
import { relative } from 'node:path'
import { createProject } from '@mau-js/compiler'
import examples from '@mau-js/examples'
import { describe, expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../../../test/support/browser.js'
import { folderWith, writeFiles } from '../../../test/support/folder.js'
import { exampleIn } from '../../../test/support/manual.js'

const fenced = (args, ...lines) => `[${args}]\n----\n${lines.join('\n')}\n----\n\n`
const checked = (...lines) => fenced('@source, ts, #check', ...lines)
const WRONG = "const n: number = 'x'"
const TEA = '/** Makes `tea`. */\nexport const brew = (cups: number) => ({ cups })\n'
const run = { commands: { js: [process.execPath] } }

/** Outside the repository, whose own tsconfig.json would be the nearest. */
async function projectWith(files, { check, ...options } = {}) {
  const root = folderWith(files, tmpdir())
  const project = await createProject({ root, cache: false, run, plugins: [examples({ check })], ...options })
  const brief = ({ file, line, column, severity, message }) =>
    `${relative(root, file)}:${line}:${column} ${/TS\d+/.exec(message) ?? message}${severity === 'error' ? '' : '?'}`
  const problems = async (path = 'a.mau') => (await project.compile(path)).diagnostics.map(brief)
  const load = async (path = 'a.mau') =>
    import(`data:text/javascript,${encodeURIComponent((await project.compile(path)).code)}`)
  return { root, project, problems, load }
}

const problemsIn = async (files, options) =>
  (await projectWith(typeof files === 'string' ? { 'a.mau': files } : files, options)).problems()
const textOf = (html) =>
  html
    .replace(/<[^>]*>/g, '')
    .replaceAll('&gt;', '>')
    .replaceAll('&lt;', '<')
    .replaceAll('&quot;', '"')
const typesIn = (html) => [...html.matchAll(/role="tooltip"><code>(.*?)<\/code>/gs)].map(([, type]) => textOf(type))

describe('what is checked', () => {
  const blocks = [
    'ts',
    'ts, #check',
    'typescript, #twoslash',
    'tsx, #test',
    'ts, #nocheck',
    'ts, #test, #nocheck',
    'py',
  ]
  const source = blocks.map((args) => fenced(`@source, ${args}`, WRONG)).join('')

  test('tagged blocks, or all', async () => {
    const at = (...lines) => lines.map((line) => `a.mau:${line}:7 TS2322`)
    expect(await problemsIn(source)).toEqual(at(8, 13, 18))
    expect(await problemsIn(source, { check: 'all' })).toEqual(at(3, 8, 13, 18))
  })

  test('live and run blocks, where JavaScript needs no annotations', async () => {
    const live = fenced('@source, js, #live', 'export default (props) => 1', ')')
    expect(await problemsIn(live + fenced('@run, js', 'const f = (x) => x', 'f(1, 2)'))).toEqual([
      'a.mau:4:1 TS1128',
      'a.mau:10:6 TS2554',
    ])
  })

  test('a part of a file, with the rest of that file and its neighbours', async () => {
    const code = "import { brew } from './tea.ts'\n{\n  // #region a\n  brew('2')\n  // #endregion\n}\n"
    const files = { 'a.mau': '<< source:src/use.ts, #check, region=a\n', 'src/use.ts': code, 'src/tea.ts': TEA }
    expect(await problemsIn(files)).toEqual(['src/use.ts:4:8 TS2345'])
  })

  test('nothing under `safe`, and nothing for a view', async () => {
    expect(await problemsIn(checked(WRONG), { safe: true, run: undefined })).toEqual([])
    expect(await (await projectWith({ 'a.mau': checked(WRONG) })).problems('a.mau?meta')).toEqual([])
  })

  test('`warnings` lowers the error', async () => {
    expect(await problemsIn(checked(WRONG), { warnings: { 'type-error': 'warning' } })).toEqual(['a.mau:3:7 TS2322?'])
  })

  test('a wrong option is refused', () => {
    expect(() => examples({ check: true })).toThrow('must be "tagged" or "all", not true')
    expect(() => examples({ chek: 'all' })).toThrow('no option "chek"')
  })
})

describe('what a block sees', () => {
  test("no other block's names, but for its chain's", async () => {
    const chained = (line) => fenced('@source, ts, #check, chain=a', line)
    const source = chained('const a = 1') + checked('declare global { var b: 1 }') + checked('a + b') + chained('a + 1')
    expect(await problemsIn(source)).toEqual(['a.mau:13:1 TS2304', 'a.mau:13:5 TS2304'])
  })

  test('no globals of a page that is compiled at the same time', async () => {
    const files = { 'a.mau': checked("import './g.ts'", 'g'), 'b.mau': checked('g'), 'c.mau': checked(WRONG) }
    const { problems } = await projectWith({ ...files, 'g.ts': 'declare global { var g: 1 }\nexport {}' })
    expect(await Promise.all(Object.keys(files).map(problems))).toEqual([
      [],
      ['b.mau:3:1 TS2304'],
      ['c.mau:3:7 TS2322'],
    ])
  })

  const usesAll = checked("import { brew } from '@/tea'", 'await brew(CUPS)', 'const loose = (x) => x')
  const sources = { 'a.mau': usesAll, 'src/tea.ts': TEA, 'src/env.d.ts': 'declare const CUPS: 2' }

  test('a config for TypeScript 5, with its defaults and the options that have been removed since', async () => {
    const old = { baseUrl: 'src', paths: { '@/*': ['*'] }, target: 'es5', module: 'commonjs', moduleResolution: 'node' }
    const compilerOptions = { ...old, importsNotUsedAsValues: 'remove', noUnusedLocals: true }
    const files = { 'tsconfig.json': '{ "extends": "./base.json" }', 'base.json': JSON.stringify({ compilerOptions }) }
    const under = (version) =>
      problemsIn({ ...sources, ...files, 'node_modules/typescript/package.json': JSON.stringify({ version }) })
    expect(await under('5.9.3')).toEqual([])
    expect(await under('6.0.3')).toEqual(['a.mau:5:16 TS7006'])
  })

  test('the project that a config refers to', async () => {
    const files = {
      'tsconfig.json': '{ "files": [], "references": [{ "path": "./node.json" }, { "path": "./app.json" }] }',
      'node.json': '{ "include": ["vite.config.ts"] }',
      'vite.config.ts': '',
      'app.json': '{ "compilerOptions": { "strict": false, "paths": { "@/*": ["./src/*"] } }, "include": ["src"] }',
    }
    expect(await problemsIn({ ...sources, ...files })).toEqual([])
  })

  test('a broken config is an error there', async () => {
    const files = { 'a.mau': checked('1'), 'tsconfig.json': '{\n"compilerOptions": { "strict": 1 } }' }
    expect(await problemsIn(files)).toEqual([
      "tsconfig.json:2:32 Compiler option 'strict' requires a value of type boolean.",
    ])
  })
})

describe('notations', () => {
  test.for([
    [['// @errors: 2322', WRONG], []],
    [['// @errors: 2322 2304', WRONG], ['a.mau:3:18 TS2304']],
    [['// @noErrors', WRONG], []],
    [['// @noErrors: 2304', 'a', WRONG], ['a.mau:5:7 TS2322']],
    [['// @noErrorsCutted', 'a', '// ---cut---', WRONG], ['a.mau:6:7 TS2322']],
    [['// @noImplicitAny: false', '// @lib: es2020, dom', 'const f = (x) => [x].at(0)'], ['a.mau:5:22 TS2550']],
    [
      ['// @filename: b.json', '{ "b": 1 }', '// @filename: c.ts', "import b from './b.json'", 'b.c'],
      ['a.mau:7:3 TS2339'],
    ],
    [['// @showEmit'], ['a.mau:3:1 The notation "@showEmit" is not supported, so it stays a comment.?']],
    [
      ['// @strcit'],
      [`a.mau:3:1 The notation "@strcit" is ignored. Unknown compiler option 'strcit'. Did you mean 'strict'??`],
    ],
    [['// ---cut-start---'], ['a.mau:3:1 This cut has no end.?']],
    [['1 + 1', '//^?'], ['a.mau:4:1 There is no name with a type above this "^?".?']],
    [['// @ts-expect-error', WRONG], []],
  ])('%j', async ([lines, expected]) => {
    expect(await problemsIn(checked(...lines))).toEqual(expected)
  })

  const cut = [
    'let a = 1',
    '// ---cut---',
    '',
    'a++',
    '// ---cut-start---',
    'a++',
    '// ---cut-end---',
    'console.log(a)',
  ]

  test('hidden lines are in no view or target, and still run', async () => {
    const { load } = await projectWith({ 'a.mau': fenced('@run, js, show=both', ...cut, '// ---cut-after---', 'a') })
    expect((await load('a.mau?markdown')).default).toBe('```js\na++\nconsole.log(a)\n```\n\n```\n3\n```\n')
    expect((await load('a.mau?text')).default[0].text).toBe('a++\nconsole.log(a)\n3')
  })

  test('`collapse` keeps its lines, and goes with those that are hidden', async () => {
    const { load } = await projectWith({
      'a.mau': fenced('@source, ts, #twoslash, collapse="1-2, 4"', '1', '// ---cut---', '3', '4'),
    })
    const [open, collapsed] = (await load()).html.split('<span class="collapsed">').map(textOf)
    expect([open, collapsed]).toEqual(['3\n', '4'])
  })

  test('a live block runs its hidden lines', async () => {
    const files = {
      'a.mau': fenced('@source, jsx, #live', 'const hidden = 1', '// ---cut---', 'export default () => 2'),
    }
    const { project } = await projectWith(files, { framework: 'react' })
    const { code, live } = await project.compile('a.mau?component')
    expect(live[0].code).toBe('\n\nconst hidden = 1\n// ---cut---\nexport default () => 2\n')
    expect(code).not.toContain('hidden')
  })

  test('a pinned type and an expected error are comments where there are no hovers, and not in the text', async () => {
    const { load } = await projectWith({ 'a.mau': checked('// @errors: 2322', WRONG, '//    ^?') })
    const notes = "// const n: number\n// Error: Type 'string' is not assignable to type 'number'."
    expect((await load('a.mau?markdown')).default).toBe(`\`\`\`ts\n${WRONG}\n${notes}\n\`\`\`\n`)
    expect((await load('a.mau?text')).default[0].text).toBe(WRONG)
  })
})

describe('hovers', () => {
  test('say what each name is, once a page', async () => {
    const code = checked(
      "import * as tea from './tea.ts'",
      'enum Kind { Green }',
      'class Pot<T> { pour(cups?: T) {} }',
      'type Maybe<V> = V | null',
      '// ---cut---',
      'let pot: Maybe<Pot<Kind>> = new Pot()',
      'pot.pour(Kind.Green)',
      'const all = [tea]',
      'function drink({ cups }: { cups: 1 }) {}',
    )
    const { load } = await projectWith({ 'a.mau': code + code, 'tea.ts': TEA })
    expect(typesIn((await load()).html)).toEqual([
      'namespace tea',
      'enum Kind',
      '(enum member) Kind.Green = 0',
      'class Pot<T>',
      'type Maybe<V> = V | null',
      'let pot: Maybe<Pot<Kind>>',
      'new Pot<Kind>(): Pot<Kind>',
      'let pot: Pot<Kind>',
      '(method) Pot.pour(cups?: Kind | undefined): void',
      'const all: typeof import("./tea")[]',
      'function drink({ cups }: {\n    cups: 1;\n}): void',
      '(parameter) cups: 1',
      '(property) cups: 1',
    ])
  })

  test('keep text as text, and name no folder of the machine', async () => {
    const code = checked('/** <img src=x> */', "const a = '</style><b>'", "const b = await import('./tea.ts')")
    const { load, root } = await projectWith({ 'a.mau': code, 'tea.ts': TEA })
    const html = (await load()).html
    expect(typesIn(html)).toEqual(['const a: "</style><b>"', 'const b: typeof import("./tea")'])
    for (const text of [root, '<img', '<b>']) expect(html).not.toContain(text)
  })

  test('open by pointer, keyboard and tap, inside the window, with no script', { tags: 'heavy' }, async () => {
    const { load } = await projectWith({
      'a.mau': checked(
        "import { brew } from './tea.ts'",
        '// ---cut---',
        `[${' '.repeat(28)}brew]`,
        `//${' '.repeat(27)}^?`,
      ),
      'tea.ts': TEA,
    })
    const browser = await launchBrowser()
    onTestFinished(() => browser.close())
    const page = await browser.newPage({
      viewport: { width: 320, height: 400 },
      hasTouch: true,
      javaScriptEnabled: false,
    })
    const html = `<main style="padding-top: 300px">${(await load()).html}</main>`
    const [name, popup] = [page.locator('.typed'), page.getByRole('tooltip')]
    for (const open of [() => name.hover(), () => name.focus(), () => name.click(), () => name.tap()]) {
      await page.mouse.move(0, 0)
      await page.setContent(html)
      expect(await popup.count()).toBe(0)
      await open()
      expect(await popup.innerText()).toBe('const brew: (cups: number) => {\n    cups: number;\n}\n\nMakes tea.')
      const [box, anchor] = [await popup.boundingBox(), await name.boundingBox()]
      expect([box.x >= 0, box.x + box.width <= 320, Math.round(anchor.y - box.y - box.height)]).toEqual([true, true, 4])
    }
  })
})

describe('when files change', () => {
  const files = { 'a.mau': checked("import { brew } from './lib/tea.ts'", 'brew(2)') }
  const CHANGED = TEA.replace('number', 'string')

  test('a library that appears, or whose own import changes, is checked again', async () => {
    const { root, problems } = await projectWith(files)
    expect(await problems()).toEqual(['a.mau:3:22 TS2307'])
    writeFiles(root, { 'lib/tea.ts': "export * from './brew.ts'", 'lib/brew.ts': TEA })
    expect(await problems()).toEqual([])
    writeFiles(root, { 'lib/brew.ts': CHANGED })
    expect(await problems()).toEqual(['a.mau:4:6 TS2345'])
  })

  test('a warm build loads no TypeScript, is never stale, and ends by itself', { tags: 'heavy' }, () => {
    const build = `import { createProject } from '@mau-js/compiler'
import examples from '@mau-js/examples'
import { subscribe } from 'node:diagnostics_channel'
let started = 0
subscribe('child_process', () => started++)
const { diagnostics } = await (await createProject({ plugins: [examples()] })).compile('a.mau')
console.log(started, diagnostics.length)`
    const root = folderWith({ ...files, 'lib/tea.ts': TEA, 'build.js': build, 'package.json': '{ "type": "module" }' })
    const buildWith = (changes) => {
      writeFiles(root, changes)
      return spawnSync(process.execPath, ['build.js'], { cwd: root, encoding: 'utf8', timeout: 60_000 }).stdout.trim()
    }
    const edits = [{}, {}, { 'a.mau': `${files['a.mau']}Prose.\n` }, { 'lib/tea.ts': CHANGED }]
    expect(edits.map(buildWith)).toEqual(['1 0', '0 0', '0 0', '1 1'])
  })
})

test("the manual's example passes", async () => {
  const files = { 'docs/pot.mau': exampleIn('examples', 'docs/pot.mau'), 'src/tea.ts': TEA }
  expect(await (await projectWith(files)).problems('docs/pot.mau')).toEqual([])
})
