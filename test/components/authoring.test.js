import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import react from '@vitejs/plugin-react'
import { createElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { build } from 'vite'
import mau from 'vite-plugin-mau'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { edit } from '../support/apps.js'
import { launchBrowser, openPage } from '../support/browser.js'
import { folderWith } from '../support/folder.js'
import { exampleIn } from '../support/manual.js'
import { block } from '../support/rendered.js'
import { serveFolder, startVite } from '../support/servers.js'

const REACT_APP = { 'package.json': '{ "type": "module", "dependencies": { "react": "*" } }' }
const SHOW_PROPS = 'export default ({ children, ...props }) => <b data-props={JSON.stringify(props)}>{children}</b>'

/** Loads a module of a React app on the server. */
async function load(files, options, id = '/post.mau?component') {
  const warnings = []
  const plugins = [mau({ highlighter: 'none', onMessage: ({ code }) => warnings.push(code), ...options }), react()]
  const server = await startVite(folderWith({ ...REACT_APP, ...files }), {
    plugins,
    optimizeDeps: { noDiscovery: true },
  })
  onTestFinished(() => server.close())
  const module = await server.vite.ssrLoadModule(id)
  return {
    module,
    warnings,
    vite: server.vite,
    render: (props) => renderToStaticMarkup(createElement(module.default, props)),
  }
}

const propsIn = (html) =>
  [...html.matchAll(/data-props="([^"]*)"/g)].map(([, json]) =>
    JSON.parse(json.replaceAll('&quot;', '"').replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&')),
  )
const NO_ARGUMENTS = { args: [], kwargs: {}, tags: [], subtype: null, labels: {} }

describe("the user's components", () => {
  test("the manual's work as it says", async () => {
    const names = ['App.jsx', 'mau.config.js', 'Key.tsx', 'Callout.jsx', 'Code.jsx', 'post.mau']
    const files = Object.fromEntries(names.map((name) => [name, exampleIn('components', name)]))
    files['post.mau'] = `:title:T\n\n. Careful\n${block('@tip', 'Press [kbd](Ctrl, C).')}${files['post.mau']}`
    const { render, warnings } = await load(files, {}, '/App.jsx')
    expect(render().replace(/<code>.*<\/code>/s, '…')).toBe(
      '<article class="mau" aria-label="T">' +
        '<details class="tip"><summary>Careful</summary><p>Press <kbd>Ctrl + C</kbd>.</p></details>\n' +
        '<div class="live"><div class="result"><button>Count: 0</button></div><pre class="highlight" data-language="tsx">…</pre></div>' +
        '</article>',
    )
    expect(warnings).toEqual([])
  })

  test('that know nothing of Mau get named arguments and HTML attributes, and nothing else', async () => {
    const post = `. A *title*\n${block('*box, lost, k=v', 'In')}[tip](a < b, n=1) [link](/to, here)\n\n<< chart:\n\n${block('@source, js', 'a')}`
    const components = Object.fromEntries(
      ['block.box', 'macro.name__tip', 'macro-link', 'include.ctype__chart', 'source'].map((name) => [
        name,
        { from: './Show.jsx' },
      ]),
    )
    const { render, warnings } = await load({ 'post.mau': post, 'Show.jsx': SHOW_PROPS }, { components })
    expect(propsIn(render())).toEqual([
      { title: 'A title', k: 'v' },
      { n: '1' },
      { href: '/to' },
      {},
      { code: 'a', language: 'js' },
    ])
    expect(render().replace(/ data-props="[^"]*"/g, '')).toBe(
      '<b><p>In</p></b>\n<p><b>a &lt; b</b> <b>here</b></p>\n<b></b>\n<b></b>',
    )
    expect(warnings).toEqual(['unrendered-attribute'])
  })

  test.for([
    [{ from: './Show.jsx', props: { v: 'boolean' } }, '"v" must be true or false, not "no".'],
    [{ from: './Show.jsx', props: { v: 'number' } }, '"v" must be a number, not "no".'],
    [{ from: './Show.jsx', props: { v: 'json' } }, '"v" must be JSON, not "no".'],
    [{ from: './Show.jsx', props: { v: 'bool' } }, 'The option "components.include.props.v" must be "string" or'],
    [{ from: './Show.jsx', export: 'a b' }, 'must be the name of an export'],
    [{ export: 'A' }, 'The option "components.include.from" must be a string'],
    [{ global: 'A' }, 'only Vue has those'],
  ])('given as %j are refused', async ([include, message]) => {
    const files = { 'post.mau': '<< chart:v=no', 'Show.jsx': SHOW_PROPS }
    await expect(load(files, { components: { include } })).rejects.toThrow(message)
  })

  test('get the fields of their nodes, and the content as children', async () => {
    const post = `. A *title*\n${block('@source, js, #tag, k=v', 'a < b :1:')}[link](/to, *here*) [image](a.svg, Alt)\n\n<< chart:sales\n`
    const components = Object.fromEntries(
      ['source', 'macro-link', 'macro-image', 'include.ctype__chart'].map((name) => [name, './Show.jsx']),
    )
    const html = (await load({ 'post.mau': post, 'Show.jsx': SHOW_PROPS, 'a.svg': '<svg/>' }, { components })).render()
    expect(propsIn(html)).toEqual([
      {
        ...NO_ARGUMENTS,
        code: 'a < b ',
        html: '<span class="line">a &lt; b <span class="callout">1</span></span>',
        language: 'js',
        classes: [],
        highlights: [],
        markers: [{ line: 1, value: '1', html: null }],
        first_line_number: null,
        title: 'A title',
        labels: { title: 'A <strong>title</strong>' },
        kwargs: { k: 'v' },
        tags: ['tag'],
      },
      { ...NO_ARGUMENTS, target: '/to' },
      {
        ...NO_ARGUMENTS,
        uri: expect.stringMatching(/^\/a\.svg/),
        alt_text: 'Alt',
        file: 'a.svg',
        width: null,
        height: null,
        lazy: false,
      },
      { ...NO_ARGUMENTS, ctype: 'chart', args: ['sales'] },
    ])
    expect(html).toContain('"><strong>here</strong></b>')
  })

  test("get a block's lines, and whether a group is tabs, as data", async () => {
    const post = [
      `. One\n.marker-a *Why*\n${block('@source, group=g, position=p, line_numbers=7', 'a\nb :@+:\nc :a:')}`,
      '<< blockgroup:g, tabs=true\n',
    ].join('')
    const components = { source: './Show.jsx', blockgroup: './Show.jsx', 'blockgroup-item': './Show.jsx' }
    expect(propsIn((await load({ 'post.mau': post, 'Show.jsx': SHOW_PROPS }, { components })).render())).toMatchObject([
      { name: 'g', is_tabs: true },
      { position: 'p', title: 'One' },
      {
        highlights: [{ line: 2, style: 'add' }],
        markers: [{ line: 3, value: 'a', html: '<strong>Why</strong>' }],
        first_line_number: 7,
      },
    ])
  })

  test('are replaced at run time, and so is ours', async () => {
    const post = `[kbd](a)\n\n${block('@source, js', '"a" &amp; <b>\u00a0 :1:', 'c')}`
    const { render } = await load({ 'post.mau': post, 'Show.jsx': SHOW_PROPS }, { components: { macro: './Show.jsx' } })
    const components = { macro: ({ name }) => name, source: ({ code, language }) => JSON.stringify([language, code]) }
    expect(render({ components })).toBe(
      renderToStaticMarkup(createElement('p', null, 'kbd')) +
        renderToStaticMarkup(`\n${JSON.stringify(['js', '"a" &amp; <b>\u00a0 \nc'])}`),
    )
  })

  test('mix with templates, each inside the other', async () => {
    const custom = {
      'block.outer.html': '<section style="margin-top: 1px">{{ content }}</section>',
      'verbatim.html': '<tt>{{ value }}</tt>',
      'source.pt_block.html': '<figure>{{ language }}</figure>',
    }
    const post = `[*outer]\n++++\n*In \`code\`*\n\n${block('@source, js', 'x')}++++\n`
    const files = { 'post.mau': post, 'Bold.jsx': 'export default ({ children }) => <b>{children}</b>' }
    const { render } = await load(files, { templates: { custom }, components: { 'style.style__star': './Bold.jsx' } })
    expect(render()).toBe(
      '<section style="margin-top:1px"><p><b>In <tt>code</tt></b></p>' +
        '<figure>js<button type="button" class="copy" aria-live="polite" data-pagefind-ignore="">Copy</button></figure></section>',
    )
  })

  test('are imported only by the pages that use them, and the named exports stay', async () => {
    const components = { macro: './Missing.jsx' }
    const { module, render } = await load(
      { 'post.mau': '= Hi' },
      { components, mode: 'component', headerId: 'slug' },
      '/post.mau',
    )
    expect(render()).toBe('<h1 id="hi">Hi</h1>')
    expect(module).toMatchObject({ title: 'Hi', html: '<h1 id="hi">Hi</h1>', metadata: {}, toc: [{ id: 'hi' }] })
  })

  test('make no link inside a link', async () => {
    const files = {
      'post.mau': '= A [link](/b, c)\n\n<< toc',
      'Link.jsx': 'export default ({ children }) => <u>{children}</u>',
    }
    const { render } = await load(files, { headerId: 'slug', components: { 'macro-link': './Link.jsx' } })
    expect(render()).toBe(
      '<h1 id="a-c">A <u>c</u></h1>\n<nav class="toc" aria-label="Contents"><ul><li><a href="#a-c">A c</a></li></ul></nav>',
    )
  })

  test('never get an address that runs code', async () => {
    const files = { 'post.mau': '[link]("javascript:alert(1)", x)', 'Show.jsx': SHOW_PROPS }
    const { render, warnings } = await load(files, { components: { 'macro-link': './Show.jsx' } })
    expect([render(), warnings]).toEqual(['<p>x</p>', ['unsafe-address']])
  })
})

test.for([
  [
    'a missing file',
    '\n[kbd](a)',
    { components: { macro: './Key.jsx' } },
    /post\.mau:2:1 .*"\.\/Key\.jsx".* for "macro"/,
  ],
  [
    'a missing package',
    '\n[kbd](a)',
    { components: { macro: 'no-such-key' } },
    /post\.mau:2:1 .*"no-such-key".* for "macro"/,
  ],
  [
    'a wrong selector',
    '',
    { components: { sorce: './Code.jsx' } },
    /"sorce" .* is not a selector[\s\S]*Did you mean "source"/,
  ],
  [
    'no default export',
    `\n${block('@source, jsx, #live', '// export default', 'export const A = 1')}`,
    {},
    /post\.mau:2:1 .*no default export/,
  ],
  [
    'a language of another framework',
    `\n${block('@source, vue, #live', '<template/>')}`,
    {},
    /post\.mau:2:1 .*React cannot run a block in "vue"/,
  ],
  [
    'a component in an attribute',
    '\n*[kbd](a)*',
    { components: { macro: 'react' }, templates: { custom: { 'style.html': '<b title="{{ content }}"></b>' } } },
    /post\.mau:2:2 .*where no element can stand/,
  ],
])('%s is an error at its place', async ([, post, options, message]) => {
  await expect(load({ 'post.mau': post }, options)).rejects.toThrow(message)
})

test.for([
  ['{}', /depends on none[\s\S]*Set the option "framework" to "react" or "preact"/],
  [
    '{ "dependencies": { "vue": "*" }, "devDependencies": { "svelte": "*" } }',
    /vue and svelte[\s\S]*"framework" to "vue" or "svelte"/,
  ],
])('with the package.json %s, the error says what to set', async ([manifest, message]) => {
  await expect(load({ 'post.mau': '', 'package.json': manifest })).rejects.toThrow(message)
})

describe('a live block', () => {
  const LIVE = block(
    '@source, jsx, #live',
    "import { word } from './word.js'",
    'export default () => <i>{word}</i> :1:',
  )

  test('imports from beside its own file, and a file runs whole', async () => {
    const { render } = await load({
      'post.mau': '<< mau:parts/part.mau\n\n<< source:parts/Shown.jsx, #live, lines=2, show=result\n',
      'parts/part.mau': LIVE,
      'parts/word.js': "export const word = 'near'",
      'parts/Shown.jsx': "const word = 'whole'\nexport default () => <u>{word}</u>\n",
    })
    expect(render().match(/<div class="result">.*?<\/div>/g)).toEqual([
      '<div class="result"><i>near</i></div>',
      '<div class="result"><u>whole</u></div>',
    ])
  })

  test.for([
    ['in the HTML mode', {}, '/post.mau'],
    ['under safe', { safe: true }, '/post.mau?component'],
  ])('is only shown %s, with a warning', async ([, options, id]) => {
    const { module, warnings } = await load({ 'post.mau': LIVE, 'word.js': "throw new Error('It ran')" }, options, id)
    expect(module.html).toMatch(/^<div class="code" data-language="jsx">/)
    expect(warnings).toEqual(['idle-live-block'])
  })

  test('has a compile error at its line and column in the document', async () => {
    const post = `One\n\nTwo\n\n${block('@source, tsx, #live', 'const a = 1 :1:', 'export default () => a +* 2')}`
    const { loc, message } = await load({ 'post.mau': post }).catch((error) => error)
    expect(`${loc?.file}:${loc?.line} ${message}`).toMatch(/post\.mau(?:\.live-1\.tsx)?:8/)
  })
})

describe('in the browser', () => {
  let browser
  beforeAll(async () => {
    browser = await launchBrowser()
  })
  afterAll(() => browser.close())

  const app = (post) => ({
    ...REACT_APP,
    'post.mau': post,
    'index.html': '<!doctype html><main></main><script type="module" src="/main.jsx"></script>',
    'main.jsx': `import { createRoot } from 'react-dom/client'
      import Post from './post.mau?component'
      sessionStorage.starts = Number(sessionStorage.starts ?? 0) + 1
      createRoot(document.querySelector('main')).render(<Post />)`,
  })

  test('a source map leads from a thrown error to its line and column in the document', async () => {
    const code = [
      'export default function Bad() { :1:',
      "  const fail = () => { throw new Error('Oh no') }",
      '  return <button onClick={fail}>Fail</button>',
      '}',
    ]
    const root = folderWith(app(`= Title\n\nProse.\n\n${block('@source, tsx, #live', ...code)}`))
    await build({ root, logLevel: 'silent', plugins: [mau(), react()], build: { sourcemap: true } })
    const page = await openPage(browser, (await serveFolder(join(root, 'dist'))).url)
    const [error] = await Promise.all([
      page.waitForEvent('pageerror'),
      page.getByRole('button', { name: 'Fail' }).click(),
    ])

    const [, file, line, column] = /(assets\/[\w-]+\.js):(\d+):(\d+)/.exec(error.stack)
    const map = new TraceMap(readFileSync(join(root, 'dist', `${file}.map`), 'utf8'))
    const original = originalPositionFor(map, { line: Number(line), column: column - 1 })
    expect(original).toMatchObject({ source: '../../post.mau', line: 8 })
    expect(code[1].slice(original.column)).toMatch(/^(?:new )?Error/)
  })

  test('what a live block imports is found before the page loads, and its count survives new styles and a new title', async () => {
    const code = [
      "import './look.css'",
      "import { useState } from 'react'",
      "import { distance } from 'fastest-levenshtein'",
      'export default function Counter() {',
      "  const [count, set] = useState(distance('a', 'ab'))",
      '  return <button onClick={() => set(count + 1)}>Count: {count}</button>',
      '}',
    ]
    const root = folderWith({
      ...app(`= Before\n\n${block('@source, jsx, #live', ...code)}`),
      'look.css': 'button { width: 200px }',
    })
    const { url, vite } = await startVite(root, { plugins: [mau(), react()] })
    const { depsOptimizer } = vite.environments.client
    await depsOptimizer.scanProcessing
    expect(Object.keys({ ...depsOptimizer.metadata.discovered, ...depsOptimizer.metadata.optimized })).toContain(
      'fastest-levenshtein',
    )

    const page = await openPage(browser, url)
    await page.getByRole('button', { name: 'Count: 1' }).click()
    edit(join(root, 'look.css'), '200', '300')
    await expect.poll(async () => (await page.locator('.result button').boundingBox()).width).toBe(300)
    edit(join(root, 'post.mau'), '= Before', '= After\n\nMore.')
    await page.getByRole('heading', { name: 'After' }).waitFor()
    expect([await page.locator('.result').textContent(), await page.evaluate(() => sessionStorage.starts)]).toEqual([
      'Count: 2',
      '1',
    ])
    expect(page.problems).toEqual([])
  })

  test('an importer of a named export follows it', async () => {
    const main = `import { createRoot } from 'react-dom/client'
      import App from './App.jsx'
      createRoot(document.querySelector('main')).render(<App />)`
    const root = folderWith({
      ...app(':title:Before\n\nBody'),
      'main.jsx': main,
      'App.jsx': exampleIn('components', 'App.jsx'),
    })
    const page = await openPage(browser, (await startVite(root, { plugins: [mau(), react()] })).url)
    await page.getByLabel('Before').waitFor()
    await page.evaluate(() => Object.assign(window, { neverReloaded: true }))
    edit(join(root, 'post.mau'), 'Before\n\nBody', 'After\n\nNew body')
    await page.getByLabel('After').getByText('New body').waitFor()
    expect(await page.evaluate(() => window.neverReloaded)).toBe(true)
  })
})
