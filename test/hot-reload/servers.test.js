import { join } from 'node:path'
import mauForWebpack from 'mau-loader/plugin'
import mauForRspack from 'unplugin-mau/rspack'
import mauForVite from 'vite-plugin-mau'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { edit } from '../support/apps.js'
import { launchBrowser, openPage } from '../support/browser.js'
import { folderWith, writeFiles } from '../support/folder.js'
import { host } from '../support/hosts.js'
import { startDevServer, startVite, untilWatched } from '../support/servers.js'
import { changePicture, counting, SITE, STEPS } from './story.js'

const VITE_5 = (await host('vite-5')).pathOf('vite/dist/node/index.js')

let browser
beforeAll(async () => {
  browser = await launchBrowser()
})
afterAll(() => browser.close())

const index = (script) =>
  `<!doctype html><body style="height: 9000px"><h1></h1><main></main><script type="module" src="${script}"></script>`

const VITE = {
  start: (root, options) => startVite(root, { plugins: [mauForVite(options)] }),
  files: {
    'index.html': index('/main.js'),
    'main.js': `import './heading.js'
      import './other.mau'
      import { html } from './post.mau'
      document.querySelector('main').innerHTML = html
      import.meta.hot.accept('./post.mau', (next) => next && (document.querySelector('main').innerHTML = next.html))
      import.meta.hot.accept('./other.mau', () => {})`,
    'heading.js': `import { title } from './post.mau?meta'
      document.querySelector('h1').textContent = title
      window.headings = (window.headings ?? 0) + 1
      import.meta.hot.accept()`,
  },
  overlay: (page) =>
    page.evaluate(() => document.querySelector('vite-error-overlay')?.shadowRoot.querySelector('.window').textContent),
}

const webpackLike = (bundler, setUp) => ({
  start: (root, options) => startDevServer(bundler, { context: root, entry: './main.js', ...setUp(options) }),
  files: {
    'index.html': index('/main.js').replace('type="module"', ''),
    'main.js': `import './heading.js'
      import { html as other } from './other.mau'
      import { html } from './post.mau'
      const show = () => { document.querySelector('main').innerHTML = html; window.other = other }
      show()
      import.meta.webpackHot.accept(['./post.mau', './other.mau'], show, () => {})`,
    'heading.js': VITE.files['heading.js']
      .replace('hot.accept()', "webpackHot.accept('./post.mau?meta', show, () => {})")
      .replace(/document[\s\S]*\+ 1/, (statements) => `const show = () => { ${statements} }; show()`),
  },
  overlay: (page) =>
    page.evaluate(() => document.querySelector('iframe[id*="overlay"]')?.contentDocument?.body?.textContent),
})

const SERVERS = {
  vite: VITE,
  'vite 5': { ...VITE, start: (root, options) => startVite(root, { plugins: [mauForVite(options)] }, VITE_5) },
  webpack: webpackLike('webpack', (options) => ({ plugins: [mauForWebpack(options)] })),
  rspack: webpackLike('rspack', (options) => ({ plugins: [mauForRspack(options)] })),
}

describe.each(Object.entries(SERVERS))('%s', (_name, { start, files, overlay }) => {
  describe('the page follows', () => {
    const { compiled, options } = counting()
    let root
    let page
    beforeAll(async () => {
      root = folderWith({ ...SITE, ...files })
      const server = await start(root, options)
      page = await openPage(browser, server.url)
      await page.getByText('Body one').waitFor()
      await page.evaluate(() => {
        window.neverReloaded = true
        window.scrollTo(0, 500)
      })
      return () => Promise.all([page.close(), server.close()])
    })

    test('an edit to the body, which does not disturb an importer of ?meta', async () => {
      edit(join(root, 'post.mau'), 'Body one', 'Body zero')
      await page.getByText('Body zero').waitFor()
      edit(join(root, 'post.mau'), ':title:Post', ':title:Renamed')
      await page.getByText('Renamed').waitFor()
      expect(await page.evaluate(() => window.headings)).toBe(2)
    })

    test.for(STEPS)('$name', async ({ act, html, error, alone }) => {
      compiled.length = 0
      act(root)
      if (error) {
        await expect.poll(() => overlay(page)).toContain(error)
      } else {
        await expect.poll(() => overlay(page)).toBeUndefined()
        await expect.poll(() => page.locator('main').innerHTML()).toContain(html)
      }
      if (alone) expect(compiled).not.toContain('other.mau')
    })

    test('a new picture', async () => {
      changePicture(root)
      await expect.poll(() => page.getByAltText('Picture').evaluate((image) => image.naturalWidth)).toBe(22)
    })

    test('all of it with no reload, and from where it was scrolled to', async () => {
      expect(await page.evaluate(() => [window.neverReloaded, window.scrollY])).toEqual([true, 500])
    })
  })

  test('a page whose very first compile failed comes up when another file is mended', async () => {
    const root = folderWith({ ...SITE, ...files, 'parts/outer.mau': '<< mau:later.mau\n' })
    const server = await start(root)
    const page = await openPage(browser, server.url)
    await expect.poll(() => overlay(page)).toContain('1 | << mau:later.mau')
    writeFiles(root, { 'parts/later.mau': 'Here at last.\n' })
    await page.getByText('Here at last.').waitFor()
    expect(await overlay(page)).toBeUndefined()
    await Promise.all([page.close(), server.close()])
  })
})

describe.each([
  ['Vite', 'vite'],
  ['Vite 5', VITE_5],
])("%s's server side follows", (_name, entry) => {
  let root
  let vite
  const load = () => vite.ssrLoadModule('/server.js').then(({ html }) => html, String)
  beforeAll(async () => {
    root = folderWith({ ...SITE, 'server.js': "export { html } from './post.mau'" })
    ;({ vite } = await startVite(root, { plugins: [mauForVite()] }, entry))
    await load()
    await untilWatched(
      vite,
      Object.keys(SITE).map((path) => join(root, path)),
    )
  })

  test.for(STEPS)('$name', async ({ act, html, error }) => {
    act(root)
    await expect.poll(load).toContain(html ?? error.replace('Inner {oops}.', 'oops'))
  })
})

test('Vite serves an image of any name, and follows a new folder outside its root', async () => {
  const folder = folderWith({
    'site/index.html': index('/main.js'),
    'site/main.js': "import { html } from '../docs/post.mau'\ndocument.querySelector('main').innerHTML = html",
    'docs/post.mau': '<< mau:new/part.mau\n\n<< image:c#.svg\n\n<< image:5%.svg\n',
    'docs/c#.svg': SITE['picture.svg'],
    'docs/5%.svg': SITE['picture.svg'],
  })
  const page = await openPage(browser, (await VITE.start(join(folder, 'site'))).url)
  await expect.poll(() => VITE.overlay(page)).toContain('new/part.mau')
  writeFiles(folder, { 'docs/new/part.mau': 'Here at last.' })
  await page.getByText('Here at last.').waitFor()
  await expect
    .poll(() => page.locator('img').evaluateAll((images) => images.map(({ naturalWidth }) => naturalWidth)))
    .toEqual([11, 11])
})
