import { linkSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { HtmlValidate } from 'html-validate'
import { describe, expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { describeWith, outputOf } from '../../../test/support/programs.js'
import { BIN, filesIn, mau, read } from './run.js'

const QUIET = { status: 0, stdout: '', stderr: '' }
const printed = (stdout) => ({ ...QUIET, stdout })

describe('inputs and outputs', () => {
  test('a file is written beside its source, in silence', () => {
    const cwd = folderWith({ 'my.mau.d/post.mau': '*Hi*' })
    expect(mau(cwd, ['my.mau.d/post.mau'])).toEqual(QUIET)
    expect(read(cwd, 'my.mau.d/post.html')).toBe('<p><strong>Hi</strong></p>\n')
  })

  test('standard input is printed, in any encoding, with includes from the working directory', () => {
    const cwd = folderWith({ 'part.mau': 'Part' })
    const input = Buffer.from('\ufeffé\r\n\r\n<< mau:part.mau\r\n', 'utf16le')
    expect(mau(cwd, [], input)).toEqual(printed('<p>é</p>\n<p>Part</p>\n'))
  })

  test('a folder keeps its shape, without its parts and hidden files', () => {
    const names = ['a.mau', 'sub/b.mau', '_part.mau', '.draft/c.mau', 'node_modules/d.mau', 'e.txt']
    const cwd = folderWith(Object.fromEntries(names.map((name) => [`docs/${name}`, 'x'])))
    expect(mau(cwd, ['docs', '-o', 'site', '-t', 'markdown'])).toEqual(QUIET)
    expect(filesIn(join(cwd, 'site'))).toEqual(['a.md', 'sub/b.md'])
  })

  test('files of one name stay apart', () => {
    const cwd = folderWith({ 'a/x.mau': 'a', 'b/x.mau': 'b' })
    mau(cwd, ['a/x.mau', 'b/x.mau', '-o', 'site'])
    expect(filesIn(join(cwd, 'site'))).toEqual(['a/x.html', 'b/x.html'])
  })

  test('a document outside the working directory may include its neighbours', () => {
    const top = folderWith({ 'here/keep': '', 'there/a.mau': '<< mau:b.mau', 'there/b.mau': 'B' })
    expect(mau(join(top, 'here'), ['../there/a.mau', '-o', '-'])).toEqual(printed('<p>B</p>\n'))
  })

  test('links lead to outputs, and images are found from where the output is', () => {
    const cwd = folderWith({
      'docs/a.mau': '[link](sub/b.mau#part, b) [image]("my pic.png", p)',
      'docs/sub/b.mau': '[name=part, id=p1]\n= Part\n\n[link](../a.mau, a)',
      'docs/my pic.png': '',
    })
    expect(mau(cwd, ['docs', '-o', 'out/site'])).toEqual(QUIET)
    expect([read(cwd, 'out/site/a.html'), read(cwd, 'out/site/sub/b.html')]).toEqual([
      '<p><a href="sub/b.html#p1">b</a> <span class="image"><img src="../../docs/my%20pic.png" alt="p"></span></p>\n',
      '<h1 id="p1">Part</h1>\n<p><a href="../a.html">a</a></p>\n',
    ])
  })

  test('--standalone gives a valid page with the stylesheet and an escaped title', async () => {
    const { stdout } = mau(folderWith(), ['-s'], '---\ntitle: A </title> & b\nlang: it\n---\nText')
    expect(stdout.replace(/<style>.*--mau-text.*<\/style>/s, 'STYLE')).toBe(`<!DOCTYPE html>
<html lang="it">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>A &lt;/title&gt; &amp; b</title>
STYLE
</head>
<body>
<main class="mau">
<h1>A &lt;/title&gt; &amp; b</h1>
<p>Text</p>
</main>
</body>
</html>
`)
    expect((await new HtmlValidate({ extends: ['html-validate:standard'] }).validateString(stdout)).results).toEqual([])
  })
})

describeWith(['script'], 'on a terminal', () => {
  test.skipIf(process.platform !== 'linux')('progress is shown', () => {
    const cwd = folderWith({ 'a.mau': 'a', 'b.mau': 'b' })
    const env = { ...process.env, TERM: 'xterm' }
    const screen = outputOf('script', ['-qec', `"${process.execPath}" "${BIN}" .`, '/dev/null'], { cwd, env })
    expect(screen.split('\r\x1b[K')).toEqual(['', '[1/2] a.mau', '[2/2] b.mau', 'Wrote 2 files.\r\n'])
  })
})

describe('problems', () => {
  test.for(['<< raw:.env', '<< source:.env', '[link](.env, x)', '<< image:.env'])(
    '%s is refused, as a secret',
    (text) => {
      const cwd = folderWith({ 'a.mau': text, '.env': 'hunter2' })
      const refused = { status: 1, stderr: expect.stringContaining('".env" cannot be used in a document') }
      expect(mau(cwd, ['a.mau', '-o', 'out/a.html'])).toMatchObject(refused)
    },
  )

  test('one bad file stops no other, and its old output stays', () => {
    const cwd = folderWith({ 'a.mau': ':title:x\n{titel}', 'a.html': 'old', 'b.mau': 'b' })
    const { status, stderr } = mau(cwd, ['.'])
    expect([status, stderr.split('\n').slice(0, 3)]).toEqual([
      1,
      ['a.mau:2:1  error: Variable "titel" is not defined.', '  2 | {titel}', '    | ^^^^^^^'],
    ])
    expect([filesIn(cwd), read(cwd, 'a.html')]).toEqual([['a.html', 'a.mau', 'b.html', 'b.mau'], 'old'])
  })

  test('a warning goes to standard error, and is no failure', () => {
    const { status, stdout, stderr } = mau(folderWith(), [], '[key](x)')
    expect([status, stdout, stderr.split('\n')[0]]).toEqual([
      0,
      '<p>[key](x)</p>\n',
      '<stdin>:1:1  warning: Nothing renders the macro "key", so it is shown as typed.',
    ])
  })

  test.each([
    ['a.mau --standalon', "error: unknown option '--standalon'\n(Did you mean --standalone?)"],
    ['a.mau -t htlm', 'error: There is no target "htlm".\n  Did you mean "html"?'],
    ['a.mau -v answer', 'Write it as NAME=VALUE.'],
    ['a.mau --dialect 2', 'Allowed choices are 3, 4, 5.'],
    ['a.mau -c none.yaml', 'error: Cannot find the file "none.yaml".'],
    ['a', 'error: Cannot find "a".\n  Did you mean "a.mau"?'],
    ['chek', 'Did you mean "check"?'],
    ['empty', 'error: There is no .mau file in "empty".'],
    ['a.mau b.mau -o all.html', 'error: Several documents cannot be written to the one file "all.html".'],
    ['--watch', 'error: Standard input cannot be watched.'],
  ])('"mau %s" is a wrong command line', (line, message) => {
    const cwd = folderWith({ 'a.mau': 'a', 'b.mau': 'b', 'empty/keep': '' })
    expect(mau(cwd, line.split(' '))).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) })
    expect(filesIn(cwd)).toEqual(['a.mau', 'b.mau', 'empty/keep'])
  })

  test.each([
    ['a.mau -o a.mau', 'a.mau'],
    ['a.mau -o soft', 'soft'],
    ['a.mau -o hard', 'hard'],
    ['a.mau -t yaml -e a.yaml', 'a.yaml'],
    ['a.mau z.mau', 'a.html'],
  ])('"mau %s" does not write over an input', (line, path) => {
    const cwd = folderWith({ 'a.mau': 'a: 1', 'a.yaml': 'a: 1', 'a.html': 'a: 1', 'z.mau': '<< raw:a.html' })
    symlinkSync('a.mau', join(cwd, 'soft'))
    linkSync(join(cwd, 'a.mau'), join(cwd, 'hard'))
    const { status, stderr } = mau(cwd, line.split(' '))
    expect([status, stderr.split('\n')[0], read(cwd, path)]).toEqual([
      2,
      `error: The output of "a.mau" would replace "${path}", which is an input.`,
      'a: 1',
    ])
  })

  test('a place that cannot be written is said in a line', () => {
    const cwd = folderWith({ 'a.mau': 'a', 'a.html/keep': '' })
    const { status, stderr } = mau(cwd, ['a.mau'])
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^a\.html:1:1 {2}error: Cannot write "a\.html": .*\.\n$/),
    ])
  })

  test('--safe reads no other file', () => {
    const { status, stderr } = mau(folderWith({ 'b.mau': 'b' }), ['--safe'], '<< mau:b.mau')
    expect([status, stderr]).toEqual([1, expect.stringContaining('while the option "safe" is on')])
  })
})

describe("Python Mau's command lines", () => {
  test.each([
    ['-t mau_html_visitor:HtmlVisitor', 'a.html', '<p>Hi</p>\n'],
    ['--visitor mau_tex_visitor:TexVisitor', 'a.tex', 'Hi\n'],
    ['-t core:YamlVisitor', 'a.yaml', expect.stringMatching(/^_type: document\n/)],
    ['-f tex', 'a.tex', 'Hi\n'],
  ])('%s', (line, path, output) => {
    const cwd = folderWith({ 'a.mau': 'Hi' })
    expect([mau(cwd, ['-i', 'a.mau', ...line.split(' ')]), read(cwd, path)]).toEqual([QUIET, output])
  })

  test('-e and -v define variables, under their namespaces', () => {
    const cwd = folderWith({ 'data.yaml': 'price: 7.40' })
    const usual = '{mau.envfiles.data.price} {mau.envfiles.k.price} {mau.envvars.a} {mau.visitor.format}'
    expect(mau(cwd, '-e data.yaml -e k=data.yaml -v a=b=c'.split(' '), usual)).toEqual(
      printed('<p>7.40 7.40 b=c html</p>\n'),
    )
    const own = '--environment-files-namespace f --environment-variables-namespace v -e data.yaml -v a=1'
    expect(mau(cwd, own.split(' '), '{mau.f.data.price} {mau.v.a}')).toEqual(printed('<p>7.40 1</p>\n'))
  })

  test('--verbose, --debug and --version', () => {
    const cwd = folderWith({ 'a.mau': '<< mau:b.mau', 'b.mau': 'b' })
    expect(mau(cwd, ['-i', 'a.mau', '--verbose']).stderr).toBe('a.mau -> a.html\nWrote a.html.\n')
    expect(mau(cwd, ['-i', 'a.mau', '--debug']).stderr).toContain('Looking at b.mau\n')
    expect(mau(cwd, ['--version'])).toEqual(printed(expect.stringMatching(/^mau \d+\.\d+\.\d+\n$/)))
  })
})
