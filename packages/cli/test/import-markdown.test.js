import { markdownToMau } from '@mau-js/cli/internal/markdown'
import { createMau } from '@mau-js/core'
import { describe, expect, test } from 'vitest'

const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\``
const source = (head, code) => `[@source, ${head}]\n----\n${code}\n----`

/** Each row is a name, Markdown, its Mau, and the lines that get a warning. */
function converts(options, rows) {
  test.for(rows)('%s', ([, markdown, mau, lines = []]) => {
    const { text, warnings } = markdownToMau(markdown, options)
    expect([text, warnings.map(({ code, line }) => `${code} ${line}`)]).toEqual([
      `${mau}\n`,
      lines.map((line) => `not-imported ${line}`),
    ])
  })
}

describe('GitHub', () => {
  converts({}, [
    ['styles', '*a* **b** ~~c~~ `d`  \ne', '_a_ *b* [del](c) `d`[br]()\ne'],
    ['escapes only where Mau needs them', 'a_b, 5% and $5, {name}\n\na_b_c', 'a_b, 5% and $5, \\{name}\n\na\\_b_c'],
    ['code that ends in a backslash', '(`\\`)', '([code](\\ ))'],
    ['a wrapped link moves to the next line', 'See [the\nguide](a.md#b) now', 'See\n[link](a.mau#b, the guide) now'],
    [
      'references and comments',
      '[a, b][r]\n\n[r]: /u "T"\n\n[//]: # (Why)\n\n<!-- c -->',
      '[link](/u, "a, b", title=T)\n\n// Why\n\n// c',
    ],
    ['wrapped and nested items', '3. a\n   b\n   - c', '[start=3]\n# a\n  b\n** c'],
    ['text after a nested list', '- a\n  - b\n\n  c', '[@list]\n----\n* a\n\n[@list]\n* b\n\nc\n----'],
    ['tasks', '- [x] a\n- [ ] b', '[@tasks]\n* [x] a\n* [ ] b'],
    ['a table', '| a | b |\n|---|--:|\n| `x\\|y` | 1 |', '[@table, align=lr]\n----\na     | b\n`x|y` | 1\n----'],
    ['a cell too many', 'a|b\n-|-\n1|2|3', '// |3\n\n[@table]\n----\na | b\n1 | 2\n----', [3]],
    [
      'footnotes keep their numbers',
      'a[^y][^x]\n\n[^x]: X\n[^y]: Y',
      'a[footnote](y)[footnote](x)\n\n[footnote=y]\n----\nY\n----\n\n[footnote=x]\n----\nX\n----',
    ],
    ['a footnote that is not used', 'a\n\n[^x]: X', 'a\n\n// [^x]: X', [3]],
    ['an alert and a quote', '> [!CAUTION]\n> Hot\n\n> Said', '[@caution]\nHot\n\n[*quote]\n----\nSaid\n----'],
    [
      'maths',
      '$a_1$ for $5 or $HOME/$USER\n\n$$\nb\n$$\n\n$$c$$',
      '[math](a_1) for $5 or $HOME/$USER\n\n[@math]\n----\nb\n----\n\n[@math]\n----\nc\n----',
    ],
    [
      'a formula that starts on the line of its signs',
      '$$ a\nb\n$$\n\nThe $n$th\n\n$$\nc\n$$',
      '[@math]\n----\na\nb\n----\n\nThe [math](n)th\n\n[@math]\n----\nc\n----',
    ],
    ['code that looks like a marker', fence('yaml', 'a:b:'), source('yaml, marker_delimiter=""', 'a:b:')],
    ['a language with no grammar', fence('nolang', 'a'), source('nolang, highlighter=none', 'a')],
    [
      'HTML that has an equal',
      '<kbd>K</kbd> <sup>2</sup> <img src="a.png" width="9">',
      '[kbd](K) ^2^ [image](a.png, width=9)',
    ],
    [
      'HTML that has none',
      '<u>*a*</u>\n\n<p align="center"><a href="b.md">b</a></p>',
      '[raw](<u>)_a_[raw](</u>)\n\n[engine=raw]\n----\n<p align="center"><a href="b.mau">b</a></p>\n----',
    ],
    [
      'details',
      '<details open>\n<summary>More <b>here</b></summary>\n\n- a\n\n</details>',
      '. More *here*\n[@details, open=true]\n----\n* a\n----',
    ],
    [
      'front matter stays as it is',
      '---\n# Why\nmy key: [1,  2]\n---\n# A',
      '---\n# Why\n"my key": [1,  2]\n---\n\n= A',
    ],
    ['JSX in a file that is not called MDX', '<Chart of={[1, 2]} />', '<< chart:of="[1,2]"', [1]],
    ['TOML', '+++\na = 1\n+++\nb', '// +++\n// a = 1\n// +++\n\nb', [1]],
    ['one tilde', 'Hi ~there~', 'Hi [del](there)'],
    ['words between dollar signs', 'Set $a and b$ now.', 'Set \\$a and b$ now.'],
    ['a directive', 'a\n:abbr[x]{title="y"} `:b[c]` at 10:30', 'a\n:abbr[x]{title="y"} `:b[c]` at 10:30', [2]],
    ['the end of the excerpt', 'a\n<!--more-->\nb\n\n<!-- truncate -->', 'a\n\n<< more\n\nb\n\n<< more'],
    [
      'an image that must be the child of its picture',
      'a <picture><source srcset="b"><img src="c"></picture>\n\n<picture>\n\n![d](e)\n\n</picture>',
      'a [raw](<picture><source srcset="b"><img src="c"></picture>)\n\n[engine=raw]\n----\n<picture>\n<img src="e" alt="d">\n</picture>\n----',
    ],
    ['a byte-order mark and CRLF', '\ufeff# A\r\n\r\nb\r\nc\r\n', '= A\n\nb\nc'],
  ])
})

describe('VitePress', () => {
  converts({ flavour: 'vitepress' }, [
    [
      'ids',
      '## 1. a.b\n## a.b\n## a b\n## c {#d}',
      '[id=_1-a-b]\n== 1. a.b\n\n[id=a-b]\n== a.b\n\n[id=a-b-1]\n== a b\n\n[id=d]\n== c',
    ],
    [
      'containers',
      ':::: info\nAt 10:30\n::: details `a`\n- b\n  :::\n::::',
      '[@note, title=Info]\n++++\nAt 10:30\n\n. `a`\n[@details]\n----\n* b\n----\n++++',
    ],
    [
      'a code group',
      `::: code-group\n${fence('sh [npm]', 'a')}\n${fence('js', 'b')}\n:::`,
      `${source('sh, group=tabs-1, position=npm', 'a')}\n\n${source('js, group=tabs-1, position=js', 'b')}\n\n<< blockgroup:tabs-1`,
    ],
    [
      'marked lines',
      fence('js{1}:line-numbers=3', 'a\nb // [!code ++]\n// [!code focus]\nc // why [!code --]'),
      source('js, line_numbers=3', 'a:@:\nb:@+:\nc // why:@-:'),
    ],
    [
      'twoslash',
      fence('ts twoslash', 'a\n// ---cut---\nb'),
      source('ts, #twoslash, collapse=1-2', 'a\n// ---cut---\nb'),
    ],
    [
      'includes',
      '<<< ./a.txt#part{js} [A]\n\n<!--@include: ./b.md-->\n\n[[toc]]',
      '. A\n<< source:./a.txt, js, region=part\n\n<< mau:./b.mau\n\n<< toc',
    ],
    ['the highlighted lines of a snippet', '<<< ./a.js{4,1,3}', '<< source:./a.js, highlight="1, 3-4"'],
    ['a loose list', '- a\n\n- b\n  - c', '[loose=true]\n* a\n* b\n** c'],
    [
      'a link with attributes',
      '[*a*](/b.html){target="_self" .c .d} [e](./f.zip){download}',
      '[raw](<a href="/b.html" target="_self" class="c d">)_a_[raw](</a>) [raw](<a href="./f.zip" download="">)e[raw](</a>)',
    ],
    ['but not to a page', '[a](./b.md){.c}', '// {.c}\n\n[link](./b.mau, a)', [1]],
    ['a region of a page', '<!--@include: ./b.md#c-->', '<< mau:./b.mau, region=c'],
    ['emphasis that ends in Chinese punctuation', '**注意：**水要**烧开**。', '*注意：*水要*烧开*。'],
    ['one tilde', 'Hi ~there~', 'Hi \\~there~'],
    [
      'a component inside HTML, under its dashed name',
      '<script setup>\nimport MyPart from \'./a.vue\'\n</script>\n\n<div><my-part :of="[1]" /></div>',
      '[engine=raw]\n----\n<div>\n----\n\n<< my-part:of=[1]\n\n[engine=raw]\n----\n</div>\n----',
      [5],
    ],
    [
      'a named slot',
      '<Box>\n<template #b>\n\nc\n\n</template>\n</Box>',
      '[*box]\n++++\n[slot=b]\n----\nc\n----\n++++',
      [1],
    ],
    [
      'a badge in a cell of HTML gets no paragraph',
      '<td>a <Badge text="b" /></td>',
      '[engine=raw]\n----\n<td>a\n----\n\n<< badge:text=b\n\n[engine=raw]\n----\n</td>\n----',
      [1],
    ],
    ['a directive of Vue in HTML', '<p v-if="a">b</p>', '[engine=raw]\n----\n<p v-if="a">b</p>\n----', [1]],
    ['a badge and an emoji', 'New <Badge type="tip" text="v2" /> :tada:', 'New [badge](v2, tip) 🎉'],
    [
      'Vue',
      '<script setup>\nlet a\n</script>\n\n<Chart :data="a" :max="3" />',
      '// <script setup>\n// let a\n// </script>\n\n// Chart: :data="a"\n\n<< chart:max=3',
      [1, 5, 5],
    ],
  ])
})

describe('MDX', () => {
  const starlight = "import { Tabs, TabItem } from '@astrojs/starlight/components'\n\n"
  converts({ mdx: true }, [
    [
      'asides',
      ':::tip[*Hi*]{icon="a"}\nb\n:::\n\n<Aside type="caution" title="T">c</Aside>',
      '. _Hi_\n[@tip, icon=a]\nb\n\n. T\n[@caution]\nc',
    ],
    [
      'tabs',
      `${starlight}<Tabs syncKey="k">\n<TabItem label="A">a</TabItem>\n</Tabs>`,
      '[group=tabs-1, position=A]\n----\na\n----\n\n<< blockgroup:tabs-1, tabs=true',
    ],
    [
      'steps',
      `<Steps>\n\n1. a\n\n   ${fence('sh', 'b').replaceAll('\n', '\n   ')}\n\n</Steps>`,
      `[@steps]\n++++\n# a\n\n${source('sh', 'b')}\n++++`,
    ],
    [
      'a file tree',
      '<FileTree>\n\n- src/\n  - **a.js** the entry\n\n</FileTree>',
      '[@tree]\n* src/\n** *a.js* the entry',
    ],
    ['a card', '<LinkCard title="A" href="./a.mdx" description="b" />', '. A\n[@card, ./a.mau]\n----\nb\n----'],
    [
      'the options of a fence',
      fence('js title="a.js" ins={2} "b, c" del=/d+/ wrap', 'b, c\nd'),
      `. a.js\n${source('js, mark="b\\, c", del=/d+/, wrap=true', 'b, c\nd:@+:')}`,
    ],
    ['a marked word that is not there', fence('js "b" /a/', 'a'), `// mark=b\n\n${source('js, mark=/a/', 'a')}`, [1]],
    ['spaces around the sign of an option', fence('js title = "a.js"', 'b'), `. a.js\n${source('js', 'b')}`],
    ['a diff in a language', fence('diff lang="js"', '  a\n+ b'), source('js', 'a\nb:@+:')],
    ['an option that has no equal', fence('js live', 'a'), `// live\n\n${source('js', 'a')}`, [1]],
    ["Docusaurus's comments", fence('js', '// highlight-start\na\n// highlight-end\nb'), source('js', 'a:@:\nb')],
    ["Docusaurus's ids and HTML comments", '## A {#b}\n\n<!-- c -->\n\n{/* d */}', '[id=b]\n== A\n\n// c\n\n// d'],
    [
      'components',
      'A <Star n={2} on>b</Star>\n\n<StarList of={[1]} />\n\n<Box>\n\n*c*\n\n</Box>',
      'A [star](b, n=2, on=true)\n\n<< star-list:of=[1]\n\n[*box]\n----\n_c_\n----',
      [1, 3, 5],
    ],
    ["a site's own Card", "import Card from './Card.jsx'\n\n<Card>a</Card>", '<< card:a', [3]],
    [
      'a block whose name Mau has',
      "import Card from './Card.jsx'\n\n<Card>*a*</Card>",
      '[*my-card]\n----\n_a_\n----',
      [3],
    ],
    [
      'a prop with two types',
      '<A on={false} />\n\n<A on="false" />\n\n<A on />',
      '<< a:on=false\n\n<< a-2:on=false\n\n<< a:on=true',
      [1, 3],
    ],
    [
      'a named slot',
      '<A>\n\n<Fragment slot="b">c</Fragment>\n\n</A>',
      '[*a]\n++++\n[slot=b]\n----\nc\n----\n++++',
      [1],
    ],
    ['an imported image as a prop', "import b from './b.png'\n\n<A of={b} />", '<< a:of=./b.png', [3, 3]],
    [
      'a component in a heading of HTML gets no paragraph',
      '<h2>a <B /></h2>',
      '[engine=raw]\n----\n<h2>\na \n----\n\n<< b\n\n[engine=raw]\n----\n</h2>\n----',
      [1],
    ],
    ['two classes', ':::grid{.a.b}\nc\n:::', '[*grid, classes="a,b"]\n----\nc\n----', [1]],
    ['the end of the excerpt', 'a\n{/* excerpt */} b', 'a\n\n<< more\n\nb'],
    [
      'a link in an element on one line gets no paragraph',
      '<ul>\n<li>[a](b.md)</li>\n</ul>',
      '[engine=raw]\n----\n<ul>\n<li><a href="b.mau">a</a></li>\n</ul>\n----',
    ],
    ['JavaScript', 'export const v = 2\n\nv{v} at{now()}', '// export const v = 2\n\n// {now()}\n\nv2 at', [1, 3]],
    [
      'JSX that is HTML',
      '<div className="a" style={{ marginTop: 4 }} />',
      '[engine=raw]\n----\n<div class="a" style="margin-top: 4px"></div>\n----',
    ],
    [
      'what MDX refuses',
      "import Part from './_a.mdx'\n\n<https://a.org>\n\n<Part />",
      '[link](https://a.org)\n\n<< mau:./_a.mau',
      [3],
    ],
  ])
})

describe('a bare URL', () => {
  const text = 'https://a.org\n\n<https://b.org> www.c.org'
  const linked = '[link](https://a.org)\n\n[link](https://b.org) [link](http://www.c.org, www.c.org)'
  const plain = 'https://a.org\n\n[link](https://b.org) www.c.org'
  converts({}, [
    ['is a link, with one warning, where the tool is not known', text, linked, [1]],
    ['is a link where other syntax is from GitHub', `${text} ~~d~~`, `${linked} [del](d)`],
  ])
  converts({ flavour: 'github' }, [['is a link on GitHub', text, linked]])
  converts({ flavour: 'commonmark' }, [['is text in CommonMark', text, plain]])
  converts({ flavour: 'pelican' }, [['is text in Pelican', text, plain]])
})

describe('what several tools have', () => {
  converts({}, [
    ['a colon in front matter', '---\ntitle: A: b\nc: [d,\n  e]\n---', '---\ntitle: "A: b"\nc: [d,\n  e]\n---'],
    ['a file name after the language', fence('ts src/a.ts', 'a'), `. src/a.ts\n${source('ts', 'a')}`],
    [
      'indented admonitions',
      '!!! tip "A *b*"\n    c\n\n    ???+ example\n\n        d\n\ne',
      '. A _b_\n[@tip]\n++++\nc\n\n. Example\n[@details, open=true]\n----\nd\n----\n++++\n\ne',
    ],
    ['a line break in an inline <pre>', 'a <pre>b\nc</pre>', 'a [raw](<pre>)b\nc[raw](</pre>)', [1]],
    ['Markdown in HTML', '<p markdown="1">*a*</p>', '[engine=raw]\n----\n<p markdown="1">*a*</p>\n----', [1]],
    [
      "Starlight's imports make a text MDX",
      "import { Aside } from '@astrojs/starlight/components'\n\n<Aside>\n    a\n</Aside>",
      '[@note]\na',
    ],
  ])
  converts({ flavour: 'vitepress' }, [
    ['an emoji is no part of an id', '# a :tada: b', '[id=a-b]\n= a 🎉 b'],
    ['the classes of a paragraph', 'a {.b #c}', '[id=c, classes=b]\na'],
    ['a field of the front matter', '---\na: b\n---\n{{ $frontmatter.a }}', '---\na: b\n---\n\nb'],
    ['a tag that closes itself', 'a <sup class="b" /> c', 'a [raw](<sup class="b"></sup>) c'],
    ['a flag among attributes', '![a](b.png){width=9 data-c}', '[raw](<img src="b.png" alt="a" width="9" data-c="">)'],
    ['other attributes of a heading', '# a {#b .c d=1}', '// {#b .c d=1}\n\n[id=b, classes=c]\n= a', [1]],
    ['attributes of a style', '*a*{.b} c', '// {.b}\n\n_a_ c', [1]],
    ['attributes on their own', 'a\n\n{.b}', 'a\n\n// {.b}', [3]],
    [
      'a closer directly after HTML',
      '::: raw\n<p>a</p>\n:::\n::: tip\n\nb\n:::\n\nc',
      '[engine=raw]\n----\n<p>a</p>\n----\n\n[@tip]\nb\n\nc',
    ],
    [
      'a bare URL with no scheme',
      'www.a.com [www.b.com](http://www.b.com)',
      'www.a.com [link](http://www.b.com, www.b.com)',
    ],
    ['braces that Vue leaves alone', '::: v-pre\n{{ a }}\n:::', '\\{{ a }}'],
    ['braces that Vue reads in code', fence('js-vue', '{{ a }}'), source('js', '{{ a }}'), [1]],
    [
      'a style that Vue compiles',
      '<style module>a{}</style>',
      '[engine=raw]\n----\n<style module>a{}</style>\n----',
      [1],
    ],
    ['an include as code', fence('js', '<!--@include: ./a.txt#b-->'), '<< source:./a.txt, js, region=b'],
    [
      'an include among code',
      fence('js', 'a\n<!--@include: ./b.js-->'),
      source('js', 'a\n<!--@include: ./b.js-->'),
      [1],
    ],
    ['an include within a line', 'a<!--@include: ./b.md-->', '// @include: ./b.md\n\na', [1]],
  ])
})

describe('Docusaurus', () => {
  converts({ flavour: 'docusaurus' }, [
    [
      'what only older MDX allows, among components',
      '<Admonition\n  type={"tip"}>\n\n    a<br>b <https://c.org> 1 <2 {d e}\n\n</Admonition>',
      '[@tip]\na[br]()b [link](https://c.org) 1 <2 {d e}',
    ],
    ['JSX only in code', `<hr>\n\n${fence('jsx', '<A b={c} />')}`, `---\n\n${source('jsx', '<A b={c} />')}`],
    ['the name of an emoji is in an id', '# a :tada:', '[id=a-tada]\n= a 🎉'],
    ['a path that is no page', '[a](pathname:///b.pdf)', '[link](/b.pdf, a)'],
  ])
})

describe('Pelican', () => {
  converts({ flavour: 'pelican' }, [
    ['a header that touches its text', 'a\n##b *c*##\nd', 'a\n\n== b _c_\n\nd'],
    ['a bar in the code of a cell', 'a | b\n--|--\n`c|d` | e', '[@table]\n----\na     | b\n`c|d` | e\n----'],
    ['a space in a URL', '[a]({filename}b c.md) `[d](e f)`', '[link](b c.mau, a) `[d](e f)`'],
    ['the classes of a paragraph', 'a\n{: .b }', '[classes=b]\na'],
    [
      'code in an item',
      '- a\n\n        :::python\n        b\n          c',
      `[@list]\n++++\n* a\n\n${source('python', 'b\n  c')}\n++++`,
    ],
    [
      'a tag with an accent',
      '[a]({tag}café) [b]({category}Straße)',
      '[link](/tag/cafe.html, a) [link](/category/strasse.html, b)',
      [1, 1],
    ],
    ['what only a plugin reads', 'a\n: b\n\n*[c]: d\n\n{% e %}', 'a\n: b\n\n*[c]: d\n\n{% e %}', [1, 4, 6]],
  ])
  converts({}, [
    [
      'header lines',
      'Title: A: b\nTags: c, d\nSummary: e\n    f\n\n[TOC]',
      '---\ntitle: "A: b"\ntags: [c, d]\nsummary: e f\n---\n\n<< toc',
    ],
    [
      'ids and links',
      'Title: A\n\n#É b\n\n# E b\n\n[c]({filename}c.markdown)',
      '---\ntitle: A\n---\n\n[id=e-b]\n= É b\n\n[id=e-b_1]\n= E b\n\n[link](c.mau, c)',
    ],
    [
      'code and maths',
      'Title: A\n\n    :::python\n    a\n\n\\begin{align}\nb \\\\ c\n\\end{align}',
      `---\ntitle: A\n---\n\n${source('python', 'a')}\n\n[@math]\n----\n\\begin{align}\nb \\\\ c\n\\end{align}\n----`,
    ],
  ])
})

describe('MkDocs', () => {
  converts({ flavour: 'mkdocs' }, [
    [
      'tabs',
      '=== "One"\n\n    a\n\n=== "Two"\n\n    b',
      '[group=tabs-1, position=One]\n----\na\n----\n\n[group=tabs-1, position=Two]\n----\nb\n----\n\n<< blockgroup:tabs-1, tabs=true',
    ],
    ['keys', 'Press ++ctrl+page-up++ in C++ or C++', 'Press [kbd](Ctrl+Page Up) in C++ or C++'],
    ['snippets', `--8<-- "a.md"\n\n${fence('py', '--8<-- "b.py"')}`, '<< mau:a.mau\n\n<< source:b.py, py'],
    [
      'what has no equal',
      'a\n--8<-- "b.md:c"\n\n==d== :material-tea:',
      'a\n--8<-- "b.md:c"\n\n\\==d== :material-tea:',
      [2, 4, 4],
    ],
  ])
})

// Each id is the one that the tool's own renderer gave: VitePress 1.6, Astro 7, Docusaurus 3 and Python-Markdown 3.
test.for([
  [
    'vitepress',
    {
      'A &amp; B': 'a-amp-b',
      'A & B': 'a-b',
      'C &copy; &#65;': 'c-copy-65',
      'd \\& e': 'd-amp-e',
      '1. Café': '_1-cafe',
    },
  ],
  [
    'starlight',
    { 'a -- b': 'a--b', 'c---d': 'cd', '`e -- f`': 'e----f', '![g](h.png) i': '-i', 'j[^1]': 'j1', 'k !': 'k-' },
  ],
  ['docusaurus', { '![alt text](a.png) b': 'alt-text-b', 'a -- b': 'a----b' }],
  ['pelican', { 中文: '_1', '?': '_2', a: 'a', A: 'a_1', a_1: 'a_2' }],
])('the ids of %s', async ([flavour, ids]) => {
  const markdown = `${Object.keys(ids)
    .map((text) => `## ${text}`)
    .join('\n')}\n\n[^1]: Note`
  const mau = createMau({ headerId: 'slug', onMessage() {} })
  const { output } = await mau.process(markdownToMau(markdown, { flavour }).text)
  expect([...output.matchAll(/<h2 id="(.*?)"/g)].map(([, id]) => id)).toEqual(Object.values(ids))
})

test.for(['&#10;', '&#13;', '&#13;&#10;&#x0D;'])('the line break %s in a value starts no line of Mau', (end) => {
  const value = `a${end}${end}:x:y${end}----${end}:x:y`
  const string = value.replace(/&#x?(\w+);/g, (_, code) => (code === '10' ? '\\n' : '\\r'))
  const texts = [
    [`*${value}* [${value}](<${value}> "${value}") ![${value}](b)\n\n# ${value}\n\n![${value}](b "${value}")`],
    [`[//]: # (${value})\n\n- ${value}\n\n|${value}|\n|-|\n\n<kbd>${value}</kbd> <code>${value}</code>`],
    [`::: tip ${value}\nb\n:::\n\n<Badge text="${value}" type="${value}" />\n\n${fence(`js title="${value}"`, 'b')}`],
    [
      `<Box b={"${string}"} c="${value}">{"${string}"}</Box>\n\n<Aside title={"${string}"} type={"${string}"}>b</Aside>`,
      true,
    ],
  ]
  for (const [markdown, mdx] of texts) {
    const { text, warnings } = markdownToMau(markdown, { mdx })
    expect(text).not.toMatch(/\r|^:x:/m)
    expect(warnings.filter(({ severity }) => severity === 'error')).toEqual([])
  }
})

test.for([
  ['2,000,000 characters in a file', 'a'.repeat(2_000_001), 1],
  ['50,000 lines and signs of markup in a file', `a|b\n-|-\n${'c|d\n'.repeat(250_000)}`, 25_001],
  ['2,000 markers in a paragraph', `a\n\n${'*a '.repeat(3000)}b${' a*'.repeat(3000)}`, 3],
  ['100 levels of nesting', `a\n\n${'*a '.repeat(101)}b${' a*'.repeat(101)}`, 3],
  ['100 levels of nesting', Array.from({ length: 1000 }, (_, level) => `${'  '.repeat(level)}- a`).join('\n'), 201],
  ['100 levels of nesting', `${'> '.repeat(3000)}a`, 1],
  ['100 levels of nesting', `a\n\n${'<b>'.repeat(101)}a${'</b>'.repeat(101)}`, 3],
])('a file is refused past the limit of %s', ([limit, markdown, line]) => {
  const message = expect.stringContaining(`past the limit of ${limit}`)
  expect(() => markdownToMau(markdown)).toThrow(expect.objectContaining({ code: 'limit-exceeded', message, line }))
})

test.for([
  [
    'a backslash before a brace in a URL',
    'One.\n\nTwo [a](<b\\\\{c}>).',
    3,
    'This link is not the same in the new file.',
  ],
  [
    'a bar in the text of an image in a table',
    'One.\n\n| a |\n|-|\n| ![a\\|b](c.png) |',
    1,
    'The new file has an error at its line 6: This row has 2 cells, but the first row has 1.',
  ],
])('the check finds what Mau cannot say: %s', ([, markdown, line, message]) => {
  const { warnings } = markdownToMau(markdown)
  expect(warnings.map((each) => [each.severity, each.code, each.line, each.message])).toEqual([
    ['error', 'import-differs', line, message],
  ])
})
