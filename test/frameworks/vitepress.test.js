import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { freePort } from '../support/commands.js'
import { folderWith, REPOSITORY } from '../support/folder.js'
import { host } from '../support/hosts.js'
import { exampleIn } from '../support/manual.js'
import { serveFolder } from '../support/servers.js'
import { BASE, pagesLike, tellStory, WAVE } from './story.js'

const vitepress = await host('vitepress')

const title = 'Mau in VitePress'
const vueExample = readFileSync(join(REPOSITORY, 'playground/apps/vue/example.mau'), 'utf8')
const live = vueExample.slice(vueExample.indexOf('[@source'))
const pages = pagesLike({ title, guide: './docs/guide.mau', about: './about.md', home: '/index.mau', live })

/** The set-up from before `withMau`, in which a dynamic route makes the pages. */
const FILES = {
  'package.json': '{ "type": "module" }',
  '.vitepress/config.js': `import mau from 'vite-plugin-mau'
export default { base: '${BASE}/', rewrites: { 'docs/:page': ':page' }, vite: { plugins: [mau()] } }`,
  '.vitepress/theme/index.js': "import 'vite-plugin-mau/style.css'\nexport { default } from 'vitepress/theme'",
  'about.md': exampleIn('frameworks', 'about.md'),
  '[page].md': '<!-- @content -->',
  '[page].paths.js': `const pageOf = (page) => ({
  params: { page },
  content: \`<script setup>\nimport Page from '/\${page}.mau?component'\n</script>\n\n<div class="mau"><Page /></div>\`,
})
export default { paths: () => ['index', 'docs/guide'].map(pageOf) }`,
  'index.mau': pages.home,
  'docs/guide.mau': pages.guide,
  '_credits.mau': pages.credits,
  'wave.svg': WAVE,
}

const site = {
  title,
  titleNeedsReload: true,
  home: 'index.mau',
  urls: { guide: '/guide.html', about: '/about.html' },
  later: { file: 'later.md', written: './later.md', url: '/later.html', text: 'Later' },
  create: () => vitepress.install(folderWith(FILES)),
  async build(root) {
    const { stdout, stderr } = await vitepress.run(root, ['vitepress', 'build'])
    const { url } = await serveFolder(join(root, '.vitepress/dist'), `${BASE}/`)
    return { origin: new URL(url).origin, output: stdout + stderr }
  },
  serve: async (root) => vitepress.start(root, ['vitepress', 'dev', '--host', '127.0.0.1', '--port', await freePort()]),
}

tellStory(site, (current) => {
  test("a document's headers are in the outline", async () => {
    const page = await current.open('/guide.html')
    await expect.poll(() => page.locator('.VPDocAsideOutline a').allTextContents()).toEqual(['First steps'])
    await page.close()
  })
})
