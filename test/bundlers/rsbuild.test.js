import { join } from 'node:path'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { edit } from '../support/apps.js'
import { launchBrowser, openPage } from '../support/browser.js'
import { DOWNLOADS, linksTo, urlsIn } from '../support/downloads.js'
import { folderWith } from '../support/folder.js'
import { host } from '../support/hosts.js'
import { exampleIn } from '../support/manual.js'
import { serveFolder } from '../support/servers.js'

const rsbuild = await host('rsbuild')

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="11" height="11"/>'
const entryFor = (name) => `import { createRoot } from 'react-dom/client'
  import Page from './${name}.mau?component'
  createRoot(document.querySelector('#root')).render(<Page />)`
const SITE = {
  ...DOWNLOADS,
  'package.json': '{ "type": "module", "dependencies": { "react": "*" } }',
  'mau.config.js': "export default { links: { suffix: '.html' } }",
  'manual.js': exampleIn('bundlers', 'rsbuild.config.js'),
  'rsbuild.config.js': `import { pluginReact } from '@rsbuild/plugin-react'
    import manual from './manual.js'
    export default {
      plugins: [...manual.plugins, pluginReact()],
      source: { entry: { index: './index.jsx', other: './other.jsx' } },
      resolve: { alias: { '@': './pictures' } },
      server: { base: '/proj', host: '127.0.0.1' },
    }`,
  'index.jsx': entryFor('index'),
  'other.jsx': entryFor('other'),
  'index.mau': `[link](other.mau, Onwards) [image](@/a.svg) [image](/p.svg)

<< mau:part.mau

[id=files]
${linksTo(DOWNLOADS)}

[@source, jsx, #live, show=result]
----
import { useState } from 'react'

export default function Counter() {
  const [count, setCount] = useState(0)
  return <button onClick={() => setCount(count + 1)}>Count: {count}</button>
}
----
`,
  'part.mau': 'Before',
  'other.mau': '= Arrived',
  'pictures/a.svg': PICTURE,
  'public/p.svg': PICTURE,
}

let browser
beforeAll(async () => {
  browser = await launchBrowser()
})
afterAll(() => browser.close())

async function expectWorkingSite(url, meanwhile) {
  const page = await openPage(browser, url)
  await page.getByText('Count: 0').click()
  await page.getByText('Count: 1').waitFor()
  const widths = () => page.locator('img').evaluateAll((images) => images.map(({ naturalWidth }) => naturalWidth))
  await expect.poll(widths).toEqual([11, 11])
  const files = urlsIn(await page.innerHTML('#files')).map(async (path) => (await fetch(new URL(path, url))).text())
  expect(await Promise.all(files)).toEqual(Object.values(DOWNLOADS))
  await meanwhile?.(page)
  await page.getByText('Onwards').click()
  await page.getByText('Arrived').waitFor()
  expect([page.url(), page.problems]).toEqual([`${url}other.html`, []])
  await page.close()
}

test('a build works under its base', async () => {
  const root = rsbuild.install(folderWith(SITE))
  expect((await rsbuild.run(root, ['rsbuild', 'build'])).stderr).toBe('')
  await expectWorkingSite((await serveFolder(join(root, 'dist'), '/proj/')).url)
})

test("so does the server, which shows an edit and keeps a live block's state", async () => {
  const root = rsbuild.install(folderWith(SITE))
  const { origin } = await rsbuild.start(root, ['rsbuild', 'dev', '--port', '0'])
  await expectWorkingSite(`${origin}/proj/`, async (page) => {
    edit(join(root, 'part.mau'), 'Before', 'After')
    await page.getByText('After').waitFor()
    expect(await page.textContent('button')).toBe('Count: 1')
  })
})
