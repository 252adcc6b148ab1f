import { createMau } from '@mau-js/core'
import { describe, expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'

function warningsOf(text, options) {
  try {
    return createMau(options).parse(text).warnings
  } catch (error) {
    return error.warnings
  }
}
const lintOf = (...given) => warningsOf(...given).filter(({ code }) => ['markdown-syntax', 'lost-text'].includes(code))

function applied(text, { edits }) {
  const offset = (line, column) => text.split('\n', line - 1).join('\n').length + Number(line > 1) + column - 1
  return edits.reduceRight(
    (result, edit) =>
      result.slice(0, offset(edit.line, edit.column)) + edit.text + result.slice(offset(edit.endLine, edit.endColumn)),
    text,
  )
}

/** The text has one warning, whose fix gives text that has no such warning. */
function expectFix(code, text, fixed, certain, options) {
  const found = lintOf(text, options)
  expect(found.map((warning) => [warning.code, applied(text, warning.fix), warning.fix.certain])).toEqual([
    [code, fixed, certain],
  ])
  expect(lintOf(fixed, options)).toEqual([])
  if (certain) expect(createMau(options).parse(fixed).warnings).toEqual([])
}

describe('Markdown', () => {
  test.each([
    ['a **bold** word', 'a *bold* word'],
    ['**Note:** this', '*Note:* this'],
    ['这是**重点**内容', '这是*重点*内容'],
    ['__two words__', '*two words*'],
    ['***both***', '*_both_*'],
    ['**`code`**', '*`code`*'],
    ['= A **b**', '= A *b*'],
    ['[link](/a, **b**)', '[link](/a, *b*)'],
    ['~~gone, for good~~', '[del](gone, for good)'],
    ['[two words](https://e.com/a_b_c)', '[link](https://e.com/a_b_c, two words)'],
    ['[a, b](/x_(y) "The title")', '[link]("/x_(y)", "a, b", title=The title)'],
    ['[`code`](./a.md)', '[link](./a.md, `code`)'],
    ['![alt](cat.png)', '[image](cat.png, alt)'],
    ['![](cat.png)', '[image](cat.png)'],
    ['![image](cat.png)', '[image](cat.png, image)'],
    ['<https://e.com>', '[link](https://e.com)'],
    ['Use `` a`b `` here', 'Use `a\\`b` here'],
    ['# Title\n\nText.', '= Title\n\nText.'],
    ['Text.\n\n## Part ##\nMore.', 'Text.\n\n== Part\nMore.'],
    ['## Part {#own}', '[id=own]\n== Part'],
    ['Title\n=====\n\nText.', '= Title\n\nText.'],
    ['Part\n----\n\nText.', '== Part\n\nText.'],
    ['- a\n- b\n  - c\n    1. d', '* a\n* b\n** c\n### d'],
    ['Needs:\n+ a\n\n+ b', 'Needs:\n* a\n* b'],
    ['3. a\n   more\n4. b', '[start=3]\n# a\n   more\n# b'],
    ['* a\n  * b\n* c', '* a\n** b\n* c'],
    ['* a\n  - b\n  - c', '* a\n** b\n** c'],
    ['- [ ] a\n- [x] b', '[@tasks]\n* [ ] a\n* [x] b'],
    ['* [ ] a\n* [x] b', '[@tasks]\n* [ ] a\n* [x] b'],
    ['> One\n>\n> Two', '[*quote]\n----\nOne\n\nTwo\n----'],
    ['> [!TIP]\n> Rest.', '[@tip]\n----\nRest.\n----'],
    ['::: warning Mind\nIt bites.\n:::', '. Mind\n[@warning]\n----\nIt bites.\n----'],
    [':::note[Well]\nSo.\n:::', '. Well\n[@note]\n----\nSo.\n----'],
    ['a | b\n--|--\n1 | 2', '[@table]\n----\na | b\n--|--\n1 | 2\n----'],
    ['```js\n// a **b**\n\n# c\n```', '[@source, js]\n----\n// a **b**\n\n# c\n----'],
    ['~~~\nx\n~~~', '[@source]\n----\nx\n----'],
    ['```js title="a.js"\nx\n```', '. a.js\n[@source, js]\n----\nx\n----'],
    ['----\n```\nx\n```\n----', '----\n[@source]\n====\nx\n====\n----'],
    ['$$\na^2 + b^2\n$$', '[@math]\n----\na^2 + b^2\n----'],
    ['a\n\n***\n\nb', 'a\n\n---\n\nb'],
    ['a\n\n* * *\n\nb', 'a\n\n---\n\nb'],
    ['<!-- one\ntwo -->', '// one\n// two'],
    ['[[toc]]', '<< toc'],
  ])('%j is certainly %j', (text, fixed) => expectFix('markdown-syntax', text, fixed, true))

  test.each([
    ['__bold__', '*bold*'],
    ['Part\n---\n\nText.', '== Part\n\nText.'],
    ['Said.[^1]', 'Said.[footnote](1)'],
    ['[^1]: A note.', '[footnote=1]\n----\nA note.\n----'],
    ['Press <kbd>Esc</kbd>', 'Press [kbd](Esc)'],
    ['a<br>b', 'a[br]()b'],
    ['See <a href="/x">it</a>', 'See [link](/x, it)'],
    ['a <span class="x">b</span>', 'a [raw]("<span class=\\"x\\">b</span>")'],
    ['<div>\n**x**\n</div>', '[engine=raw]\n----\n<div>\n**x**\n</div>\n----'],
    ['<details>\n<summary>More</summary>\nText.\n</details>', '. More\n[@details]\n----\nText.\n----'],
    ['a&nbsp;b', 'a[unicode](A0)b'],
    ['one  \ntwo', 'one[br]()\ntwo'],
    ['one\\\ntwo', 'one[br]()\ntwo'],
    ['Run:\n\n    npm test', 'Run:\n\n[@source]\n----\nnpm test\n----'],
    ['So $\\alpha_1$ is', 'So [math](\\alpha_1) is'],
    ['Done :tada:', 'Done 🎉'],
    [':warning: Hot', '⚠️ Hot'],
  ])('%j is probably %j', (text, fixed) => {
    const [{ code, fix }, ...others] = lintOf(text)
    expect([code, applied(text, fix), fix.certain, others]).toEqual(['markdown-syntax', fixed, false, []])
  })

  test('a hint spells the very text, at its place', () => {
    expect(lintOf('Intro.\nA **big** one.\n\n- a\n- b').map(String)).toEqual([
      `<input>:2:3  **…** is Markdown for bold text. Mau reads two markers in a row as an empty style.
  2 | A **big** one.
    |   ^^^^^^^
  In Mau, write *big*`,
      `<input>:4:1  "-" starts a list item in Markdown. Mau runs these lines together as prose.
  4 | - a
    | ^^^
  In Mau, write:
    * a
    * b`,
    ])
  })

  test('a reference link gets the URL of its definition', () => {
    expect(lintOf('See [the docs][d].\n\n[d]: https://e.com').map(({ hint }) => hint)).toEqual([
      'In Mau, write [link](https://e.com, the docs)',
      'Write [link](https://e.com, TEXT) where the link stands, or keep the URL in a variable.',
    ])
  })

  test('a link of one word may be a macro, and an image is reported once', async () => {
    const { warnings } = await createMau().process('![cat](cat.png) [docs](https://e.com)')
    expect(warnings.map(({ code, fix }) => [code, fix.edits[0].text])).toEqual([
      ['markdown-syntax', '[image](cat.png, cat)'],
      ['unrendered-macro', '[link](https://e.com, docs)'],
    ])
  })

  test.each([
    ['[text](url)', '[link](url, text)'],
    ['[x](docs/intro)', '[link](docs/intro, x)'],
  ])('%s may be a link too', async (text, link) => {
    const [{ hint, fix }] = (await createMau().process(text)).warnings
    expect([hint, applied(text, fix), fix.certain]).toEqual([
      expect.stringContaining(`a link, write ${link}`),
      link,
      false,
    ])
  })

  test('errors do not hide it, not even too many', () => {
    expect(lintOf('{a} **b** [docs](https://e.com)').map(({ column }) => column)).toEqual([5, 11])
    const many = Array.from({ length: 200 }, (_, number) => `{v${number}}`).join('\n\n')
    expect(lintOf(`**b**\n\n${many}`).map(({ line }) => line)).toEqual([1])
  })

  test('it is found in an included file', () => {
    const root = folderWith({ 'part.mau': '\n**b**' })
    const [{ file, line, includedFrom }] = lintOf('<< mau:part.mau', { root })
    expect([file.endsWith('part.mau'), line, includedFrom.length]).toEqual([true, 2, 1])
  })

  test('a file of Markdown has one warning, unless it has Mau too', async () => {
    const markdown = '## Part\n\nA **b** [c](https://e.com) my_a_b.\n\n- d\n- e\n\n'.repeat(4)
    const { warnings } = await createMau().process(markdown, { file: 'post.mau' })
    expect(warnings.map(({ hint }) => hint)).toEqual(['Save it as post.md, and convert it with "mau import post.md".'])
    expect(lintOf(`= Title\n\n[@note]\n----\nA\n----\n\n${markdown}`)).toHaveLength(16)
  })

  test.each([
    [3, '```js\nx\n```\nText.', '[source, js]\n----\nx\n----\n\nText.'],
    [4, 'Run:\n```js\nx\n```', 'Run:\n\n[*source, js]\n----\nx\n----'],
    [3, '> Words', '[quote]\n----\nWords\n----'],
    [3, '::: tip\nSo.\n:::', '[admonition, tip, tip, Tip]\n----\nSo.\n----'],
    [4, '::: tip\nSo.\n:::', '. Tip\n[*admonition, tip, tip]\n----\nSo.\n----'],
    [4, 'a | b\n--|--', '[engine=table]\n----\na | b\n--|--\n----'],
    [4, 'Needs:\n- a\n- b', 'Needs:\n\n* a\n* b'],
    [4, 'a **two\nlines** b', 'a *two\nlines* b'],
    [3, '[[toc]]', '::toc:'],
  ])('in Mau %i, %j is %j', (dialect, text, fixed) => expectFix('markdown-syntax', text, fixed, true, { dialect }))
})

describe('lost text', () => {
  test.each([
    ['my_var and other_var', 'my\\_var and other\\_var', true],
    ['un_believ_able', 'un\\_believ\\_able', false],
    ['`max_line_length`: max_line_length', '`max_line_length`: max\\_line\\_length', true],
    ['== The A_B_C option', '== The A\\_B\\_C option', false],
    ['A_B_C_D_E', 'A\\_B\\_C\\_D\\_E', true],
    ['my_var is _good_', 'my\\_var is _good_', true],
    ['See https://example.com/a_b_c.', 'See [link](https://example.com/a_b_c).', true],
    ['2*3*4', '2\\*3\\*4', true],
    ['x^2 + y^2', 'x\\^2 + y\\^2', true],
    ['a * b * c', 'a \\* b \\* c', false],
    ['*.js and *.ts', '\\*.js and \\*.ts', false],
    ['~5 to ~10', '\\~5 to \\~10', false],
    ['~/a or ~/b', '\\~/a or \\~/b', false],
    ['pass **kwargs on', 'pass \\*\\*kwargs on', false],
    ['see __init__.py', 'see `__init__.py`', false],
    ['[TODO]\nWrite this.', '\\[TODO]\nWrite this.', false],
    ['[link](/a, “b, c”)', '[link](/a, "b, c")', true],
    ['[*aside, title=“A”]\n----\n----', '[*aside, title="A"]\n----\n----', true],
    ['[link](https://example.com/@51.5,-0.12)', '[link]("https://example.com/@51.5,-0.12")', false],
    ['[link](https://e.org/Paris,_Texas, Paris)', '[link]("https://e.org/Paris,_Texas", Paris)', false],
    ['[@source]\n----\nx = 1 :1: \n----', '[@source]\n----\nx = 1 :1:\n----', false],
    ['*\u00a0a', '* a', true],
    ['[@source, js]\n---\na_b_c\n---', '[@source, js]\n----\na_b_c\n----', true],
  ])('%j is meant as %j', (text, fixed, certain) => expectFix('lost-text', text, fixed, certain))

  test('arguments are lost only if no template could use them', async () => {
    const codesWith = async (custom) => {
      const { warnings } = await createMau({ templates: { custom } }).process('[TODO]\nText.')
      return warnings.map(({ code }) => code)
    }
    expect(await codesWith({ 'paragraph.html': '{{ args[0] }}' })).toEqual([])
    expect(await codesWith({ 'header.html': '' })).toEqual(['lost-text'])
  })

  test('a header of Mau 3 keeps its underscores, and so has no warning', () => {
    expect([3, 5].map((dialect) => lintOf('= The __init__ of a_b_c', { dialect }).length)).toEqual([0, 2])
  })
})

test.each([
  [':größe:3\n\nIt is {größe}.', ['1:1', '3:7']],
  [':+名前:\n\n= {名前}', ['1:1', '3:3']],
  ['{{größe}} \\{größe} `{größe}` {α} {ä, ö}\n\\:größe:3', []],
])('a name that is not ASCII, in %j', (text, places) => {
  const found = warningsOf(text).map(({ code, line, column }) => `${code} ${line}:${column}`)
  expect(found.sort()).toEqual(places.map((place) => `variable-name ${place}`))
})

test.each([
  'H~2~O, C~6~H~12~O~6~, mc^2^, 10^-3^ and the 1^st^',
  'un*believ*able, *bold*s, _counter_intuitive, (_aside_) and *_both_*',
  '这是*重点*内容，这是_强调_内容',
  '*Note: *this',
  '* a\n** b\n*** c\n* d',
  '  * a\n  * b\n    ** c',
  '# One\n## Nested\n# Two',
  '# Open the door.\n\nThen rest.',
  '# One\n\n# Two',
  '# Install\n\nText.\n\n[start=auto]\n# Run',
  '[@steps]\n====\n# Install\n\nText.\n\n# Run\n====',
  '[@tasks]\n* [ ] a\n* [x] b',
  'He left\n- or so they said - at noon.',
  '- Anonymous',
  '- “Well?”\n\n- “No.”',
  '1986. A good year.\n\n1. FC Köln won.',
  'It holds if x\n> 5 or so.\n\n>>> 1 + 1',
  'A sentence.\n---\nAnother.',
  'Intro\n----\nInside\n----',
  '`**a** [b c](/d) <br> a_b_c` and $**a**$ and \\*\\*b\\*\\*',
  '[@source, md]\n----\n# A\n**b**\n```\n----\n\n[engine=raw]\n----\n<b>a_b_c</b>\n----',
  '[link](https://e.com/a_b_c) [link](/a,text) [link](/a,"b") [link](/a, “Title”) [raw](<br>) [math](a_1 + b_2)',
  'a[0][1], [1][2], [sic], f[i + 1](x) and [^a-z]',
  'A <div> holds a Vec<T>, if a < b & c > d. R&D; at 10:30: see :foo: too.',
  'Ada Lovelace <ada@example.com>',
  'It costs $5 or $10, in C:\\Users\\\nand so on.',
  '[*aside]\nText.\n\n[#tag]\nText.\n\n[one, two]\nText.',
  '@if a==b\n**dropped**',
  '// **a**\n////\n- a\n- b\n////',
])('%j is quiet', (text) => {
  expect(lintOf(text, { variables: { a: 'a' } })).toEqual([])
})
