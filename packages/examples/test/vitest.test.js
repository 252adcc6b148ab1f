import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { createMau } from '@mau-js/core'
import examples from '@mau-js/examples'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { folderWith, REPOSITORY, writeFiles } from '../../../test/support/folder.js'
import { exampleIn } from '../../../test/support/manual.js'

const fenced = (args, lines, fence = '----') => `[${args}]\n${[fence, ...lines, fence].join('\n')}\n\n`
const example = (...lines) => fenced('@source, ts, #test', lines)
const output = (...lines) => fenced('@output', lines)
const named = (name, ...lines) => `== ${name}\n\n${example(...lines)}`

const TEA =
  'export const brew = (cups: number) => ({ cups })\nexport function spill() {\n  throw new RangeError("Too hot")\n}\n'
const configWith = (...plugins) => `import examples from '@mau-js/examples/vitest'
import mau from 'vite-plugin-mau'
export default {
  plugins: [${plugins}],
  resolve: { alias: { '@tea': new URL('src/tea.ts', import.meta.url).pathname } },
  test: { maxWorkers: 1, pool: 'threads', testTimeout: 60_000, server: { deps: { external: [/\\/dist\\//] } } },
}`

function start(root, ...args) {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('VITEST')))
  const child = spawn(process.execPath, [join(REPOSITORY, 'node_modules/vitest/vitest.mjs'), ...args], {
    cwd: root,
    env,
  })
  const run = { child, log: '' }
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (data) => (run.log += stripVTControlCharacters(String(data))))
  return run
}

/** `results` has each test's status, or for each of its failures the first line and the place. */
async function vitest(root, ...args) {
  const run = start(root, 'run', '--reporter=default', '--reporter=json', '--outputFile=report.json', ...args)
  const [status] = await once(run.child, 'close')
  const { testResults } = JSON.parse(readFileSync(join(root, 'report.json'), 'utf8'))
  const results = Object.fromEntries(
    testResults
      .flatMap((file) => file.assertionResults)
      .map(({ ancestorTitles, title, status }) => [[...ancestorTitles, title].join(' > '), status]),
  )
  return { status, log: run.log, results, files: testResults.map(({ name }) => name.slice(root.length + 1)).sort() }
}

test('[@output] is shown as plain code', async () => {
  const mau = createMau({ plugins: [examples()], highlighter: 'none' })
  const { output: html, warnings } = await mau.process(`. Prints\n${output('<b> {x} :1:')}`)
  expect(warnings).toEqual([])
  expect(html).toMatch(/^<div class="code output".*Prints.*&lt;b&gt; \{x\} :1:/s)
})

describe('vitest run', { tags: 'heavy' }, () => {
  const PASSING = {
    imports: [
      "import { brew } from '../src/tea.ts'",
      "import * as tea from '@tea'",
      '// ---cut---',
      'brew(2) // => { cups: 2 }',
      'await Promise.resolve(tea.brew(1).cups) //=> 1',
    ],
    'not comments': [
      "'// => 1'.length // => 7",
      'const text = `',
      '// => 2',
      '`',
      ';/\\/\\/ => 3/.test(text) /* => false */',
    ],
    'many lines': [
      'const all = [1, 2]',
      '  .map(<T,>(n: T) => ({ n }))',
      '// => [',
      '//   { n: 1 }, // the first',
      '//   { n: 2 },',
      '// ]',
      'all.length // => 2',
      ';[3].length // => 1',
    ],
    logged: ['console.log(1 + 1) // => 2', '// Throws when it is empty.'],
    throws: [
      "import { spill } from '@tea'",
      'spill() // throws RangeError: hot',
      'const late = await Promise.reject(new TypeError()) // throws Error',
      'throw 1 // throws',
    ],
    files: [
      '// @filename: lib/a.ts',
      "export { brew } from '../../src/tea.ts'",
      '// @filename: b.json',
      '{ "n": 4 }',
      '// @filename: c.ts',
      "import { brew } from './lib/a.js'",
      "import b from './b.json'",
      'brew(b.n) // => { cups: 4 }',
    ],
    page: ["import { title } from './page.mau'", "title // => 'Page'"],
  }
  const FAILING = [
    [
      'value',
      ['const pot = { cups: 2 }', 'pot // => { cups: 3 }', 'pot.cups = 9'],
      '2:5',
      /- {3}"cups": 3,\n\+ {3}"cups": 2,/,
    ],
    ['crash', ['const n: number = 1', "if (n) throw new Error('Spilled')"], '2:14', /Spilled/],
    ['no throw', ['1 // throws TypeError'], '1:3', /did not throw/],
    ['other throw', ["JSON.parse('') // throws TypeError"], '1:16', /but it threw SyntaxError/],
    ['unreached', ['function never() {', '  1 // => 1', '}'], '2:5', /never reached/],
    ['inside', ['Math.max(', '  1, // => 1', ')'], '2:6', /must follow a whole expression/],
    ['prose', ['1 // => about one'], '1:3', /is not a value/],
    ['arrow', ['1 // -> 1'], '1:3', /looks like an assertion/],
    ['empty', ['undefined // =>'], '1:11', /has no value after it/],
    ['two logged', ['console.log(1, 2) // => 2'], '1:19', /compares one value/],
    ['syntax', ['const = 1'], '1:7', /syntax error/],
    ['loop', ['for (const n of [1, 2]) {', '  n // => 1', '}'], '2:5', /expected 2 to deeply equal 1/],
  ]
  const BAD = `${FAILING.map(([name, lines]) => named(name, ...lines)).join('')}${named('output', "console.log('a')")}${output('b')}== python\n\n${fenced('@source, python, #test', ['1'])}<< mau:part.mau\n`
  const chained = (...lines) => fenced('@source, js, #test, chain=pot', lines)
  let run

  beforeAll(async () => {
    const root = folderWith({
      'vitest.config.js': configWith('mau()', "examples({ include: 'docs/**/*.mau' })"),
      'mau.config.js':
        "import examples from '@mau-js/examples'\nexport default { plugins: [examples()], variables: { cups: 5, edition: 'short' } }",
      'src/tea.ts': TEA,
      'src/regions.ts':
        "console.log('outside') // => 'not ours'\nconst n = 2\n// #region shown\nconsole.log(n) // => 2\n// #endregion\n",
      'plain.test.js': "import { test } from 'vitest'\ntest('plain', () => {})",
      'docs/tea.mau': exampleIn('examples', 'docs/tea.mau'),
      'docs/page.mau': `= Page\n\n${fenced('@source, js, #test, #nocheck', ['1 // => 1'])}`,
      'docs/none.mau': 'No tests.',
      'docs/broken.mau': `{missing}\n\n${example('1')}`,
      'docs/part.mau': `{cups2}\n\n${named('included', '1 // => 2')}`,
      'docs/bad.mau': `:cups2:2\n${BAD}`,
      'docs/good.mau': [
        '= Tea\n\n',
        ...Object.entries(PASSING).map(([name, lines]) => named(name, ...lines)),
        `== chain\n\n${chained("let cups = 1; console.log('a', { cups })")}It prints:\n\n${output('a { cups: 1 }')}`,
        `${chained("setTimeout(() => console.error('late'), 30)", "process.stdout.write('\\x1b[1mb\\x1b[0m  \\n')", '++cups // => 2')}${output('b', 'late')}`,
        `== config\n\n. variables\n${fenced('@source, js, #test, variables=true', ['{cups} // => 5'])}`,
        `@if edition=="long"\n${example('1 // => 2')}`,
        `== region\n\n<< source:../src/regions.ts, #test, region=shown\n\n${output('2')}`,
      ].join(''),
    })
    run = await vitest(root)
  })

  const reportOf = (name) => run.log.split(/^ FAIL /m).find((part) => part.split('\n')[0].endsWith(name))

  test('takes the documents that have tests, beside the usual files', () => {
    expect(run.files).toEqual([
      'docs/bad.mau',
      'docs/broken.mau',
      'docs/good.mau',
      'docs/page.mau',
      'docs/tea.mau',
      'plain.test.js',
    ])
    expect(run.log).toContain('docs/broken.mau:1:1  Variable "missing" is not defined.')
  })

  test('names tests after the headers, and passes those that hold', () => {
    const names = [...Object.keys(PASSING), 'chain', 'chain (2)', 'config > variables', 'region']
    const good = Object.entries(run.results).filter(([name]) => name.startsWith('Tea'))
    expect(run.results.Brewing).toBe('passed')
    expect(good, run.log).toEqual(names.map((name) => [`Tea > ${name}`, 'passed']))
  })

  test.for(FAILING)('fails at its place: %s', ([name, , place, message]) => {
    const [line, column] = place.split(':').map(Number)
    const first = BAD.split('\n').indexOf(`== ${name}`) + 5
    expect(reportOf(`> ${name}`)).toMatch(message)
    expect(reportOf(`> ${name}`)).toContain(`docs/bad.mau:${first + line}:${column}\n`)
  })

  test('shows the diff of an output, and the line of an included file', () => {
    expect(reportOf('> output')).toMatch(/Expected: "b"\nReceived: "a"\n.*\| \[@output\]/s)
    expect(reportOf('> included')).toMatch(/docs\/part.mau:7:3\n.*7\| 1 \/\/ => 2/s)
    expect(reportOf('> python')).toContain('not for "python"')
  })
})

describe('vitest -u', { tags: 'heavy' }, () => {
  const long = "'a'.repeat(40)"
  const crlf = (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`
  const both = (make) => [make((old) => old), make((_, fresh) => fresh)]
  const FILES = {
    'values.mau': both((is) =>
      crlf(
        `Prose // => 1\n\n${example(
          `1 + 1 // => ${is('3', '2')} // a note :1:`,
          `"it's\\n" // =>${is('', " 'it\\'s\\n'")}`,
          `new Map([[1n, new Set([NaN, new Date(0)])]]) /* => ${is('0', "new Map([[1n, new Set([NaN, new Date('1970-01-01T00:00:00.000Z')])]])")} */`,
          `Array(2).fill(${long}) // => ${is('[]', `[\n//   '${'a'.repeat(40)}',\n//   '${'a'.repeat(40)}',\n// ]`)}`,
          `Object({ 'a-b': 1 }) // => ${is('{\n//   a: 1\n// }', "{ 'a-b': 1 }")}`,
          '1 // =>   1.0',
        )}${example("console.log('a\\n----\\nb')")}${is(output(), fenced('@output', ['a', '----', 'b'], '++++'))}<< mau:_part.mau\n\n<< source:code.ts, #test, region=a\n`,
      ),
    ),
    '_part.mau': both((is) => example("console.log('new')") + output(...is(['old', 'er'], ['new']))),
    'code.ts': both((is) => `{\n  // #region a\n  2 * 2 // => ${is(5, 4)}\n  // #endregion\n}\n`),
  }
  const KEPT = {
    'unwritable.mau':
      named('function', 'Object({ f() {} }) // => 1') +
      named('loop', 'for (const n of [1, 2]) n // => 1') +
      `:n:1\n== variable\n\n${fenced('@source, js, #test, variables=true', ['2 // => {n}'])}`,
    'nested.mau': fenced('@note', [example("console.log('====')") + output('x')], '===='),
  }
  let root
  let run

  beforeAll(async () => {
    const before = Object.fromEntries(Object.entries(FILES).map(([name, [text]]) => [name, text]))
    root = folderWith({ 'vitest.config.js': configWith('examples()'), ...before, ...KEPT })
    run = await vitest(root, '-u')
  })

  test.for(Object.keys(FILES))('writes the values and outputs of %s, and nothing else', (name) => {
    expect(readFileSync(join(root, name), 'utf8'), run.log).toBe(FILES[name][1])
  })

  test('says what it cannot write, and leaves that alone', () => {
    for (const [name, text] of Object.entries(KEPT)) expect(readFileSync(join(root, name), 'utf8')).toBe(text)
    expect(run.log).toContain('the value cannot be written as code')
    expect(run.log).toContain('not the same each time')
    expect(run.log).toContain('a variable or a filter has changed its line')
    expect(run.log).toContain('nested.mau was not updated. The new values would change more than themselves')
    expect(run.status).toBe(1)
  })
})

test('watch mode follows the library, includes and new tests, under -t', { tags: 'heavy' }, async () => {
  const root = folderWith({
    'vitest.config.js': configWith('examples()'),
    'src/tea.ts': TEA,
    'a.mau': `${named('skipped', '1 // => 2')}== wanted\n\n<< mau:part.txt\n`,
    'part.txt': example("import { brew } from '@tea'", 'brew(1) // => { cups: 1 }'),
    'b.mau': 'No tests yet.',
  })
  const run = start(root, '--watch', '-t', 'wanted')
  onTestFinished(() => run.child.kill())
  const after = async (files) => {
    run.log = ''
    writeFiles(root, files)
    await expect.poll(() => run.log, { timeout: 60_000 }).toMatch(/(?:Waiting|Watching) for file changes/)
    return run.log
  }
  expect(await after({})).toContain('1 passed | 1 skipped')
  expect(await after({ 'src/tea.ts': TEA.replace('{ cups }', '{ cups: 7 }') })).toContain('part.txt:4:9')
  expect(await after({ 'part.txt': example("import { brew } from '@tea'", 'brew(1).cups // => 7') })).toContain(
    '1 passed | 1 skipped',
  )
  expect(await after({ 'b.mau': named('wanted too', '1 // => 3') })).toContain('b.mau:5:3')
  expect(await after({ 'b.mau': named('wanted too', '1 // => 1') })).toMatch(/Tests +1 passed/)
})
