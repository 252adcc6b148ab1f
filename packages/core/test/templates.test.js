import { execFileSync } from 'node:child_process'
import { join, relative } from 'node:path'
import { createMau } from '@mau-js/core'
import { nodeTypeOfTemplate } from '@mau-js/core/internal/files'
import { findTarget, Pipeline } from '@mau-js/core/internal/pipeline'
import { loadLayouts } from '@mau-js/core/internal/standalone'
import { build } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { launchBrowser } from '../../../test/support/browser.js'
import { folderWith, REPOSITORY } from '../../../test/support/folder.js'

const compile = (text, custom, { target, ...options } = {}) =>
  createMau({ templates: { custom }, highlighter: 'none', ...options }).process(text, { target })
const output = async (...given) => (await compile(...given)).output
const inFolder = (text, files, templates = { paths: ['t'] }) =>
  createMau({ root: folderWith(files), templates }).process(text)
const said = ({ warnings }) => warnings.map(({ message, hint }) => `${message} ${hint ?? ''}`.trim())

describe('text stays text', () => {
  test.for([
    ['{{ args.0 }}', '&lt;&quot;&#39;&amp;'],
    ['{{ args.0|e }}', '&lt;&quot;&#39;&amp;'],
    ['{{ args.0|e|safe|e }}', '&lt;&quot;&#39;&amp;'],
    ['{{ args.0|safe }}', `<"'&`],
    ['{{ "<i>" ~ args.0[:1]|upper + "</i>" }} {{ "<i>"|e }}', '<i>&lt;</i> &lt;i&gt;'],
    ['{% macro m(x) %}<b>{{ x[0] }}</b>{% endmacro %}{% set y %}{{ m(args.0) }}{% endset %}{{ y|e }}', '<b>&lt;</b>'],
    ['{{ "<{}>".format(args.0|replace("&", "<br>")) }} {{ args.0|length }}', '<&lt;&quot;&#39;<br>> 4'],
  ])('%s', async ([template, html]) => {
    expect(await output(`[m]("<\\"'&")`, { 'macro.html': template })).toBe(`<p>${html}</p>`)
  })

  test.for(['', '|e', '|safe'])('prose and children are escaped once with "%s"', async (filter) => {
    const custom = { 'text.html': `{{ value${filter} }}`, 'paragraph.html': `{{ content${filter} }}` }
    expect(await output('a<b *&*', custom)).toBe('a&lt;b <strong>&amp;</strong>')
  })

  test('under the option safe, the filter safe lets nothing through', async () => {
    expect(await output('[m](<b>)', { 'macro.html': '{{ args.0|safe }}' }, { safe: true })).toBe('<p>&lt;b&gt;</p>')
  })

  test('each target escapes in its own way', async () => {
    const custom = { 'macro.tex': '\\key{ {{- args.0 -}} }', 'document.tex': '{{ content }}' }
    expect(await output('[m](a&b)', custom, { target: 'tex' })).toBe('\\key{a\\&b}')
  })

  test.for([
    ['[link](javascript:go, x)', { 'macro-link.html': '<a href="{{ target }}">{{ content }}</a>' }, 'x'],
    ['[image](javascript:go)', { 'macro-image.html': '({{ uri }})' }, '()'],
    [
      '[m](javascript:go)',
      { 'macro.html': '<a href="{% if tags %}/{% else %}{{ args.0 }}{% endif %}">' },
      '<a href="">',
    ],
  ])('an address that runs code is left out: %s', async ([text, custom, html]) => {
    expect(await compile(text, custom)).toMatchObject({
      output: `<p>${html}</p>`,
      warnings: [{ code: 'unsafe-address' }],
    })
  })
})

describe('the data', () => {
  test('children are rendered once, and a label that is never read warns', async () => {
    const result = await compile(
      '. T\n----\n= H\n----',
      { 'block.html': '{% if content %}{{ content }}{% endif %}' },
      { headerId: 'slug' },
    )
    expect(result).toMatchObject({ output: '<h1 id="h">H</h1>', warnings: [{ code: 'unrendered-label' }] })
  })

  test('a copy of a header claims no id', async () => {
    const html = await output('<< toc\n\n= H', { 'toc.html': '{{ plain_entries }}' }, { headerId: 'slug' })
    expect(html).toBe('<h1>H</h1>\n<h1 id="h">H</h1>')
  })

  test('footnotes that show each other come to an end', async () => {
    const custom = {
      ...Object.fromEntries(['document', 'paragraph', 'paragraph-line'].map((type) => [`${type}.j2`, '{{ content }}'])),
      'text.j2': '{{ value }}',
      'macro-footnote.j2': '({{ footnote.content }})',
    }
    const text = '[footnote](a)\n\n[footnote=a]\n----\nA[footnote](b)\n----\n[footnote=b]\n----\nB[footnote](a)\n----'
    expect(await output(text, custom, { target: 'jinja' })).toBe('(A(B()))')
  })

  test('a line of code is highlighted', async () => {
    const custom = { 'source.html': '{{ content }}', 'source-line.html': '{{ line_content|e }}' }
    expect(await output('[@source, x]\n----\n<a\n----', custom, { highlighter: () => '<i>&lt;a</i>' })).toBe(
      '<i>&lt;a</i>',
    )
  })

  test('config keeps the types of YAML and of the options', async () => {
    const custom = {
      'document.html': '{{ config.draft or config.n + 1 }} {{ config.tags|join("+") }} {{ config.v }} {{ config.a.b }}',
    }
    const text = '---\ndraft: false\ntags: [a, b]\nv: 7.40\n---\n:a.b:own'
    expect(await output(text, custom, { variables: { n: 1, a: { b: 0 } } })).toBe('2 a+b 7.40 own')
  })

  test('#mau:debug reports the data, the matches and the winner', async () => {
    const messages = []
    const onMessage = ({ message }) => messages.push(message.split('\n').slice(0, 4))
    await compile('[*a, #mau:debug]\nx', { 'paragraph.html': '', 'paragraph.a.html': '' }, { onMessage })
    await compile('[#mau:debug]\nx', {}, { onMessage })
    const data = ['Its data: {', '  "_type": "paragraph",']
    expect(messages).toEqual([
      [
        'This "paragraph" is rendered by paragraph.a.html.',
        'Templates that match, the strongest first: paragraph.a.html, paragraph.html.',
        ...data,
      ],
      [
        'This "paragraph" is rendered by the target "html" itself.',
        'Templates that match, the strongest first: none.',
        ...data,
      ],
    ])
  })
})

describe('files', () => {
  const laidOut = '<div>\n  {{ content }} é\n</div>\n'
  test.for([laidOut, `\ufeff${laidOut}`, laidOut.replaceAll('\n', '\r\n'), Buffer.from(`\ufeff${laidOut}`, 'utf16le')])(
    'an HTML file loses its layout, however it is saved (%#)',
    async (saved) => {
      expect((await inFolder('x', { 't/paragraph.html': saved })).output).toBe('<div>x é</div>')
    },
  )

  test('providers come before paths, as texts or as a folder', async () => {
    const manifest = '{ "type": "module", "exports": { "import": "./index.js" } }'
    const files = {
      'node_modules/a/package.json': manifest,
      'node_modules/a/index.js': `export const templates = { 'text.html': 'a', 'verbatim.html': 'a', 'style.html': 'a' }`,
      'node_modules/b/package.json': manifest,
      'node_modules/b/index.js': `export const templates = new URL('own', import.meta.url)`,
      'node_modules/b/own/verbatim.html': 'b',
      'node_modules/b/own/style.html': 'b',
      't/style.html': 't',
    }
    expect((await inFolder('x`y`*z*', files, { providers: ['a', 'b'], paths: ['t'] })).output).toBe('<p>abt</p>')
    await expect(inFolder('x', {}, { providers: ['absent-provider'] })).rejects.toMatchObject({ code: 'bad-provider' })
  })

  test('a name that is no selector warns with the nearest, unless the file is included', async () => {
    const files = {
      't/paragrph.html': '',
      't/macro.nam__x.html': '',
      't/_a.html': '',
      't/parts/b.html': '',
      't/text.html': '{% include "parts/b.html" %}',
    }
    expect(said(await inFolder('x', files, { paths: ['t'], custom: { header: '' } }))).toEqual([
      'The template "macro.nam__x.html" renders nothing: "nam" is not a field that a "macro" can be chosen by. Did you mean "macro.name__x.html"?',
      'The template "paragrph.html" renders nothing: "paragrph" is not a type of node. Did you mean "paragraph.html"?',
      'The template "header" renders nothing: it has no extension. Did you mean "header.html"?',
    ])
  })

  test.for(['{{ kwarg.x }}', '{{ a b }}'])('an error names the file, the line and the node: %s', async (tag) => {
    const error = await inFolder('\n\n---', { 't/horizontal-rule.html': `<p>\n  ${tag}\n</p>` }).catch(
      (thrown) => thrown,
    )
    expect(String(error)).toMatch(
      /horizontal-rule\.html:2:\d+ .* The template was rendering the "horizontal-rule" at <input>:3:1\./,
    )
  })

  test('the hooks hear of the files used and the types seen, also on failure', async () => {
    const root = folderWith({ 't/text.html': '{% include "_a" %}', 't/_a.html': '{{', 't/header.html': '' })
    const pipeline = new Pipeline({ root, templates: { paths: ['t'] } })
    const heard = []
    const hooks = { watch: (path) => heard.push(relative(root, path)), sawNodeType: (type) => heard.push(type) }
    await expect(pipeline.render(pipeline.read('x'), {}, hooks)).rejects.toMatchObject({ code: 'bad-template' })
    expect(heard).toEqual(['document', 'paragraph', 'paragraph-line', 'text', 't/text.html', 't/_a.html'])
    expect(['block/aside.html', 'star.html', '_a.html'].map(nodeTypeOfTemplate)).toEqual(['block', 'style', undefined])
  })

  test('a layout gets the content, the title and the metadata', async () => {
    const root = folderWith({
      'page.html': '{% include "head.html" %}\n  {{ content }}{{ metadata.n + 1 }}\n',
      'head.html': '{{ title }}\n',
    })
    const pipeline = new Pipeline({})
    const request = {
      compilation: pipeline.read('---\ntitle: a<b\nn: 1\n---'),
      settings: pipeline.settings,
      target: await findTarget('html', pipeline.settings),
    }
    const { renderLayout } = await loadLayouts()
    expect(renderLayout(join(root, 'page.html'), { ...request, rendered: { content: '<p>' } })).toBe('a&lt;b\n  <p>2\n')
  })
})

test('series and template are prefixes, and the ToC alone has the page prefixes', async () => {
  const custom = {
    'header.pf_my-book.html': 'book',
    'header.pf_doc.html': 'doc',
    'toc.pf_page.html': 'page',
    'toc.pf_page-doc.html': 'page-doc',
  }
  const pipeline = new Pipeline({ templates: { custom } })
  const both = async (head) => {
    const { output, renderToc } = await pipeline.render(pipeline.read(`${head}\n\n= H`))
    return [output, renderToc()]
  }
  expect(await both(':series:My Book!')).toEqual(['book', 'page'])
  expect(await both(':pelican.template:doc')).toEqual(['doc', 'page-doc'])
})

test('the names and fields of Mau 3 and 4 are mapped, or named in a warning', async () => {
  const custom = {
    'star.html': '<b>{{ content }}</b>',
    'macro.link.html': '{{ text }}@{{ target }}',
    'header.html': '{{ value }}#{{ anchor }}',
    'block-raw-aside.html': 'R{{ title }}',
    'source.html': 'S{{ code }}',
    'callouts_entry.html': '',
    'source.python.html': '',
  }
  const text = '[anchor=a]\n= *x* [link](u, t)\n\n. T\n[*aside, engine=raw]\n----\n----\n\n[*source]\n----\n----'
  const { output, warnings } = await compile(text, custom, { dialect: 4 })
  expect([output, warnings.map(({ code }) => code)]).toEqual([
    '<b>x</b> t@u#a\nRT\nS',
    ['bad-template-name', 'bad-template-name', 'older-template'],
  ])
})

test('nunjucks is loaded only when the target has a template', () => {
  const script = `import { createMau } from '@mau-js/core'
    import { createRequire } from 'node:module'
    for (const custom of [{}, { 'text.tex': '' }, { 'text.html': '' }]) {
      await createMau({ templates: { custom } }).process('x')
      console.log(Object.keys(createRequire(import.meta.url).cache).some((path) => path.includes('nunjucks')))
    }`
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: REPOSITORY,
    encoding: 'utf8',
  })
  expect(printed).toBe('false\nfalse\ntrue\n')
})

test('custom templates work in a browser', { tags: 'heavy' }, async () => {
  const contents = `import { createMau } from '@mau-js/core'
    const templates = { custom: { 'macro.html': '<kbd>{{ args[-1]|upper }}</kbd>' } }
    window.result = createMau({ templates }).process('[key](a, b)').then(({ output }) => output)`
  const bundled = await build({
    stdin: { contents, resolveDir: REPOSITORY },
    bundle: true,
    write: false,
    external: ['shiki'],
    logLevel: 'error',
  })
  const browser = await launchBrowser()
  try {
    const page = await browser.newPage()
    await page.addScriptTag({ content: bundled.outputFiles[0].text })
    expect(await page.evaluate('window.result')).toBe('<p><kbd>B</kbd></p>')
  } finally {
    await browser.close()
  }
})
