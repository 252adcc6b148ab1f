import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { copyOfApp, edit } from '../support/apps.js'
import { launchBrowser, openPage } from '../support/browser.js'
import { freePort } from '../support/commands.js'
import { writeFiles } from '../support/folder.js'
import { host } from '../support/hosts.js'
import { exampleIn } from '../support/manual.js'
import { serveFolder } from '../support/servers.js'
import { expectTypes, TYPED_EXAMPLE } from '../support/typed-example.js'

const vitepress = await host('vitepress')

const COMMITTED = '2024-05-06T07:08:09.000Z'
const MORE = {
  'about.md': `${exampleIn('frameworks', 'about.md')}\n[Old](./new/moved.md)`,
  '_credits.mau': 'By us.',
  '_kept/_page.mau': `---\npartial: false\n---\n= Kept\n\n${TYPED_EXAMPLE}\n\nAssam`,
  'drafts/a.mau': '{undefined}',
  'old/moved.mau': `---\nsearch: false\nlastUpdated: 2020-01-02\n---\n= Moved oolong\n
[*badge, type=danger]\n----\nGlobal\n----`,
  'mau.config.js': `import examples from '@mau-js/examples'
export default { plugins: [examples()], links: { prefix: '/wrong/' }, components: { 'block.badge': { global: 'Badge' } } }`,
}
const OPTIONS = "base: '/site/', rewrites: { 'old/:page': 'new/:page' }, srcExclude: ['drafts/*.md'], title:"

let browser
let root
beforeAll(async () => {
  browser = await launchBrowser()
  root = copyOfApp('vitepress')
  writeFiles(root, MORE)
  edit(join(root, '.vitepress/config.js'), 'title:', OPTIONS)
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=a', '-c', 'user.email=a@example.com', ...args], { cwd: root })
  git('init', '--quiet')
  git('add', '.')
  git('commit', '--quiet', '--no-gpg-sign', '--message=Start', `--date=${COMMITTED}`)
  vitepress.install(root)
})
afterAll(() => browser.close())

/** Each element of the content, with its own text and its attributes. Shiki's tokens vary with the machine's load. */
function contentOf(page) {
  return page.locator('.vp-doc').evaluate((content) => {
    const tokens = '.line > *, .table-of-contents a > *'
    const varying = 'input, label, .header-anchor, img, nav, th, li'
    return [...content.querySelectorAll(`:not(${tokens}, .image)`)].map((element) => {
      const names = element.matches(varying) ? ['class', 'href', 'alt', 'style'] : element.getAttributeNames().sort()
      const attribute = (name) =>
        name === 'class'
          ? [...element.classList].filter((one) => one !== 'install' && one !== 'quote').sort()
          : (name === 'href' && element.href?.replace(location.pathname, '')) || element.getAttribute(name)
      const text = element.textContent.replace(/\s/g, '')
      return `${element.localName} ${names.map((name) => `${name}=${attribute(name)}`).filter((one) => one !== 'class=')} ${text}`
    })
  })
}

async function search(page, words) {
  await page.locator('#local-search button').click()
  await page.locator('#localsearch-input').fill(words)
  const hrefs = () => page.locator('a.result').evaluateAll((all) => all.map((one) => one.getAttribute('href')).sort())
  await page.locator('a.result').first().waitFor()
  return hrefs()
}

describe.each(['build', 'serve'])('withMau: %s', (command) => {
  let url
  const open = async (path) => {
    const page = await openPage(browser, 'about:blank')
    await page.goto(url + path, { timeout: 0 })
    await page.locator('h1').waitFor({ timeout: 90_000 })
    return page
  }
  const built = (file) => join(root, '.vitepress/dist', file)
  beforeAll(async () => {
    if (command === 'build') await vitepress.run(root, ['vitepress', 'build'])
    const server = await (command === 'build'
      ? serveFolder(built(''), '/site/')
      : vitepress.start(root, ['vitepress', 'dev', '--host', '127.0.0.1', '--port', await freePort()]))
    url = command === 'build' ? server.url : `${server.origin}/site/`
    return () => server.close()
  }, 600_000)

  test('a page has the markup, the title and the date of its Markdown twin', async () => {
    const [twin, page] = [await open('guide/twin.html'), await open('guide/brewing.html')]
    expect(await contentOf(page)).toEqual(await contentOf(twin))
    await expect.poll(() => page.title()).toBe('Brewing | A handbook')
    await expect.poll(() => page.locator('.VPLastUpdated time').getAttribute('datetime')).toBe(COMMITTED)
    expect(await page.locator('.edit-link a').getAttribute('href')).toBe('https://tea.example/edit/guide/brewing.mau')
    expect(await page.locator('h1 > #brewing-a1c0').count()).toBe(1)

    await page.getByText('pnpm', { exact: true }).first().click()
    await page.locator('.vp-code-group .active > button.copy').first().dispatchEvent('click')
    await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe('pnpm add tea')
    if (command === 'build') expect(page.problems).toEqual([])
    await Promise.all([twin.close(), page.close()])
  })

  test("a block that the theme cannot show is Mau's, and a comment stays text", async () => {
    const page = await open('guide/more.html')
    expect(await page.locator('.mau-titled-code').textContent()).toBe('pot.jsjspour() // [!code ++] is only a comment')
    expect(await page.locator('.code .line > .callout').allTextContents()).toEqual(['1'])
    await page.getByText('Marked', { exact: true }).click()
    await page.locator('.vp-code-group mark').waitFor()
    await page.close()
  })

  test('a checked example has its types, which are not searched', async () => {
    const page = await open('_kept/_page.html')
    await expectTypes(page)
    expect(await search(page, 'assam')).toEqual(['/site/_kept/_page.html#kept'])
    await page.locator('#localsearch-input').fill('darjeeling')
    await page.locator('.no-results').waitFor()
    await page.close()
  })

  test('rewrites, imports and global components work, and the search finds sections', async () => {
    const page = await open('about.html')
    await page.getByText('By us.').waitFor()
    await page.getByRole('link', { name: 'Old' }).click()
    await page.locator('.VPBadge.danger', { hasText: 'Global' }).waitFor()
    expect(page.url()).toBe(`${url}new/moved.html`)
    expect(await search(page, 'oolong')).toEqual(
      ['brewing', 'twin'].map((name) => `/site/guide/${name}.html#cafe-2-cups`),
    )
    await page.close()
  })

  test.runIf(command === 'build')('the sitemap has each page with its date, and nothing else is a page', async () => {
    const urls = readFileSync(built('sitemap.xml'), 'utf8').matchAll(/example\/(.*?)<\/loc><lastmod>(.*?)</g)
    expect(Object.fromEntries(Array.from(urls, ([, ...pair]) => pair))).toEqual({
      '': COMMITTED,
      '_kept/_page.html': COMMITTED,
      'about.html': COMMITTED,
      'guide/brewing.html': COMMITTED,
      'guide/more.html': COMMITTED,
      'guide/twin.html': COMMITTED,
      'new/moved.html': '2020-01-02T00:00:00.000Z',
    })
    expect(['_credits.html', 'drafts'].map(built).filter(existsSync)).toEqual([])
  })

  test.runIf(command === 'build')('the data of a page is that of its twin', () => {
    const hashes = JSON.parse(readFileSync(built('hashmap.json'), 'utf8'))
    const dataOf = (name) => {
      const code = readFileSync(built(`assets/guide_${name}.md.${hashes[`guide_${name}.md`]}.js`), 'utf8')
      const { filePath, relativePath, headers, ...data } = JSON.parse(/JSON\.parse\('(\{"title.*?\})'\)/.exec(code)[1])
      return { ...data, headers: headers.map(({ level, slug, link }) => [level, slug, link]) }
    }
    expect(dataOf('brewing')).toEqual(dataOf('twin'))
  })

  test.runIf(command === 'serve')(
    'an edit updates the title and the outline, and a live block keeps its state',
    async () => {
      const page = await open('guide/more.html')
      const file = join(root, 'guide/more.mau')
      await page.getByRole('button', { name: 'Cups: 0' }).click()
      edit(file, '== Lists', '== Rows')
      await expect.poll(() => page.locator('.VPDocAsideOutline a').allTextContents()).toEqual(['Code', 'Rows'])
      edit(file, '= What Markdown lacks', '= The rest')
      await expect.poll(() => page.title()).toBe('The rest | Tea')
      expect(await page.getByRole('button', { name: 'Cups: 1' }).count()).toBe(1)

      edit(file, 'Slowly.', '{slowly}')
      await page.locator('vite-error-overlay').waitFor({ state: 'attached' })
      edit(file, '{slowly}', 'Gently.')
      await page.getByText('Gently.').waitFor()
      await page.reload()
      await expect.poll(() => page.title()).toBe('The rest | Tea')
      await page.close()
    },
  )

  test.runIf(command === 'serve')('a new page is served and found with no restart, until it is removed', async () => {
    writeFiles(root, { 'old/later.mau': '= Later\n\nRooibos' })
    const isServed = async () => (await (await fetch(`${url}new/later.md?import`)).text()).includes('MauPage')
    await expect.poll(isServed).toBe(true)
    const page = await open('new/later.html')
    await expect.poll(() => page.title()).toBe('Later | Tea')
    expect(await search(page, 'rooibos')).toEqual(['/site/new/later.html#later'])
    rmSync(join(root, 'old/later.mau'))
    await page.getByText('PAGE NOT FOUND').waitFor()
    await page.close()
  })
})
