import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { edit } from '../support/apps.js'
import { freePort } from '../support/commands.js'
import { folderWith, REPOSITORY } from '../support/folder.js'
import { host } from '../support/hosts.js'
import { exampleIn } from '../support/manual.js'
import { run } from '../support/processes.js'
import { serveFolder } from '../support/servers.js'
import { BASE, pagesLike, tellStory, WAVE } from './story.js'

const router = await host('react-router')

const title = 'Mau in React Router'
const live = `[@source, jsx, #live]
----
import { useState } from 'react'

export default function Counter() {
  const [count, setCount] = useState(0)
  return <button style={{ fontWeight: 700 }} onClick={() => setCount(count + 1)}>Count: {count}</button>
}
----
`
const pages = pagesLike({ title, guide: './guide.mau', about: './about.jsx', home: './home.mau', live })

const FILES = {
  'package.json': '{ "type": "module", "dependencies": { "@react-router/node": "*", "isbot": "*" } }',
  'vite.config.js': exampleIn('frameworks', 'vite.config.js').replace('plugins:', `base: '${BASE}/', plugins:`),
  'react-router.config.js': `export default { basename: '${BASE}/', prerender: true, routeDiscovery: { mode: 'initial' } }`,
  'app/routes.js': exampleIn('frameworks', 'app/routes.js').replace(
    'index(',
    "route('clicks', './clicks.mau'), route('api/:name?', './api.js'), route('api/about', './api-about.mau'), index(",
  ),
  'app/clicks.mau': `[link]("/clicks?a=1&b=2", query) [link](/feed.xml, feed) [link](#top, anchor) [link](./guide, relative)
[link](../elsewhere, outside) [link](https://example.com/site/guide, whole URL)
[link](/api, resource) [link](./api/tea, relative resource) [link](/api/about, page among resources)

[engine=raw]
----
<a href="/site/guide" target="_blank">tab</a> <a href="/site/guide" download>download</a>
<a href="/site/guide" rel="external">external</a>
----
`,
  'app/root.jsx': `import 'vite-plugin-mau/style.css'
    import { Links, Meta, Outlet, Scripts, useMatches } from 'react-router'
    export default function Root() {
      const headers = useMatches().at(-1).handle?.toc.length
      return <html lang="en">
        <head><meta charSet="utf-8" /><Meta /><Links /></head>
        <body data-headers={headers}><Outlet /><Scripts /></body>
      </html>
    }`,
  'app/about.jsx': `import Credits, { title } from './credits.mau?component'
    export default () => <article className="mau"><h1>{title}</h1><Credits /></article>`,
  'app/api.js': "// export default\nexport const loader = () => Response.json('tea')",
  'app/api-about.mau': 'About the API',
  'app/home.mau': pages.home,
  'app/guide.mau': pages.guide,
  'app/credits.mau': pages.credits,
  'app/wave.svg': WAVE,
}

const site = {
  title,
  keepsState: true,
  home: 'app/home.mau',
  urls: { guide: '/guide', about: '/about' },
  later: {
    file: 'app/later.mau',
    written: './later.mau',
    url: '/new/page',
    text: 'Later',
    register: (root) => edit(join(root, 'app/routes.js'), 'index(', "route(':lang?/new/page', './later.mau'), index("),
  },
  create: () => router.install(folderWith(FILES)),
  async build(root) {
    const { stdout, stderr } = await router.run(root, ['react-router', 'build'])
    // It writes the pages under the base, and the assets beside it.
    const client = join(root, 'build/client')
    cpSync(join(client, 'assets'), join(client, BASE, 'assets'), { recursive: true })
    return { origin: new URL((await serveFolder(client)).url).origin, output: stdout + stderr }
  },
  serve: async (root) => router.start(root, ['vite', '--host', '127.0.0.1', '--port', await freePort()]),
}

describe.runIf(router.runs)('React Router', () => {
  tellStory(site, (current) => {
    const htmlOf = (path) => fetch(current.server.origin + BASE + path).then((response) => response.text(), String)

    test("a layout gets the route's handle", async () => {
      expect(await htmlOf('/guide')).toContain('<body data-headers="1">')
    })

    test.runIf(current.command === 'build')(
      'a click that asks for more than a page is left to the browser',
      async () => {
        const page = await current.open('/clicks')
        const isRouted = (name, keys = {}) =>
          page.getByText(name, { exact: true }).evaluate((link, keys) => {
            let routed
            // This listener comes last. It keeps the browser from leaving.
            const last = (event) => {
              routed = event.defaultPrevented
              event.preventDefault()
            }
            addEventListener('click', last, { once: true })
            link.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, ...keys }))
            return routed
          }, keys)
        await expect.poll(() => isRouted('query')).toBe(true)
        await page.waitForURL('**/clicks?a=1&b=2')

        for (const name of [
          'feed',
          'anchor',
          'tab',
          'download',
          'external',
          'outside',
          'whole URL',
          'resource',
          'relative resource',
        ])
          expect(await isRouted(name), name).toBe(false)
        for (const key of ['ctrlKey', 'metaKey', 'shiftKey', 'altKey'])
          expect(await isRouted('relative', { [key]: true }), key).toBe(false)
        expect(await isRouted('relative')).toBe(true)
        await page.getByRole('heading', { name: 'First steps' }).waitFor()
        await page.goBack()
        await expect.poll(() => isRouted('page among resources')).toBe(true)
        await page.close()
      },
    )
  })

  describe("under a basename that is not Vite's base", () => {
    let root
    beforeAll(() => {
      root = router.install(
        folderWith({
          ...FILES,
          'vite.config.js': exampleIn('frameworks', 'vite.config.js'),
          'app/routes.js': exampleIn('frameworks', 'app/routes.js'),
          'app/guide.mau':
            '[image](/wave.svg) [link](/wave.svg, a) [link](/feed.xml, b)\n\n[engine=raw]\n----\n<img src=/wave.svg>\n----',
          'public/wave.svg': WAVE,
          'app/uses.ts': "import page, { html } from './credits.mau'\nexport const texts: string[] = [page.html, html]",
          'tsconfig.json': JSON.stringify({
            include: ['app', '.react-router/types'],
            compilerOptions: {
              ...{
                strict: true,
                noEmit: true,
                skipLibCheck: true,
                allowJs: true,
                jsx: 'react-jsx',
                module: 'preserve',
              },
              ...{ rootDirs: ['.', '.react-router/types'], types: ['vite-plugin-mau/client'] },
            },
          }),
        }),
      )
    })

    test('a public file stays at the base', async () => {
      const server = await site.serve(root)
      const html = await (await fetch(`${server.origin}${BASE}/guide`)).text()
      const urls = Array.from(html.matchAll(/<(?:img src|a href)="?([^" >]*)/g), ([, url]) => url)
      expect(urls, server.output).toEqual(['/wave.svg', '/wave.svg', `${BASE}/feed.xml`, '/wave.svg'])
      expect(await (await fetch(`${server.origin}/wave.svg`)).text()).toBe(String(WAVE))
      await server.close()
    })

    test('the types that it generates take a document as a route', async () => {
      await router.run(root, ['react-router', 'typegen'])
      const tsc = join(REPOSITORY, 'node_modules/typescript/bin/tsc')
      expect((await run(process.execPath, [tsc], root).catch((error) => error)).stdout).toBe('')
    })
  })
})
