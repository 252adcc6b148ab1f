import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { BUNDLERS, exportsOf } from '../support/bundlers.js'
import { folderWith, REPOSITORY, writeFiles } from '../support/folder.js'

const FIXTURE = join(REPOSITORY, 'test/fixtures/app')
const SOURCES = /(?<=src=")[^"]+/g

const CLEAN = ':title:Café\n\n= “Naïve” €\n\n[@source, text]\n----\na\n\nb\n----\n'
const utf16 = (text) => Buffer.from(text, 'utf16le')
const SAVED_AS = {
  clean: CLEAN,
  marked: `\uFEFF${CLEAN}`,
  crlf: CLEAN.replaceAll('\n', '\r\n'),
  utf16le: utf16(`\uFEFF${CLEAN}`),
  utf16be: utf16(`\uFEFF${CLEAN}`).swap16(),
  utf16unmarked: utf16(CLEAN),
  windows1252: Buffer.from(CLEAN.replace('“', '\x93').replace('”', '\x94').replace('€', '\x80'), 'latin1'),
}

const AWKWARD_IMAGES = ['with space.svg', "it's (100%) é&.svg", 'wow!.svg', 'no#1.svg']

describe.each(Object.entries(BUNDLERS))('%s', (_name, build) => {
  let root
  let app
  let warnings
  const published = (address) => {
    const name = basename(
      decodeURIComponent(
        address.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)).replace(/%(?![0-9A-F]{2})/g, '%25'),
      ),
    )
    const path = readdirSync(join(root, 'dist'), { recursive: true }).find((file) => basename(file) === name)
    return readFileSync(join(root, 'dist', path), 'utf8')
  }

  beforeAll(async () => {
    root = folderWith()
    cpSync(FIXTURE, root, { recursive: true })
    const more = [...Object.keys(SAVED_AS), 'images'].map(
      (name) => `export { default as ${name} } from './more/${name}.mau'`,
    )
    writeFiles(root, {
      'main.js': [
        readFileSync(join(FIXTURE, 'main.js')),
        ...more,
        `export { html as odd } from "./more/it's é.mau"`,
      ].join('\n'),
      ...Object.fromEntries(Object.entries(SAVED_AS).map(([name, bytes]) => [`more/${name}.mau`, bytes])),
      ...Object.fromEntries(AWKWARD_IMAGES.map((name) => [`more/${name}`, `<svg><!-- ${name} --></svg>`])),
      'more/images.mau': [...AWKWARD_IMAGES, '/top.png', 'https://example.com/a.png', 'gone.png']
        .map((name) => `<< image:${name}\n`)
        .join(''),
      "more/it's é.mau": 'Odd name',
    })
    warnings = await build(root)
    app = await exportsOf(root, '{ ...app, later: await app.loadLater() }')
  })

  test('a document exports its HTML, ToC, title and metadata, by name and as the default', () => {
    const { default: page, ...named } = app.hello
    expect(page).toEqual(named)
    expect({ ...named, html: named.html.replace(SOURCES, 'ADDRESS') }).toEqual({
      title: 'Hello, café',
      metadata: { title: 'Hello, café', tags: ['one', 'two'], draft: false, series: { part: '3' } },
      toc: [
        {
          id: 'a-first-header-f827',
          level: 1,
          text: 'A first header',
          html: 'A <strong>first</strong> header',
          children: [{ id: 'code-cb11', level: 2, text: 'Code', html: 'Code', children: [] }],
        },
      ],
      tocHtml:
        '<nav class="toc" aria-label="Contents"><ul><li><a href="#a-first-header-f827">A <strong>first</strong> header</a>' +
        '<ul><li><a href="#code-cb11">Code</a></li></ul></li></ul></nav>',
      html: [
        '<h1 id="a-first-header-f827">A <strong>first</strong> header</h1>',
        '<p>Welcome to Hello, café. See <a href="./later.html#the-end-4b14">the end</a>.</p>',
        '<div class="imageblock"><figure class="content"><img src="ADDRESS" alt="A dot" width="2" height="2"></figure></div>',
        '<h2 id="code-cb11">Code</h2>',
        '<div class="code" data-language="python"><div class="content"><div class="highlight"><pre tabindex="0"><code>' +
          '<span class="line"><span class="nb">print</span>(<span class="s2">"hi"</span>) <span class="callout">1</span></span>' +
          '</code></pre></div></div></div>',
        '<p>From a part: <span class="image"><img src="ADDRESS" alt="A square" width="2" height="2" loading="lazy"></span>.</p>',
      ].join('\n'),
    })
  })

  test('?meta has no body, ?ast has the tree, and a dynamic import works', () => {
    const { title, metadata, toc } = app.hello
    expect(app.meta).toEqual({ title, metadata, toc, default: { title, metadata, toc } })
    expect(app.tree.content.map(({ _type }) => _type)).toEqual([
      'header',
      'paragraph',
      'include-image',
      'header',
      'source',
      'include-mau',
    ])
    expect(app.tree.content[5].content[0]._context.source).toBe('posts/parts/part.mau')
    expect(app.later.html).toContain('<a href="./hello.html">the start</a>')
  })

  test('an image is found beside the file that names it, and published under a hashed name', () => {
    const addresses = app.hello.html.match(SOURCES)
    expect(addresses.map(published)).toEqual(
      ['images/dot.svg', 'parts/square.svg'].map((path) => readFileSync(join(FIXTURE, 'posts', path), 'utf8')),
    )
    for (const address of addresses) expect(basename(address)).toMatch(/[\w-]{8,}\.svg$/)
  })

  test('an image may have any name, and those that are not ours stay as written', () => {
    const addresses = app.images.html.match(SOURCES)
    expect(addresses.slice(0, -3).map(published)).toEqual(AWKWARD_IMAGES.map((name) => `<svg><!-- ${name} --></svg>`))
    expect(addresses.slice(-3)).toEqual(['/top.png', 'https://example.com/a.png', 'gone.png'])
    expect(app.odd).toBe('<p>Odd name</p>')
  })

  test('the bundler rewrites no prose, and no key or value breaks the module', () => {
    const written = readFileSync(join(FIXTURE, 'posts/tricky.mau'), 'utf8').split('----\n')[1]
    expect(`${app.tricky.html.replace(/<[^>]+>/g, '')}\n`).toBe(written)
    expect(Object.entries(app.tricky.metadata)).toEqual([
      ['title', `\`$\{oops}\` \\ </script> process.env.NODE_ENV \u2028`],
      ['__proto__', { polluted: true }],
      ['two words', 'import.meta.env.MODE'],
      ['default', 'NaN'],
    ])
  })

  test('however a file was saved, its module is that of the clean file', () => {
    expect(app.clean.html).toContain('“Naïve” €')
    for (const name of Object.keys(SAVED_AS)) expect(app[name], name).toEqual(app.clean)
  })

  test('warnings have their place and a code frame', () => {
    expect(warnings).toHaveLength(2)
    expect(warnings.find((text) => text.includes('gone.png'))).toMatch(
      /images\.mau:7:[01][\s\S]*7 [|│] << image:gone\.png/,
    )
    expect(warnings.find((text) => text.includes('Windows-1252'))).toMatch(/windows1252\.mau:1:1[01]/)
  })

  test('an error fails the build, with its place, a code frame, a hint and the includes', async () => {
    const broken = folderWith({
      'main.js': "export * from './post.mau'",
      'post.mau': ':title:Hi\n\n<< mau:part.mau\n',
      'part.mau': '\nWelcome {titel}!\n',
    })
    const { message } = await build(broken).catch((error) => error)
    expect(message).toMatch(/part\.mau:2:[89]/)
    expect(message).toContain('Variable "titel" is not defined.')
    expect(message).toMatch(/2 [|│] Welcome \{titel\}!\n.*[|╵] {9}[~^]{7}/)
    expect(message).toContain('Did you mean "title"?')
    expect(message).toMatch(/included from .*post\.mau:3:1/)
  })

  test('failOnWarning fails the build once every warning is listed', async () => {
    const warned = folderWith({
      'main.js': "export { html as a } from './a.mau'\nexport { html as b } from './b.mau'",
      'a.mau': '[link](./bb.mau)',
      'b.mau': '[link](#nowhere)',
    })
    const { message } = await build(warned, { failOnWarning: true }).catch((error) => error)
    expect(message).toContain('Cannot find the file "./bb.mau".')
    expect(message).toContain('There is no header or id "nowhere" in this page.')
  })
})
