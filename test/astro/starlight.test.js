import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest'
import { copyOfApp, edit } from '../support/apps.js'
import { launchBrowser, openPage } from '../support/browser.js'
import { folderWith, REPOSITORY, writeFiles } from '../support/folder.js'
import { examplesOf } from '../support/manual.js'
import { serveFolder } from '../support/servers.js'
import { expectTypes, TYPED_EXAMPLE } from '../support/typed-example.js'
import { countCached, stateOf } from './rebuilds.js'
import { version } from './versions.js'

const starlight = await version('starlight')
const DOCS = 'src/content/docs'
const CONTENT = '.sl-markdown-content'

let browser
beforeAll(async () => {
  browser = await launchBrowser()
})
afterEach(() => Promise.all(browser.contexts().flatMap((context) => context.pages().map((page) => page.close()))))
afterAll(() => browser.close())

const linksOf = (page) =>
  page.locator(`${CONTENT} p a`).evaluateAll((links) => links.map((link) => link.getAttribute('href')))

async function countCups(page) {
  const button = page.locator('.live astro-island:not([ssr]) button')
  await button.click()
  await expect.poll(() => button.textContent()).toBe('Cups: 1')
}

const MORE = {
  // The rule must not change the URL of any page of Starlight's.
  'mau.config.js': `import examples from '@mau-js/examples'
export default {
  plugins: [examples()],
  links: { folder: '${DOCS}', prefix: '/wrong/', suffix: '/' },
  templates: { custom: { 'block.admonition.tg_mine.html': '<b>{{ content }}</b>' } },
}`,
  [`${DOCS}/links.mau`]: `= Links

[link](./My_Page.v2.mau) [link](./moved.md#top) [link](./fr/index.mau) [link](./index.mau)
[link](./secret.md) [link](./_part.mau) [link](/docs/guides/mdx/)`,
  [`${DOCS}/My_Page.v2.mau`]: '= Mine\n\nTeaser\n\n<< more\n\nRest',
  [`${DOCS}/moved.md`]:
    '---\ntitle: Moved\nslug: new/place\n---\n[a](./My_Page.v2.mau#x) [b](guides/mdx.mdx) [c](./gone.mau)',
  [`${DOCS}/secret.md`]: '---\ntitle: Secret\ndraft: true\n---\nUnannounced',
  [`${DOCS}/typed.mau`]: `= Typed\n\n${TYPED_EXAMPLE}`,
  [`${DOCS}/_part.mau`]: 'A part.',
  [`${DOCS}/odd.mau`]: `= Odd

[@source, js]\n----\n\n----

[@source, mau, id=own]\n----\nSee [link](x)\n----

[@source, js, line_numbers=true, id=late]\n----\n\n// file.js\nrun("<b>") :1:\nstop() :@:\n----

. Mind \`this\` [link](./index.mau, link)
[@danger]\n----\nHot\n----

[@source, python3, id=marked, mark="cup, /t(ea)/", del=pot, collapse=2-3, frame=terminal, wrap=true]
----\ncup = tea :@focus:\npot = 1\npot = 2\n----

[@source, ansi, id=colours]\n----\n\\e[31mred\\e[0m plain\n----

[link](#far, Far away)

[group=g, position=near]\n----\nNear\n----

[group=g, position=far]\n----\n[id=far]\n== Far\n----

<< blockgroup:g, tabs=true

[@note, #mine]\n----\nTemplated\n----`,
  'src/pages/feed.xml.js': `import { getEntry, render } from 'astro:content'
import { experimental_AstroContainer as Container } from 'astro/container'
export async function GET() {
  const { Content } = await render(await getEntry('docs', 'guides/mau'))
  return new Response(await (await Container.create()).renderToString(Content))
}`,
}

describe.runIf(starlight.runs)('the Starlight example, built', () => {
  let root
  let url
  let printed
  const open = (path, options) => openPage(browser, url + path, options)
  beforeAll(async () => {
    root = starlight.install(copyOfApp('starlight'))
    writeFiles(root, MORE)
    // With a function among its options, which Expressive Code's own component refuses.
    const expressiveCode = "{ customizeTheme: (theme) => Object.assign(theme, { name: 'my-' + theme.type }) }"
    const blog = "{ name: 'starlight-blog', hooks: { 'config:setup'() {} } }"
    edit(join(root, 'astro.config.js'), 'plugins: [', `expressiveCode: ${expressiveCode}, plugins: [${blog}, `)
    const { stdout, stderr } = await starlight.build(root, '--base', '/docs')
    printed = stdout + stderr
    url = (await serveFolder(join(root, 'dist'), '/docs/')).url
  }, 300_000)

  test.each(['light', 'dark'])('has a Mau page that looks like its MDX twin, in the %s theme', async (colorScheme) => {
    const looks = async (path) => {
      const page = await open(path, { colorScheme })
      // The picture's box is its own once it has loaded.
      await page.locator(`${CONTENT} img`).evaluate((image) => Object.assign(image, { loading: 'eager' }).decode())
      // Not the tokens: Shiki gives up on a line that takes long, as one may on a busy machine.
      const parts = page.locator(
        `${CONTENT} :is(h2, aside, aside *, figure.frame, figure.frame :not(.code *), [role=tab], th, td, img)`,
      )
      const found = await parts.evaluateAll((elements) =>
        elements.map((element) => {
          const { color, backgroundColor, font } = getComputedStyle(element)
          const { x, y, width, height } = element.getBoundingClientRect()
          return [
            element.localName,
            element.id,
            element.textContent.trim(),
            color,
            backgroundColor,
            font,
            x,
            y,
            width,
            height,
          ]
        }),
      )
      expect(page.problems).toEqual([])
      return [found, await page.locator('starlight-toc a, time').allInnerTexts()]
    }
    const ours = await looks('guides/mau/')
    expect(ours[0].length).toBeGreaterThan(40)
    expect(ours).toEqual(await looks('guides/mdx/'))
  })

  test('follows a link to a header, counts with a live block, and shares a tab with MDX', async () => {
    const page = await open('')
    expect(await page.locator('h1').allTextContents()).toEqual(['Mau in Starlight'])
    await countCups(page)
    await page.getByRole('link', { name: 'in Mau', exact: true }).click()
    expect(await page.locator('h2:target').textContent()).toBe('Steeping')
    expect(await page.locator('.sidebar [aria-current=page]').innerText()).toBe('Tea, in Mau')
    await page.getByRole('tab', { name: 'pnpm' }).click()
    await page.getByText('a twin').click()
    await page.waitForURL(`${url}guides/mdx/`)
    expect(await page.getByRole('tab', { selected: true }).innerText()).toBe('pnpm')
    expect(page.problems).toEqual([])
  })

  test.each([
    ['links/', ['my_pagev2/', 'new/place/#top', 'fr/', '', 'secret/', './_part.mau', 'guides/mdx/']],
    ['fr/links/', ['fr/my_pagev2/', 'fr/new/place/#top', 'fr/', 'fr/', 'fr/secret/', './_part.mau', 'guides/mdx/']],
    ['fr/', ['fr/guides/mau/']],
    ['new/place/', ['my_pagev2/#x', 'guides/mdx/', './gone.mau']],
    ['fr/new/place/', ['fr/my_pagev2/#x', 'fr/guides/mdx/', './gone.mau']],
  ])("links %s to pages in the reader's language", (path, routes) => {
    const html = readFileSync(join(root, 'dist', path, 'index.html'), 'utf8')
    const [content] = /sl-markdown-content.*<footer/s.exec(html)
    expect(Array.from(content.matchAll(/<a href="([^"]*)"/g), ([, href]) => href)).toEqual(
      routes.map((route) => (route[0] === '.' ? route : `/docs/${route}`)),
    )
  })

  test('warns of a link to a draft or to no page, and publishes no source', () => {
    expect(printed).toMatch(/links\.mau:4:1 +"\.\/secret\.md" is a draft/)
    expect(printed).toMatch(/links\.mau:4:21 +"\.\/_part\.mau" is not a page/)
    expect(printed).toContain('moved.md: "./gone.mau" is not a page of the docs.')
    const files = readdirSync(join(root, 'dist'), { recursive: true })
    expect(files.filter((path) => /secret|\.(?:mdx?|mau|png)$/.test(path))).toEqual([])
  })

  test('shows markers and line numbers, and copies the code without them', async () => {
    const page = await open('guides/more/')
    const block = page.locator('.expressive-code').first()
    expect((await block.locator('.gutter').allInnerTexts()).map(Number)).toEqual([98, 99, 100, 101, 102])
    expect(await block.locator('.code:has(.mau-callout)').allTextContents()).toEqual([
      '    pot = warm()1',
      '    return pot.steep()2',
    ])
    expect(await block.locator('dd').allTextContents()).toEqual(['Rinse it with hot water.', 'See the guide.'])
    await block.locator('.copy button').click()
    await expect
      .poll(() => page.evaluate(() => navigator.clipboard.readText()))
      .toMatch(/^def brew\(tea\):\n {4}pot = warm\(\) ?\n {4}pot\.add\(tea\) ?\n\n {4}return pot\.steep\(\) ?$/)
  })

  test("gives steps, trees, cards and badges to Starlight's components", async () => {
    const page = await open('fr/guides/more/')
    expect(await page.locator('h2 .sl-badge.tip').textContent()).toBe('New')
    expect(await page.locator('ol.sl-steps > li').count()).toBe(2)
    const tree = page.locator('.sl-steps starlight-file-tree')
    expect(await tree.locator('.directory .file').allTextContents()).toEqual(['green.txt for mornings', 'black.txt'])
    expect(await page.locator('.card-grid .sl-link-card a').getAttribute('href')).toBe('/docs/fr/guides/mau/')
    expect(await page.locator('.card-grid .card:has(svg) .body').textContent()).toBe('Keep it dry and dark.')
  })

  test('takes blank code, markup in a title, and a template of the site', async () => {
    const page = await open('odd/')
    expect(await page.locator('.expressive-code').count()).toBe(5)
    expect(await page.locator('#own .code span').allTextContents()).toContain('See ')
    expect(await page.locator('#late .ec-line').allTextContents()).toEqual([
      ' 2// file.js',
      ' 3run("<b>")1',
      ' 4stop()',
    ])
    expect(await page.locator('#late .mark').textContent()).toBe(' 4stop()')
    const aside = page.locator(`${CONTENT} aside`)
    expect(await aside.getAttribute('aria-label')).toBe('Mind this link')
    expect(await aside.locator('.starlight-aside__title :is(code, a)').allTextContents()).toEqual(['this', 'link'])
    expect(await page.locator(`${CONTENT} b`).textContent()).toBe('Templated')
  })

  test('chooses the tab that a URL or a link leads into', async () => {
    const page = await open('odd/#far')
    await page.locator('h2#far').waitFor()
    await page.getByRole('tab', { name: 'near' }).click()
    expect(await page.locator('h2#far').isVisible()).toBe(false)
    await page.getByRole('link', { name: 'Far away' }).click()
    expect(await page.getByRole('tab', { selected: true }).innerText()).toBe('far')
  })

  test("gives a block's arguments to Expressive Code", async () => {
    const page = await open('odd/')
    const block = page.locator('#marked .is-terminal pre.wrap[data-language=python]')
    expect(await block.locator('mark').allTextContents()).toEqual(['cup', 'ea'])
    expect(await block.locator('details .mau-dimmed del').allTextContents()).toEqual(['pot', 'pot'])
    expect(await block.locator('del').first().isVisible()).toBe(false)
    await block.getByText('2 collapsed lines').click()
    expect(await block.locator('del').first().isVisible()).toBe(true)
    expect(await page.locator('#colours .code span').allTextContents()).toEqual(['red', ' plain'])
  })

  test("speaks the reader's language", async () => {
    const page = await open('fr/guides/mau/')
    expect(await page.locator('.starlight-aside__title').first().innerText()).toBe('Astuce')
    expect(await page.locator('.copy button').first().getAttribute('title')).toBe('Copier dans le presse-papiers')
  })

  test('a checked example has its types, which are not searched', async () => {
    const page = await open('typed/', { colorScheme: 'dark' })
    const found = (word) =>
      `import('/docs/pagefind/pagefind.js').then((it) => it.search('${word}')).then((it) => it.results.length)`
    expect([await page.evaluate(found('typed console')), await page.evaluate(found('"darjeeling"'))]).toEqual([1, 0])
    await expectTypes(page)
  })

  test('finds a Mau page in the search', async () => {
    const page = await open('')
    await page.getByRole('button', { name: 'Search' }).click()
    await page.locator('.pagefind-ui__search-input').fill('whistle')
    expect(await page.locator('.pagefind-ui__result-link').first().getAttribute('href')).toBe('/docs/guides/more/')
  })

  test('marks << more as starlight-blog does the end of an excerpt', () => {
    const html = readFileSync(join(root, 'dist/my_pagev2/index.html'), 'utf8')
    expect(html).toContain('<p>Teaser</p>\n<p hidden><!-- excerpt --></p>\n<p>Rest</p>')
  })

  test("keeps no block, since a function in Astro's config may go by anything", () => {
    expect(countCached(root, 'class="ec-line')).toBe(0)
  })

  test('gives a feed plain HTML', () => {
    const html = readFileSync(join(root, 'dist/feed.xml'), 'utf8')
    expect(html).toContain('<h2 id="steeping">Steeping</h2>')
    expect(html).not.toMatch(/<button|<script|starlight-/)
  })
})

describe.runIf(starlight.runs)("the manual's site", { timeout: 300_000 }, () => {
  let root
  const change = (path, from, to) => edit(join(root, path), from, to)
  /** Builds again, and gives the content of a page. */
  async function rebuilt(path = 'index.html') {
    const { stdout, stderr } = await starlight.build(root)
    const [html] = /sl-markdown-content.*<footer/s.exec(readFileSync(join(root, 'dist', path), 'utf8'))
    return { html, printed: stdout + stderr }
  }
  const openHome = async () => openPage(browser, (await serveFolder(join(root, 'dist'))).url)

  beforeAll(async () => {
    const files = Object.fromEntries(examplesOf('starlight').map(({ title, code }) => [title, code]))
    const stock = (path) => readFileSync(join(REPOSITORY, 'playground/apps/starlight', path), 'utf8')
    root = folderWith({
      ...files,
      'package.json': stock('package.json'),
      'astro.config.js': `import astroMau from 'astro-mau'
${files['astro.config.js'].replace('integrations: [', "build: { format: 'file' }, integrations: [astroMau(), ")}`,
      'src/content.config.js': `import { i18nLoader } from '@astrojs/starlight/loaders'
import { i18nSchema } from '@astrojs/starlight/schema'
${stock('src/content.config.js')
  .replace('docsLoader()', "docsLoader({ generateId: ({ entry, data }) => data.slug ?? entry.split('.')[0] })")
  .replace('docs: ', 'i18n: defineCollection({ loader: i18nLoader(), schema: i18nSchema() }), docs: ')}`,
      'src/content/i18n/en.json': '{}',
      [`${DOCS}/blocks.mau`]: '= Blocks\n\n[@source, js]\n----\none()\n----\n\n[@source, js]\n----\ntwo()\n----\n',
    })
    await starlight.build(starlight.install(root))
  }, 300_000)

  test('builds, also with ids of its own and the integration beside it', async () => {
    const page = await openHome()
    await page.locator('aside').getByText('green tea').click()
    await page.waitForURL('**/Green_Tea.html')
    await page.locator(CONTENT).getByText('boil the water').click()
    expect(await page.locator('h2:target').textContent()).toBe('Boil the water')
    expect(await page.locator('.ec-line.mark').textContent()).toBe(' 1const water = boil()')
  })

  test('gives the same files from the cache, which has its pages, entries and blocks', async () => {
    const cold = stateOf(root)
    expect(['createPage(', '"rawData"', 'class="ec-line'].map((text) => countCached(root, text))).toEqual([2, 2, 3])
    await starlight.build(root)
    expect(stateOf(root)).toEqual(cold)
  })

  // Most of these make two changes: one that a page's module depends on, and one that only a block does.
  test("follows a linked page's slug, and keeps the stylesheet and the script with a page's first block", async () => {
    change(`${DOCS}/Green_Tea.md`, 'title:', 'slug: sencha\ntitle:')
    change(`${DOCS}/blocks.mau`, 'two()', 'new()\n----\n\n[@source, js]\n----\none()')
    expect((await rebuilt()).html).toContain('href="/sencha.html"')
    const parts = readFileSync(join(root, 'dist/blocks.html'), 'utf8').match(/ec\.\w+\.(?:css|js)|data-code="[^"]*/g)
    expect(parts.map((part) => part.replace(/.*[."]/, ''))).toEqual(['css', 'js', 'one()', 'new()', 'one()'])
  })

  test("follows Starlight's config and its translations", async () => {
    change('astro.config.js', 'title:', 'markdown: { headingLinks: false }, title:')
    change('src/content/i18n/en.json', '{}', '{ "expressiveCode.copyButtonTooltip": "Take it" }')
    const { html } = await rebuilt()
    expect(html).not.toContain('sl-anchor-link')
    expect(html).toContain('title="Take it"')
  })

  test('follows a page that becomes a draft, and a new ec.config.mjs', async () => {
    change(`${DOCS}/Green_Tea.md`, 'title:', 'draft: true\ntitle:')
    writeFiles(root, {
      'ec.config.mjs': "import stamp from './stamp.mjs'\nexport default { plugins: [stamp] }",
      'stamp.mjs': `const mark = 'first'
export default { name: 'stamp', hooks: { postprocessRenderedBlock({ renderData }) { renderData.blockAst.properties.id = mark } } }`,
    })
    const { html, printed } = await rebuilt()
    expect(printed).toContain('"./Green_Tea.md" is a draft')
    expect(html).toContain('id="first"')
  })

  test("follows Astro's config, and a file that ec.config.mjs imports", async () => {
    change('astro.config.js', "format: 'file'", "format: 'directory'")
    change('stamp.mjs', 'first', 'second')
    const { html } = await rebuilt()
    expect(html).toContain('href="/sencha/"')
    expect(html).toContain('id="second"')
  })

  test('follows an update of astro-mau', async () => {
    change('node_modules/astro-mau/dist/starlight.js', 'use("Styles"', '"Updated" + use("Styles"')
    expect((await rebuilt()).html).toContain('Updated')
  })

  test("has Mau's own blocks with `expressiveCode: false`, in both themes, and copies from them", async () => {
    change('astro.config.js', '[mau()]', '[mau({ expressiveCode: false })]')
    expect((await rebuilt()).html).not.toContain('expressive-code')
    const page = await openHome()
    const block = page.locator('.code[data-language=js]')
    const coloursIn = (theme) =>
      block.evaluate((element, theme) => {
        document.documentElement.dataset.theme = theme
        return [getComputedStyle(element).backgroundColor, getComputedStyle(element.querySelector('.line > *')).color]
      }, theme)
    expect(await coloursIn('dark')).toEqual(['rgb(35, 38, 47)', 'rgb(199, 146, 234)'])
    expect(await coloursIn('light')).toEqual(['rgb(246, 247, 249)', 'rgb(136, 68, 174)'])
    await block.getByRole('button', { name: 'Copy' }).click()
    expect(await block.locator('button[data-done]').textContent()).toBe('Copied')
    expect((await page.evaluate(() => navigator.clipboard.readText())).trim()).toBe('const water = boil()')
  })
})

describe.runIf(starlight.runs)('the Starlight example, served', () => {
  let root
  let server
  beforeAll(async () => {
    root = starlight.install(copyOfApp('starlight'))
    writeFiles(root, { [`${DOCS}/broken.mau`]: '---\ntitle: [Broken\n---\n\nWelcome back!\n' })
    server = await starlight.dev(root, '--base', '/docs')
    return () => server.close()
  }, 300_000)

  /** An edit reaches a page only once it has connected. */
  async function open(path) {
    const page = await openPage(browser, 'about:blank')
    const connected = page.waitForEvent('console', { predicate: (line) => /connected\./.test(line.text()), timeout: 0 })
    await page.goto(`${server.origin}/docs/${path}`, { timeout: 0 })
    await connected
    return page
  }

  test('counts, follows a link, and shows a picture and an edit', async () => {
    const home = await open('')
    await countCups(home)
    await home.getByText('in MDX', { exact: true }).click()
    await home.getByText('a twin').click()
    await home.waitForURL('**/docs/guides/mau/')
    await home.close()

    const page = await open('fr/guides/mau/')
    expect(await linksOf(page)).toEqual(['/docs/fr/guides/mdx/'])
    const image = page.locator(`${CONTENT} img`)
    expect(await image.evaluate((one) => [new URL(one.src).pathname, one.naturalWidth])).toEqual(['/docs/_image', 900])
    edit(join(root, DOCS, 'guides/mau.mau'), 'Warm the pot', 'Rinse the pot')
    await page.getByText('Rinse the pot').waitFor()
    await page.close()
  }, 300_000)

  test("shows a page's error in its overlay, until it is fixed", async () => {
    const page = await open('broken/')
    await (await fetch(page.url())).text()
    const message = await page.locator('vite-error-overlay #message-content').first().textContent()
    expect(message).toMatch(/broken\.mau:\d:\d+ +This is not valid YAML/)
    edit(join(root, DOCS, 'broken.mau'), '[Broken', 'Fixed')
    await page.getByText('Welcome back!').waitFor()
    await expect.poll(async () => (await fetch(page.url())).text()).toContain('<title>Fixed | Tea</title>')
    await page.close()
  })
})
