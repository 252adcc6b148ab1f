import { execFileSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { folderWith, writeFiles } from '../../../test/support/folder.js'
import { filesIn, mau, read } from './run.js'

const HEAVY = { tags: 'heavy' }
const page = (main) => `<!doctype html><title>Site</title><nav>Menu</nav><main>${main}</main>`
const placesIn = (stderr) => stderr.match(/^\S+:\d+:\d+ {2}\w+: .*/gm) ?? []
const sourcesIn = (cwd) => filesIn(cwd).filter((file) => /\.mdx?$/.test(file))

function repositoryWith(files) {
  const cwd = folderWith({ 'package.json': '{ "type": "module" }', ...files })
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', ...args], { cwd })
  git('init', '-q')
  git('add', '.')
  git('commit', '-q', '--no-gpg-sign', '-m', 'Start')
  return cwd
}

describe('with the old build', HEAVY, () => {
  const SITE = {
    'docs/.vitepress/config.js': "export default { markdown: { anchor: { slugify } }, rewrites: { 'en/:a': ':a' } }",
    'docs/en/tea.md':
      '# Tea time\n\n## Why tea? %{#why}%\n\n<Steep />\n\n## Water\n\n## Water\n\nSee [the pots](./ware#Clay).',
    'docs/en/pots.md': '# Pots\n\n## Clay\n\nA pot of clay keeps its heat.\n\n<!--@include: ./_care.md-->',
    'docs/en/_care.md': '## Care\n\nNever use soap.',
    'dist/tea.html': page(`<h1 id="Tea_time">Tea time <a href="#Tea_time">#</a></h1><h2 id="why">Why tea?</h2>
      <h2 id="timer">Timer</h2><h2 id="Water">Water</h2><h2 id="Water2">Water</h2><p>See <a href="./ware.html#Clay">the pots</a>.`),
    'dist/ware.html': page(`<h1 id="pots">Pots</h1><h2 id="Clay">Clay</h2><p>A pot of clay keeps its heat.
      <h2 id="Care">Care</h2><p>Never use soap.`),
  }

  test('ids and URLs are those of the build, whatever the config', () => {
    const cwd = folderWith(SITE)
    const { status, stderr } = mau(cwd, ['import', 'docs', '--built', 'dist'])
    expect([status, placesIn(stderr)]).toEqual([0, []])
    expect(stderr).not.toMatch(/links:|--built/)
    expect(read(cwd, 'docs/en/tea.mau')).toBe(
      '[id=Tea_time]\n= Tea time\n\n[id=why]\n== Why tea?\n\n<< steep\n\n[id=Water]\n== Water\n\n[id=Water2]\n== Water\n\nSee [link](./pots.mau#Clay, the pots).\n',
    )
    expect(read(cwd, 'docs/en/_care.mau')).toBe('[id=Care]\n== Care\n\nNever use soap.\n')
  })

  test('without it, a config with rules of its own is named', () => {
    expect(mau(folderWith(SITE), ['import', 'docs']).stderr).toMatch(/has slugify, rewrites, .* --built FOLDER/)
  })

  test('a page whose words differ keeps its source, and the config has the URL of each page', async () => {
    const cwd = repositoryWith({
      'content/same.md': 'Green tea is not oxidised.',
      'content/more.md': 'Black tea is oxidised.\n\nIt keeps well.',
      'content/less.md': 'White tea is only dried.\n\nIt costs %price%.',
      'content/none.md': 'Coffee',
      'out/2024/green.html': page('<p>Green tea is not oxidised.'),
      'out/more/index.html': page('<p>Black tea is oxidised.<p>Added by a plugin<p>It keeps well.'),
      'out/less.html': page('<p>White tea is only dried.<p>It costs 3.'),
    })
    const { status, stderr } = mau(cwd, ['import', 'content', '--built', 'out', '--move'])
    expect([status, placesIn(stderr), sourcesIn(cwd)]).toEqual([
      1,
      [
        'content/less.md:3:1  error: The built page does not have this text.',
        'content/none.md:1:1  warning: The old build has no page of this file, so its ids and its words are not checked.',
        'content/more.md:1:1  error: The new file lacks words of the built page: "Added by a plugin".',
      ],
      ['content/less.md', 'content/more.md', 'content/none.md'],
    ])
    const { links } = (await import(`${cwd}/mau.config.js`)).default
    expect(['same', 'more'].map((name) => links(`content/${name}.mau`))).toEqual(['/2024/green.html', '/more/'])
  })

  test('a post is told from the lists that repeat it, and its date is no loss', async () => {
    const post = (title, text) =>
      `<title>${title} | Blog</title><main><h1>${title}</h1><p>Published on a Monday<p>${text}`
    const cwd = repositoryWith({
      'posts/a.md': 'Title: Green\n\nIt is steamed.',
      'posts/b.md': 'Title: Black\n\nIt is oxidised.',
      'out/1/index.html': post('Green', 'It is steamed.'),
      'out/2/index.html': post('Black', 'It is oxidised.'),
      'out/tags/tea.html': page('<h2>Green</h2><p>It is steamed.'),
    })
    expect(mau(cwd, ['import', 'posts', '--built', 'out', '--move']).status).toBe(0)
    expect((await import(`${cwd}/mau.config.js`)).default.links('posts/a.mau')).toBe('/1/')
  })

  test('a folder that is not that build is refused before anything is written', () => {
    const cwd = folderWith({ 'a.md': 'Tea', 'other/b.html': page('Coffee') })
    for (const folder of ['other', 'missing']) expect(mau(cwd, ['import', 'a.md', '--built', folder]).status).toBe(2)
    expect(filesIn(cwd)).toEqual(['a.md', 'other/b.html'])
  })
})

test('--move removes only what git can give back and nothing needs, and leaves a config alone', HEAVY, () => {
  const cwd = repositoryWith({
    'docs/.vitepress/config.js': "import a from '../used.md'\nconst pages = glob('*.{md,mdx}')",
    'docs/moved.md': '<<< ./shown.md',
    'docs/shown.md': 'A',
    'docs/used.md': 'A',
    'docs/vue.md': '<Chart :of="rows" />',
    'docs/edited.md': 'A',
    'docs/part.md': 'A',
    'mau.config.yaml': 'typography: true',
  })
  writeFiles(cwd, { 'docs/edited.md': '<!--@include: ./part.md-->', 'docs/new.md': 'A' })
  const { status, stderr } = mau(cwd, ['import', 'docs', '--move'])
  expect([status, sourcesIn(cwd)]).toEqual([
    0,
    ['edited', 'new', 'part', 'shown', 'used', 'vue'].map((name) => `docs/${name}.md`),
  ])
  expect(stderr).toContain('docs/edited.md: not committed to git as it is')
  expect(stderr).toContain('docs/.vitepress/config.js:2  *.{md,mdx}')
  expect(filesIn(cwd).filter((file) => file.startsWith('mau.config'))).toEqual(['mau.config.yaml'])
})

test('a Starlight site: its URLs, its ids, no maths, and its components as they were imported', HEAVY, async () => {
  const cwd = repositoryWith({
    'package.json': '{ "type": "module", "dependencies": { "astro": "^5.1.0" } }',
    'astro.config.mjs': "import starlight from '@astrojs/starlight'",
    'src/parts/Card.astro': '',
    'src/content/docs/guides/one.md': '[a](../two/) [b](/guides/v12/) [c](./two)\n\n## a --- b !\n\nSet $x$ now.',
    'src/content/docs/guides/two.md': '',
    'src/content/docs/guides/v1.2.md': '',
    'src/content/docs/two.mdx': `import { Clip } from 'clips'
import * as UI from '~/ui'
import Card from '../../parts/Card'

<Clip open={false} n={2} tags={['a"']} label="x" />

<UI.Button />

<Card />

<Unknown />`,
    'src/content/docs/use.mdx': "import Card from 'cards'\n\n<Card />",
  })
  const { status, stderr } = mau(cwd, ['import', 'src/content/docs', '--move'])
  expect([status, placesIn(stderr), sourcesIn(cwd)]).toEqual([0, [], []])
  expect(stderr).toContain('No component was found for <Unknown>.')
  expect(read(cwd, 'src/content/docs/guides/one.mau')).toBe(
    '[link](./two.mau, a) [link](./v1.2.mau, b) [link](./two, c)\n\n[id=a-----b]\n== a --- b !\n\nSet \\$x$ now.\n',
  )
  expect((await import(`${cwd}/mau.config.js`)).default).toEqual({
    headerId: 'slug',
    typography: true,
    components: {
      'include.ctype__card': { from: './src/parts/Card.astro' },
      'include.ctype__card-2': { from: 'cards' },
      'include.ctype__clip': { from: 'clips', export: 'Clip', props: { open: 'boolean', n: 'number', tags: 'json' } },
      'include.ctype__ui-button': { from: '~/ui', export: 'Button' },
    },
  })
})

test(
  'on Starlight, the URL of a page in the default language stays, since its file would lead to a translation',
  HEAVY,
  () => {
    const cwd = folderWith({
      'astro.config.mjs': "starlight({ locales: { root: { label: 'English' }, 'pt-br': { label: 'Português' } } })",
      'src/content/docs/a.md': '[1](/a/) [2](/pt-br/a/)',
      'src/content/docs/pt-br/a.md': '',
    })
    mau(cwd, ['import', 'src/content/docs'])
    expect(read(cwd, 'src/content/docs/a.mau')).toBe('[link](/a/, 1) [link](./pt-br/a.mau, 2)\n')
  },
)

test("a VitePress site: Vue's imports, the theme's components, and parts of a page", HEAVY, () => {
  const cwd = folderWith({
    '.vitepress/theme/index.js': "app.component('Tabs', Tabs)",
    'guide/a.md': `<script setup lang="ts">
import Foo, { type Size } from '../parts/Foo.vue'
</script>

<Foo :open="false" />

<Tabs />

<!--@include: ./b.md{3,}-->

<!--@include: ./b.md#r{2,2}-->

<!--@include: ./b.md#r-->`,
    'guide/b.md': '```js\n```\n<!-- #region r -->\none\n*two*\n<!-- #endregion r -->\n',
  })
  const { status, stderr } = mau(cwd, ['import', '.'])
  expect(status).toBe(0)
  expect(stderr).toContain("'include.ctype__foo': { from: './parts/Foo.vue', props: { open: 'boolean' } },")
  expect(stderr).toContain("'include.ctype__tabs': { global: 'Tabs' },")
  expect(read(cwd, 'guide/b.mau').split('\n').slice(4, 8)).toEqual(['// #region r', '', 'one', '_two_'])
  expect(read(cwd, 'guide/a.mau').match(/<< mau.*/g)).toEqual(
    ['lines=5-', 'lines=8-8', 'region=r'].map((part) => `<< mau:./b.mau, ${part}`),
  )
})

test("a VitePress site: its delimiters, its snippets' lines, and its pages whose names start with _", HEAVY, () => {
  const cwd = folderWith({
    '.vitepress/config.js': "export default { markdown: { attrs: { leftDelimiter: '%{', rightDelimiter: '}%' } } }",
    '_a.md': '## Tea %{#t}%\n\nSets {.b}',
    '_old/b.md': '---\ntitle: B\n---\n<<< @/c.js#r{2-3}\n\n<!--@include: ../_a.md{3,}-->',
    'c.js': '// #region r\na\nb // [!code ++]\n// #endregion r\nc\n',
  })
  expect(placesIn(mau(cwd, ['import', '.']).stderr)).toEqual([
    '_old/b.md:4:1  warning: The [!code …] comments in "@/c.js" are only text in Mau.',
  ])
  expect(read(cwd, '_a.mau')).toBe('---\npartial: false\n---\n\n[id=t]\n== Tea\n\nSets \\{.b}\n')
  expect(read(cwd, '_old/b.mau')).toBe(
    '---\ntitle: B\npartial: false\n---\n\n<< source:../c.js, region=r, highlight=2\n\n<< mau:../_a.mau, lines=8-\n',
  )
})

test('a VitePress site with srcDir: @/, the section of a heading, and the sources that must stay', HEAVY, () => {
  const cwd = repositoryWith({
    '.vitepress/config.js': "export default { srcDir: './src' }",
    'c.js': '',
    'src/c.js': '',
    'src/a.md': '<<< @/c.js\n\n<!--@include: @/b.md#green-tea-->',
    'src/b.md': '## Green tea\n\nOne\n\n### Sencha\n\n## Black',
    'src/lost.md': '<!--@include: ./missing.md-->',
    'src/[tea].md': '{{ $params.tea }}',
    'src/[tea].paths.js': '',
  })
  expect(mau(cwd, ['import', '.', '--move']).stderr).toContain('src/lost.md: an include is not carried over')
  expect(read(cwd, 'src/a.mau')).toBe('<< source:./c.js\n\n<< mau:./b.mau, lines=3-5\n')
  expect(sourcesIn(cwd)).toEqual(['src/[tea].md', 'src/lost.md'])
  expect(filesIn(cwd)).not.toContain('src/[tea].mau')
})

test('--move keeps a page whose new file would be a partial', HEAVY, () => {
  const cwd = repositoryWith({ 'mkdocs.yml': '', 'docs/_a.md': '--8<-- "_b.md"', 'docs/_b.md': 'B' })
  const { stderr } = mau(cwd, ['import', 'docs', '--move'])
  expect(placesIn(stderr)).toEqual([expect.stringMatching(/^docs\/_a.md:1:1 {2}warning: .* is a partial/)])
  expect(stderr).toContain('docs/_a.md: its new file is no page')
  expect(sourcesIn(cwd)).toContain('docs/_a.md')
})

test("Docusaurus resolves a relative link from the page's slug", HEAVY, () => {
  const cwd = folderWith({
    'docusaurus.config.js': '',
    'docs/one/a.md': '---\nslug: /two/a\n---\n[1](./b) [2](./b.md)',
    'docs/one/b.md': '',
    'docs/two/b.md': '',
  })
  mau(cwd, ['import', 'docs'])
  expect(read(cwd, 'docs/one/a.mau')).toContain('[link](../two/b.mau, 1) [link](./b.mau, 2)')
})

test('a file past a limit does not stop the others', HEAVY, () => {
  const cwd = folderWith({ 'a.md': `a|b\n-|-\n${'c|d\n'.repeat(250_000)}`, 'b.md': 'B' })
  expect([mau(cwd, ['import', '.']).status, filesIn(cwd)]).toEqual([1, ['a.md', 'b.mau', 'b.md']])
})
