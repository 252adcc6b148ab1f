import { createMau, toData } from '@mau-js/core'
import { describe, expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { exampleIn } from '../../../test/support/manual.js'
import { block, codeHtml, errorOf, htmlOf, rendered } from '../../../test/support/rendered.js'

/** What is inside `<code>`, without the element of each line. */
const linesIn = (html) => /<code>(.*)<\/code>/s.exec(html)[1].replace(/^<span class="line">|<\/span>$/gm, '')
const shown = async (text, options) => linesIn(await htmlOf(text, options))

describe('marked words', () => {
  // biome-ignore format: one case a line
  test.for([
    ['mark=a.b', 'a.b axb a.b', '<mark>a.b</mark> axb <mark>a.b</mark>'],
    [String.raw`mark="x < y, a\, b"`, '😀 & x < y(a, b)', '😀 &amp; <mark>x &lt; y</mark>(<mark>a, b</mark>)'],
    [String.raw`mark="/\d{1,2}/, /key=(\w+)/i"`, '123 KEY=v', '<mark>123</mark> KEY=<mark>v</mark>'],
    ['mark=/api/users', 'GET /api/users', 'GET <mark>/api/users</mark>'],
    ['mark=abc, ins=b, del=amp', 'abc &amp', '<mark>a</mark><ins>b</ins><mark>c</mark> &amp;<del>amp</del>'],
  ])('%s', async ([args, code, html]) => {
    expect(await shown(block(`@source, ${args}`, code))).toBe(html)
  })

  test('may start and end inside tokens', async () => {
    const highlighter = () => '<b>ab</b> <i><u>cd</u></i>'
    expect(await shown(block('@source, x, mark=b c', 'ab cd'), { highlighter })).toBe(
      '<b>a</b><mark><b>b</b> <i><u>c</u></i></mark><i><u>d</u></i>',
    )
  })

  test('tell of a word that is not there, and of a pattern that cannot be used', async () => {
    expect((await rendered(block('@source, mark=b', 'a'))).warnings).toEqual(['1:1 unused-argument'])
    expect(await errorOf(block('@source, mark=/(/', 'a'))).toMatch(/^1:1 bad-arguments: Invalid regular expression/)
    expect(await errorOf(block('@source, mark=/a/', 'a'), { safe: true })).toBe(
      '1:1 bad-arguments: Only plain words can be marked while the option "safe" is on.',
    )
  })
})

test('a frame and wrapping are classes', async () => {
  expect(await htmlOf(block('@source, frame=terminal, wrap=true', 'a'))).toBe(
    codeHtml('text', ['a'], 'code terminal wrap'),
  )
  expect(await rendered(block('@source, frame=window', 'a'))).toEqual({
    output: codeHtml('text', ['a']),
    warnings: ['1:1 unused-argument'],
  })
})

test('ranges that touch collapse as one, and one that is not there gives a warning', async () => {
  const { output, warnings } = await rendered(block('@source, collapse="2, 3-9, 7"', 'a', 'b', 'c'))
  expect([/<code>(.*)<\/code>/s.exec(output)[1], warnings]).toEqual([
    '<span class="line">a</span>\n<span class="collapsed"><label data-label="2 collapsed lines">' +
      '<input type="checkbox" aria-label="2 collapsed lines"></label>' +
      '<span class="lines"><span class="line">b</span>\n<span class="line">c</span></span></span>',
    ['1:1 unused-argument'],
  ])
})

describe('ANSI', () => {
  // biome-ignore format: one case a line
  test.for([
    ['\x1b[1;31ma<\x1b[22mb\x1b[mc', '<span class="ansi-bold ansi-red">a&lt;</span><span class="ansi-red">b</span>c'],
    ['\\e[92ma\nb\\033[39mc', '<span class="ansi-green">a</span>\n<span class="ansi-green">b</span>c'],
    ['\x1b[38;5;21;48;2;255;200;0ma', '<span class="ansi-blue ansi-on-yellow">a</span>'],
    ['\x1b[2K\x1b[?25l\x1b]8;;https://a.test\x07a\x1b]8;;\x07', 'a'],
  ])('%j', async ([code, html]) => {
    expect(await shown(block('@source, ansi', code))).toBe(html)
  })

  test('other targets get the text, and the data what was written', async () => {
    const text = block('@source, ansi', '\x1b[31ma')
    expect(await htmlOf(text, { target: 'markdown' })).toBe('```ansi\na\n```\n')
    expect(toData(createMau().parse(text).tree).content[0].content[0].line_content).toBe('\x1b[31ma')
  })
})

describe('variables=true', () => {
  const variables = { version: '1.2', two: 'a\nb' }

  test('replaces variables, and leaves other braces', async () => {
    const code = '{version} {{version}} {x} { version } {two}'
    expect(await shown(block('@source, variables=true', code), { variables })).toBe(
      '1.2 {version} {x} { version } a\nb',
    )
    expect(await shown(block('@source', code), { variables })).toBe(code)
  })

  test('works on code from a file, and warns of a misspelt name', async () => {
    const root = folderWith({ 'a.txt': '{version} {verison}' })
    const { output, warnings } = await rendered('<< source:a.txt, variables=true', { root, variables })
    expect([linesIn(output), warnings]).toEqual(['1.2 {verison}', ['1:1 undefined-variable']])
  })
})

describe('the option "grammars"', () => {
  const grammar = (word, name = 'Recipe') => ({
    name,
    aliases: ['dish'],
    scopeName: 'source.recipe',
    patterns: [
      { match: word, name: 'keyword.control' },
      { begin: '<', end: '>', patterns: [{ include: 'source.json' }] },
    ],
  })

  test.for([
    ['recipe', grammar('stir'), '<span class="k">stir</span> boil &lt;<span class="m">1</span>&gt;'],
    ['dish', grammar('boil'), 'stir <span class="k">boil</span> &lt;<span class="m">1</span>&gt;'],
    ['js', grammar('boil', 'js'), 'stir <span class="k">boil</span> &lt;<span class="m">1</span>&gt;'],
  ])('highlights %s', async ([language, own, html]) => {
    const options = { highlighter: 'pygments', grammars: [own] }
    expect(await shown(block(`@source, ${language}`, 'stir boil <1>'), options)).toBe(html)
  })

  test('works as the manual says', async () => {
    const { default: config } = await import(`data:text/javascript,${encodeURIComponent(exampleIn('code', 'grammar'))}`)
    expect(await shown(block('@source, recipe', 'pour it'), { ...config, highlighter: 'shiki' })).toBe(
      '<span class="k">pour</span> it',
    )
  })

  test('is checked', () => {
    expect(() => createMau({ grammars: [{ name: 'a' }] })).toThrow('The option "grammars.0.scopeName" must be a string')
  })
})
