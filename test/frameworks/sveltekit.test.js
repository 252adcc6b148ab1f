import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { copyOfApp } from '../support/apps.js'
import { writeFiles } from '../support/folder.js'
import { host } from '../support/hosts.js'
import { exampleIn } from '../support/manual.js'
import { serveFolder } from '../support/servers.js'
import { BASE, tellStory } from './story.js'

const kit = await host('sveltekit')
const ENV = { BASE_PATH: BASE }

const MORE = {
  'mau.config.js': exampleIn('sveltekit', 'mau.config.js'),
  'src/posts/hello.mau': '= Hello',
  'src/routes/blog/[slug]/+page.js': `export const load = async ({ params }) =>
    ({ html: (await import(\`../../../posts/\${params.slug}.mau\`)).default.html })`,
  'src/routes/blog/[slug]/+page.svelte': '<script>const { data } = $props()</script>{@html data.html}',
  'src/routes/(docs)/+layout.js': "export const trailingSlash = 'always'",
  'src/routes/(docs)/café/+page@.svelte': 'Coffee',
  'src/routes/(docs)/tea/[[kind]]/+page.mau': 'Tea',
  'src/routes/a[x+2b]b/+page.mau': 'Plus',
  'src/routes/links/+page.mau': `[link](../../posts/hello.mau, a) [link]("../(docs)/tea/[[kind]]/+page.mau", b)
[link]("../a[x+2b]b/+page.mau", c) [link]("../(docs)/café/+page@.svelte", d)`,
}

const site = {
  title: 'Mau in SvelteKit',
  home: 'src/routes/+page.mau',
  urls: { guide: '/guide', about: '/about' },
  later: { file: 'src/routes/later/+page.mau', written: './later/+page.mau', url: '/later', text: 'Later' },
  create() {
    const root = kit.install(copyOfApp('sveltekit'))
    writeFiles(root, MORE)
    return root
  },
  async build(root) {
    const { stdout, stderr } = await kit.run(root, ['vite', 'build'], ENV)
    const { url } = await serveFolder(join(root, 'build'), `${BASE}/`)
    return { origin: new URL(url).origin, output: stdout + stderr }
  },
  serve: (root) => kit.start(root, ['vite', 'dev', '--host', '127.0.0.1', '--port', '0'], ENV),
}

describe.runIf(kit.runs)('SvelteKit', () => {
  tellStory(site, (current) => {
    test('a link follows groups, parameters, escapes, trailingSlash and the option "links"', async () => {
      const html = await (await fetch(`${current.server.origin}${BASE}/links`)).text()
      const hrefs = Array.from(html.matchAll(/<a href="(.*?)"/g), ([, href]) => href)
      expect(hrefs).toEqual(['/site/blog/hello', '/site/tea/', '/site/a+b', '/site/caf%C3%A9'])
      const responses = await Promise.all(hrefs.map((href) => fetch(current.server.origin + href)))
      expect(responses.map(({ status, redirected }) => [status, redirected])).toEqual(hrefs.map(() => [200, false]))
    })
  })
})
