import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { createMau, walk } from '@mau-js/core'
import { describe, expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { block, errorOf, htmlOf, rendered } from '../../../test/support/rendered.js'

const parse = (text, options, file) => createMau(options).parse(text, { file })
const idsOf = (text, options) => parse(text, options).toc.map(({ id }) => id)

describe('a document', () => {
  test('has its front matter and its own variables as metadata', () => {
    const text = '---\nyear: 2024\ntags: [a]\n---\n:site.name:Blog\n:+draft:\n:__proto__:x\n----\n:inner:1\n----\n'
    expect(JSON.stringify(parse(text, { variables: { given: 1 } }).metadata)).toBe(
      '{"year":2024,"tags":["a"],"site":{"name":"Blog"},"draft":true,"__proto__":"x"}',
    )
  })

  test('loses nothing when a name is both a value and a branch', () => {
    expect([parse(':a:1\n:a.b:2').metadata, parse(':a.b:2\n:a:1').metadata]).toEqual([
      { a: '1', 'a.b': '2' },
      { a: '1', 'a.b': '2' },
    ])
  })

  test('takes its title from the metadata, else from the first header', () => {
    expect([':title:Given\n= First', '== The *first*\n= Second', 'None'].map((text) => parse(text).title)).toEqual([
      'Given',
      'The first',
      undefined,
    ])
  })

  test('has a ToC whose entries can stand inside links', () => {
    const [entry] = parse('= A <b> [link](/x, _link_)[footnote](n)\n\n[footnote=n]\n----\nx\n----', {
      headerId: 'slug',
    }).toc
    expect(entry).toEqual({
      id: 'a-b-link',
      level: 1,
      text: 'A <b> link',
      html: 'A &lt;b&gt; <em>link</em>',
      children: [],
    })
  })

  test('can be rendered twice, by another instance, and warns once', async () => {
    const document = parse('[what](x)')
    const outputs = [await createMau().render(document), await createMau().render({ ...document })]
    expect([outputs, document.warnings.length]).toEqual([['<p>[what](x)</p>', '<p>[what](x)</p>'], 1])
  })

  test('must be text or bytes, and not binary', async () => {
    expect(await errorOf(undefined)).toMatch(/^1:1 bad-input/)
    expect(await errorOf(Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a, 0, 0, 0, 0x0d]))).toMatch(
      /^1:1 binary-file/,
    )
  })

  test('is not taken for UTF-16 because of one zero before a line end', async () => {
    const text = `${'A line of plain text.\n'.repeat(5)}Cuts\0\nthere\n`
    expect(await errorOf(Buffer.from(text))).toMatch(/^1:1 binary-file/)
  })

  test('is read in the encoding that the option names', async () => {
    expect(await htmlOf(Buffer.from([0xb3, 0xf3, 0x64, 0xbc]), { encoding: 'iso-8859-2' })).toBe('<p>łódź</p>')
  })
})

describe('ids', () => {
  test("of headers are Python Mau's, GitHub's or the user's, and never repeat", () => {
    const text = '= Hello, *World*\n= Hello, *World*\n[id=own]\n= Third'
    expect(idsOf(text)).toEqual(['hello-world-2db5', 'hello-world-2db5-2', 'own'])
    expect(idsOf(text, { headerId: 'slug' })).toEqual(['hello-world', 'hello-world-1', 'own'])
    expect(idsOf(text, { headerId: ({ level }) => `h${level}` })).toEqual(['h1', 'h1-2', 'own'])
  })

  test("of footnotes can be the user's", async () => {
    const html = await htmlOf(`[footnote](a)\n\n${block('footnote=a', 'x')}`, {
      footnoteId: ({ publicId }) => `post-${publicId}`,
    })
    expect(html.match(/(?<=id=")[^"]+/g)).toEqual(['ref-footnote-post-1', '_footnotes', 'cnt-footnote-post-1'])
  })

  test("an error in the user's function is an error at the node", async () => {
    expect(await errorOf('\n= A', { headerId: () => '' })).toMatch(/^2:1 bad-option/)
  })
})

describe('files', () => {
  const root = join(
    folderWith({
      'site/parts/a.mau': '\n----\nIn *a*\n----\n<< raw:b.txt',
      'site/parts/b.txt': 'b',
      'site/loop.mau': '<< mau:loop.mau',
      'secret.txt': 's',
    }),
    'site',
  )

  test('are dependencies, and their nodes have places in them', () => {
    const { tree, dependencies } = parse('<< mau:parts/a.mau', { root }, join(root, 'post.mau'))
    const places = []
    walk(tree, ({ type, position }) => void (type === 'style' && places.push(position.toJSON())))
    expect(places).toEqual([{ file: join(root, 'parts/a.mau'), line: 3, column: 4, endLine: 3, endColumn: 7 }])
    expect(dependencies).toEqual([join(root, 'parts/a.mau'), join(root, 'parts/b.txt')])
  })

  test('outside the root are refused, through a link too, unless allowed', async () => {
    symlinkSync(join(root, '../secret.txt'), join(root, 'link.txt'))
    for (const uri of ['../secret.txt', 'link.txt', join(root, '../secret.txt'), '../absent.txt']) {
      expect(await errorOf(`<< raw:${uri}`, { root })).toMatch(/^1:1 outside-root/)
    }
    expect(await htmlOf('<< raw:link.txt', { root, allow: ['..'] })).toBe('s')
  })

  test('are limited in number and depth', async () => {
    expect(await errorOf('<< raw:parts/b.txt\n<< raw:parts/b.txt', { root, limits: { includes: 1 } })).toMatch(
      /^2:1 limit-exceeded/,
    )
    expect(await errorOf('<< mau:loop.mau', { root })).toMatch(/^1:1 include-loop/)
  })
})

describe('highlighting', () => {
  const linesOf = async (text, highlighter = 'shiki') => {
    const html = await htmlOf(text, { highlighter })
    return /<code>(.*)<\/code>/s
      .exec(html)[1]
      .split('\n')
      .map((line) =>
        line.replace(/^<span class="line">|<\/span>$/g, '').replace(/<span class="(\w+)">(.*?)<\/span>/g, '$1‹$2›'),
      )
  }

  test("uses Pygments' classes, takes markers off first, and carries a string over its lines", async () => {
    expect(
      await linesOf(block('@source, python3', 'def f(): # <c> :1:', '  x = """a :2:', '  b""" + "c" + \'d\'')),
    ).toEqual([
      'k‹def› nf‹f›(): c1‹# &lt;c&gt; ›callout‹1›',
      '  x o‹=› s‹"""a ›callout‹2›',
      's‹  b"""› o‹+› s2‹"c"› o‹+› s1‹\'d\'›',
    ])
  })

  test.for([
    [5, '@source'],
    [4, '*source'],
  ])('leaves a flag in code that is Mau, where elsewhere it is a marker (Mau %i)', ([dialect, kind]) => {
    const read = (language) =>
      createMau({ dialect })
        .parse(block(`${kind}, ${language}`, ':+draft:', 'Text:1:'))
        .tree.content[0].content.map(({ lineContent, marker }) => [lineContent, marker?.value])
    expect(read('mau')).toEqual([
      [':+draft:', undefined],
      ['Text', '1'],
    ])
    expect(read('text')).toEqual([
      ['', '+draft'],
      ['Text', '1'],
    ])
  })

  test('tells prompts, commands and output apart in a session', async () => {
    expect(await linesOf(block('@source, pycon', '>>> 1', 'if 1'))).toEqual(['gp‹&gt;&gt;&gt; ›mi‹1›', 'go‹if 1›'])
    expect(await linesOf(block('@source, console', 'me@box:~$ ls', 'a.txt'))).toEqual([
      'gp‹me@box:~$ ›nf‹ls›',
      'go‹a.txt›',
    ])
  })

  test('warns once of an unknown language, and not of plain ones', async () => {
    const text = ['pyton', 'pyton', 'text', 'none'].map((language) => block(`@source, ${language}`, 'x')).join('')
    expect((await rendered(text, { highlighter: 'pygments' })).warnings).toEqual(['1:1 unknown-language'])
  })

  test('is chosen by a block over the option', async () => {
    expect(await linesOf(block('@source, js, highlighter=none', 'null'))).toEqual(['null'])
    expect(await linesOf(block('@source, js, highlighter=pygments', 'null'), 'none')).toEqual(['kc‹null›'])
  })

  test("can be a function, whose spans are closed at each line's end", async () => {
    const highlighter = async (code, language) => `<pre><code><span class="${language}">${code}</span></code></pre>`
    expect(await linesOf(block('@source, x', 'a', 'b'), highlighter)).toEqual(['x‹a›', 'x‹b›'])
  })

  test("can have the inline colours of Shiki's themes", async () => {
    const themes = { light: 'github-light', dark: 'github-dark' }
    expect(await linesOf(block('@source, js', 'null'), { themes })).toEqual([
      '<span style="color:light-dark(#005CC5, #79B8FF)">null</span>',
    ])
    expect(await errorOf(block('@source, js', 'x'), { highlighter: { themes: { light: 'nrod' } } })).toBe(
      '1:1 bad-option: Shiki has no theme "nrod".',
    )
  })
})
