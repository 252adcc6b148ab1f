import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith, REPOSITORY } from '../../../test/support/folder.js'
import { exampleIn } from '../../../test/support/manual.js'
import { describeWith, outputOf } from '../../../test/support/programs.js'
import { filesIn, mau, read } from './run.js'

const POST = '---\nauthor: A & B\n---\n[id=hi]\n= Hi\n\n* *One* [1]\n'
const env = { ...process.env, PATH: join(REPOSITORY, 'node_modules/.bin') + delimiter + process.env.PATH }
const filesOf = (page, ...titles) => Object.fromEntries(titles.map((title) => [title, exampleIn(page, title)]))

/** Runs the lines of an example in a shell, with the command that npm linked. */
function follow(page, name, files) {
  const cwd = folderWith(files)
  return { cwd, stdout: outputOf('sh', ['-ec', exampleIn(page, name)], { cwd, env }) }
}

test('the first commands', () => {
  const { cwd, stdout } = follow('command', 'commands', { 'post.mau': 'Hi', 'docs/a.mau': 'a' })
  expect([stdout, filesIn(cwd)]).toEqual(['Hi\n', ['docs/a.mau', 'post.html', 'post.mau', 'site/a.html']])
})

test('the layout', () => {
  const { cwd } = follow('command', 'layout', { 'post.mau': POST, ...filesOf('command', 'layout.html') })
  expect(read(cwd, 'post.html')).toBe(`<!DOCTYPE html>
<title>Hi</title>
<aside><nav class="toc" aria-label="Contents"><ul><li><a href="#hi">Hi</a></li></ul></nav></aside>
<main><h1 id="hi">Hi</h1>
<ul><li><strong>One</strong> [1]</li></ul></main>
<footer>A &amp; B</footer>
`)
})

test('the report of "check --json"', () => {
  const cwd = folderWith({ 'docs/start.mau': 'See [link](instal.mau).', 'docs/install.mau': '' })
  expect(mau(cwd, ['check', '--json', 'docs']).stdout).toBe(exampleIn('command', 'report'))
})

test("Python Mau's command line, with its config", () => {
  const config = 'visitor:\n  templates:\n    custom:\n      paragraph.html: "<div>{{ content }}</div>"'
  const { cwd } = follow('command', 'python', { 'post.mau': 'Hi', 'config.yaml': config })
  expect(read(cwd, 'post.html')).toBe('<div>Hi</div>\n')
})

test('a target of your own', () => {
  const { cwd } = follow('targets', 'own', { 'post.mau': POST, ...filesOf('targets', 'bbcode.js', 'mau.config.js') })
  expect(read(cwd, 'post.bbcode')).toBe('[h1]Hi[/h1]\n\n[ul][li][b]One[/b] &#91;1][/li][/ul]\n')
})

test('a target from a package of templates', () => {
  const cwd = folderWith({
    'node_modules/mau-shout/package.json': '{ "type": "module", "exports": { "import": "./index.js" } }',
    'node_modules/mau-shout/index.js': "export default { extension: 'txt', templates: './templates' }",
    'node_modules/mau-shout/templates/header.txt': '{{ content | upper }}!\n',
  })
  expect(mau(cwd, ['-t', 'mau-shout'], '= Hi\n\nText')).toEqual({ status: 0, stdout: 'HI!\n\nText\n', stderr: '' })
})

describeWith(['pdflatex', 'pdftotext'], 'with LaTeX', () => {
  test('the PDF', () => {
    const { cwd } = follow('targets', 'pdf', { 'book.mau': '<< toc\n\n= Chapter\n\nText' })
    const text = outputOf('pdftotext', ['-layout', 'book.pdf', '-'], { cwd })
    expect(text.replace(/[\s.]+/g, ' ').trim()).toBe('Chapter 1 Chapter Text 1')
  })
})

describeWith(['pandoc'], 'with Pandoc', () => {
  test('the EPUB and the DOCX', () => {
    const { cwd } = follow('targets', 'epub', { 'book.mau': '= Chapter\n\nText' })
    expect(existsSync(join(cwd, 'book.epub'))).toBe(true)
    expect(outputOf('pandoc', ['book.docx', '--to=plain'], { cwd })).toBe('Chapter\n\nText\n')
  })
})
