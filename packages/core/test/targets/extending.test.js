import { readFileSync } from 'node:fs'
import { createMau, toData } from '@mau-js/core'
import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { folderWith } from '../../../../test/support/folder.js'

const render = async (text, target, options) => (await createMau(options).process(text, { target })).output
const own = (target) => ({ targets: { own: { extension: 'txt', ...target } } })

describe('a target of your own', () => {
  test('gives plain text for every node that it does not name', async () => {
    const text = readFileSync(new URL('every-node.mau', import.meta.url))
    const { output, warnings } = await createMau(own()).process(text, { target: 'own' })
    expect(warnings).toEqual([])
    await expect(output).toMatchFileSnapshot('every-node.txt')
  })

  test('mixes functions and templates, and escapes text once', async () => {
    const root = folderWith({ 'own/header.txt': '{{ kwargs.k }}:{{ content }}\n' })
    const nodes = { style: (node, out) => `*${out.renderAll(node.content)}*`, header: () => 'unused' }
    const options = own({ nodes, templates: 'own', escape: (text) => text.replaceAll('!', '!!') })
    expect(await render('[k=a!]\n= _b!_', 'own', { root, ...options })).toBe('a!!:*b!!*')
  })

  test.each([
    [() => undefined, 'The function for "style" in the target "own" must return a string.'],
    [(node) => node.no.such, expect.stringMatching(/^Rendering this "style" as "own" failed: /)],
  ])('is blamed at the node that it fails on (%#)', async (style, message) => {
    const failure = { code: 'target-failed', message, line: 1, column: 3 }
    await expect(render('a *b*', 'own', own({ nodes: { style } }))).rejects.toMatchObject(failure)
  })

  test('cannot name a node that does not exist', () => {
    expect(() => createMau(own({ nodes: { heder: () => '' } }))).toThrow(
      expect.objectContaining({ code: 'bad-option', hint: 'Did you mean "header"?' }),
    )
  })
})

describe('a template overrides one node of', () => {
  const withTemplate = (name, template) => ({ templates: { custom: { [name]: template } } })

  test.each([
    ['markdown', 'md', '<kbd>{{ args.0 }}</kbd>', '**a** <kbd>\\[50%\\]</kbd>\n'],
    ['tex', 'tex', '\\fbox{ {{- args.0 -}} }', '\\textbf{a} \\fbox{{[}50\\%{]}}\n'],
  ])('%s', async (target, extension, template, output) => {
    expect(await render('*a* [kbd]("[50%]")', target, withTemplate(`macro.name__kbd.${extension}`, template))).toBe(
      output,
    )
  })

  test.each([
    [false, 'let a_b'],
    [true, 'let a\\_b'],
  ])('tex, which gives a template code as typed unless "safe" is on (%s)', async (safe, code) => {
    const options = withTemplate('source.tex', '\\begin{verbatim}\n{{ content }}\n\\end{verbatim}')
    expect(await render('[@source, js]\n----\nlet a_b\n----', 'tex', { ...options, safe })).toBe(
      `\\begin{verbatim}\n${code}\n\\end{verbatim}\n`,
    )
  })

  test('pandoc', async () => {
    const options = withTemplate('style.pandoc.json', '{"t":"Strikeout","c":[{{ content }}]}')
    const words = [{ t: 'Str', c: '"a"' }, { t: 'Space' }, { t: 'Str', c: 'b' }]
    expect(JSON.parse(await render('~"a" b~', 'pandoc', options)).blocks).toEqual([
      { t: 'Para', c: [{ t: 'Strikeout', c: words }] },
    ])
  })

  test.each([
    ['json', '{ "key": "{{ args.0 }}" }', JSON.parse],
    ['yaml', 'key: "{{ args.0 }}"', parse],
  ])('%s', async (target, template, read) => {
    const text = '[kbd](a"b) *c*'
    const expected = toData(createMau().parse(text).tree)
    expected.content[0].content[0].content[0] = { key: 'a"b' }
    expect(read(await render(text, target, withTemplate(`macro.${target}`, template)))).toEqual(expected)
  })

  test('json, and is blamed if it gives something else', async () => {
    const failure = { code: 'bad-output', line: 1, column: 3 }
    await expect(render('a *b*', 'json', withTemplate('style.json', '{'))).rejects.toMatchObject(failure)
  })
})

test('one render can have functions of its own, which get the heading of a note and highlighted lines', async () => {
  const renderers = {
    block: (node, out) => out.heading(node),
    source: (node, out) => `${out.code(node).firstLineNumber} ${out.code(node).lines}`,
    paragraph: () => undefined,
  }
  const own = { extension: 'txt', highlights: true, build: (context) => context.render({ target: 'own', renderers }) }
  const text = 'Tea\n\n[@tip]\n----\nx\n----\n\n[@source, js, line_numbers=7]\n----\nreturn\n----'
  const { output } = await createMau({ targets: { own } }).process(text, { target: 'own' })
  expect(output).toBe('Tea\n\nTip\n\n7 <span class="k">return</span>')
})
