import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { createMau } from '@mau-js/core'
import { expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { exampleIn } from '../../../test/support/manual.js'
import { block, codeHtml, errorOf, htmlOf, rendered } from '../../../test/support/rendered.js'

const root = folderWith({ 'mau.config.js': exampleIn('running-code', 'mau.config.js'), 'docs/a.txt': 'beside' })
const { default: config } = await import(pathToFileURL(join(root, 'mau.config.js')))
// "other" is a language that Mau knows nothing about.
const commands = { ...config.run.commands, other: ['node'], cjs: ['node', '{file}'], absent: ['no-such-program'] }
const options = { root, run: { commands } }
const output = (...lines) => `<div class="run">${codeHtml('text', lines, 'code output')}</div>`

test("the manual's examples show their output, their code, and Mau", async () => {
  expect(await htmlOf(exampleIn('running-code', 'first'), config)).toBe(
    `<div class="run">${codeHtml('js', ['console.log(6 * 7)'])}${codeHtml('text', ['42'], 'code output')}</div>`,
  )
  expect(await htmlOf(exampleIn('running-code', 'embed'), config)).toBe(
    '<div class="run"><ul><li>2<sup>2</sup> is 4</li><li>3<sup>2</sup> is 9</li></ul></div>',
  )
  expect(await htmlOf(exampleIn('running-code', 'chain'), config)).toBe(`${output('2')}\n${output('7')}`)
})

test("a program can take a file, starts in the document's folder, and prints only text", async () => {
  const code = "console.log('\\x1b[31m<b>', fs.readFileSync('a.txt', 'utf8'), path.basename(__filename))"
  const text = block('cjs, engine=run', "const fs = require('fs'), path = require('path')", code)
  expect(await htmlOf(text, { ...options, file: 'docs/a.mau' })).toBe(output('&lt;b&gt; beside main.cjs'))
})

test('a chain runs once, and not again for the same code', async () => {
  const mau = createMau(options)
  const text =
    block('@run, js, chain=a', "require('fs').appendFileSync('runs.txt', 'x'); process.stdout.write('a')") +
    block('@run, js, chain=a', "console.log('b')")
  await mau.process(text)
  expect((await mau.process(text)).output).toBe(`${output('a')}\n${output('b')}`)
  expect(readFileSync(join(root, 'runs.txt'), 'utf8')).toBe('x')
})

test('a chain works in any language, if it prints the same each time', async () => {
  const chain = (value) =>
    block('@run, other, chain=a', `let a = ${value}; console.log(a)`) +
    block('@run, other, chain=a', 'console.log(a + 1)')
  expect(await htmlOf(chain('1'), options)).toBe(`${output('1')}\n${output('2')}`)
  expect(await errorOf(chain('Math.random()'), options)).toBe(
    '6:1 run-failed: "node" printed something else for the earlier blocks of its chain this time.',
  )
})

test.for([
  ['throw new Error("Boom")', /^6:1 run-failed: "node" ended with status 1:\n.*Error: Boom/s],
  ['let let', /^6:1 run-failed: "node" ended with status 1:\n.*SyntaxError/s],
  ['process.exit()', /^6:1 run-failed: "node" ended before the next block of its chain\.$/],
])('a chain blames the block with %s', async ([code, error]) => {
  const text = ['1', code, '3'].map((line) => block('@run, js, chain=a', line)).join('')
  expect(await errorOf(text, options)).toMatch(error)
})

test('what goes to the standard error is a warning', async () => {
  expect(await rendered(block('@run, js', 'console.error("Old")'), options)).toEqual({
    output: '<div class="run"></div>',
    warnings: ['1:1 engine'],
  })
})

test.for([
  [{ timeout: 200 }, 'for (;;);', '"node" took more than 200 ms.'],
  [{ maxOutput: 100 }, 'setInterval(() => console.log("a".repeat(60)))', '"node" printed more than 100 bytes.'],
])('a program is ended at the limit %j', async ([limit, code, message]) => {
  expect(await errorOf(block('@run, js', code), { run: { commands, ...limit } })).toBe(`1:1 run-failed: ${message}`)
})

test.skipIf(process.platform === 'win32')('what a program leaves running is ended with it', async () => {
  const code =
    "require('child_process').spawn('node', ['-e', 'setInterval(() => {}, 1e3)'], { stdio: 'inherit' }).unref()"
  expect(await htmlOf(block('@run, js', code, 'console.log(1)'), options)).toBe(output('1'))
})

test.for([
  ['@run, js', {}, 'run-disabled: The engine "run" is off.'],
  ['@run, js', { ...options, safe: true }, 'unsafe: Code is not run while the option "safe" is on.'],
  ['@run, node', options, 'run-disabled: There is no command for the language "node".'],
  ['@run, constructor', options, 'run-disabled: There is no command for the language "constructor".'],
  ['@run', options, 'bad-arguments: A block that runs needs its language.'],
  ['@run, js, show=all', options, 'bad-arguments: show must be "result" or "both", not "all".'],
  ['@run, absent', options, 'run-failed: "no-such-program" could not be started (ENOENT).'],
  [
    '@run, js',
    { run: { commands: { js: 'node' } } },
    'bad-option: The option "run.commands.js" must be a list of a program and its arguments, such as ["python3", "-"], not "node".',
  ],
])('refuses [%s] (%#)', async ([args, options, error]) => {
  expect(await errorOf(block(args, '1'), options)).toBe(`1:1 ${error}`)
})

test('a program in a file imports what lies beside the document, and runs again when what it depends on changes', async () => {
  const folder = folderWith({ 'package.json': '{ "type": "module" }', 'cart.js': 'export const total = 1' })
  const mau = createMau({ root: folder, highlighter: 'none', run: { commands: { js: [process.execPath, '{file}'] } } })
  const text = block('@run, js, depends=cart.js', "import { total } from './cart.js'", 'console.log(total)')
  expect(await mau.process(text)).toMatchObject({ output: output('1'), dependencies: [join(folder, 'cart.js')] })
  writeFileSync(join(folder, 'cart.js'), 'export const total = 2')
  expect((await mau.process(text)).output).toBe(output('2'))
  expect((await mau.process(block('@run, js', "console.log(typeof require('fs'))"))).output).toBe(output('object'))
  expect(readdirSync(folder).sort()).toEqual(['cart.js', 'package.json'])
})
