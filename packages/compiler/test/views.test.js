import { expect, test } from 'vitest'
import { compiled } from './compiled.js'

const summaryOf = (text, options) => compiled({ 'a.mau': text, 'b.mau': '', 'c.svg': '' }, { view: 'summary', options })

test('?summary has the outline, the excerpt and the length, and no body', async () => {
  const code = '[@source]\n----\nnot counted\n----'
  const summary = await summaryOf(`= Two words\n\nThe *first* one.\n\n${code}\n\n${'word - '.repeat(396)}`)
  expect(summary.default).toEqual({
    title: 'Two words',
    metadata: {},
    toc: [{ id: expect.any(String), level: 1, text: 'Two words', html: 'Two words', children: [] }],
    excerpt: '<p>The <strong>first</strong> one.</p>',
    words: 401,
    minutes: 3,
  })
})

test.for([
  ['the summary', '---\nsummary: a < b\ndescription: no\n---\nBody', '<p>a &lt; b</p>'],
  ['the description', ':description:This *one*\n\nBody', '<p>This *one*</p>'],
  ['a paragraph with text, outside boxes', '[image](c.svg)\n\n[@note]\n----\nNo\n----\n\nYes', '<p>Yes</p>'],
  ['a paragraph in a box, if that is all', '----\nInside\n----', '<p>Inside</p>'],
  [
    'all between the title and << more, without ids or a ToC',
    ':description:No\n\n= T\n\nOne\n\n. Contents\n<< toc\n\n== Part\n\n[link](b.mau, Two)\n<< more\nNo\n\n<< more',
    '<p>One</p>\n\n<h2>Part</h2>\n<p><a href="./b.html">Two</a></p>',
  ],
  [
    'cut inside a block',
    'One\n\n----\nTwo\n\n<< more\n\nNo\n----\n\nNo',
    '<p>One</p>\n<div><div class="content"><p>Two</p></div></div>',
  ],
  ['the summary, even with << more', ':summary:Yes\n\nNo\n\n<< more', '<p>Yes</p>'],
  ['empty, if << more comes first', '<< more\n\nNo', ''],
  ['nothing', '= Only a header', ''],
  [
    'without the links that lead within the post',
    'A[footnote](n) [header](h) [link](#h, c) [link](b.mau, d)\n\n[name=h]\n= B\n\n[footnote=n]\n----\nNote\n----',
    '<p>A B c <a href="./b.html">d</a></p>',
  ],
])('the excerpt is %s', async ([, text, expected]) => {
  const { excerpt, codes } = await summaryOf(text)
  expect([excerpt, codes]).toEqual([expected, []])
})

test('a formatted summary is the excerpt as it is rendered', async () => {
  const { excerpt } = await summaryOf(':summary:*See* [image](c.svg)', { metadata: { formatted: ['summary'] } })
  expect(excerpt).toBe('<p><strong>See</strong> <span class="image"><img src="/assets/c.svg" alt=""></span></p>')
})

test('words are counted in scripts that have no spaces', async () => {
  expect((await summaryOf('今日は良い天気です。'.repeat(100))).words).toBeGreaterThan(300)
})

test('?text has a section for each header', async () => {
  const text = `:title:Guide

Before *all*.

<< toc

= One

A line
and \`another\`.

* An item

[@source, js]
----
run()
----

== Two

[engine=raw]
----
<p>Raw &amp; <b>se</b>en</p><script>unseen()</script><p>too</p>
----

== Empty`
  const { default: sections } = await compiled({ 'a.mau': text }, { view: 'text', options: { headerId: 'slug' } })
  expect(sections).toEqual([
    { id: '', title: 'Guide', text: 'Before all.' },
    { id: 'one', title: 'One', text: 'A line and another.\nAn item\nrun()' },
    { id: 'two', title: 'Two', text: 'Raw & seen too' },
    { id: 'empty', title: 'Empty', text: '' },
  ])
})

test('?markdown has the URLs of the site', async () => {
  const files = { 'a.mau': '= A\n\n[link](b.mau, B) [image](c.svg, C)', 'b.mau': '', 'c.svg': '' }
  const { default: markdown } = await compiled(files, {
    view: 'markdown',
    options: { links: {} },
    host: { base: '/site/' },
  })
  expect(markdown).toBe('# A\n\n[B](/site/b) ![C](/assets/c.svg)\n')
})

const TABS = `= Install

Pick one.[footnote](n)

[group=g, position=Linux]
----
== With apt

Run apt.
----

[group=g, position=Windows]
----
Run [raw]("<b>win</b>get").
----

<< blockgroup:g, tabs=true

After the tabs.

= More

[@details, title="The small print"]
----
See [link](b.mau).
----

[@note]
----
Ours.
----

[engine=shout]
----
made
----

[footnote=n]
----
Any will do.
----`

test('?text has every word that a reader sees, in the section where it is seen or mentioned', async () => {
  const options = { headerId: 'slug', engines: { shout: () => '<p>MADE</p>' } }
  const { default: sections } = await compiled({ 'a.mau': TABS, 'b.mau': '= Terms' }, { view: 'text', options })
  expect(sections).toEqual([
    { id: 'install', title: 'Install', text: 'Pick one.\nLinux\nWindows\nRun winget.\nAfter the tabs.\nAny will do.' },
    { id: 'with-apt', title: 'With apt', text: 'Run apt.' },
    { id: 'more', title: 'More', text: 'The small print\nSee Terms.\nOurs.\nMADE' },
  ])
})

test('?markdown heads each tab with its title or name', async () => {
  const tab = (name) => `[@source, sh, group=g, position=${name}]\n----\nls\n----\n\n`
  const text = `${tab('npm')}. With Yarn\n${tab('yarn')}<< blockgroup:g`
  const { default: markdown } = await compiled({ 'a.mau': text }, { view: 'markdown' })
  expect(markdown).toBe('**npm**\n\n```sh\nls\n```\n\n**With Yarn**\n\n```sh\nls\n```\n')
})
