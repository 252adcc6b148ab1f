import { join } from 'node:path'
import mau from 'vite-plugin-mau'
import { expect, test } from 'vitest'
import { edit } from '../support/apps.js'
import { BUNDLERS, exportsOf } from '../support/bundlers.js'
import { folderWith } from '../support/folder.js'
import { exampleIn } from '../support/manual.js'
import { startVite, untilWatched } from '../support/servers.js'

const MANUAL = {
  'index.mau': exampleIn('links', 'index.mau'),
  'guide/install.mau': exampleIn('links', 'guide/install.mau'),
}
const addressesIn = (html) => html.match(/(?<=href=")[^"]+/g)

/** The addresses in index.mau, and each warning as `line:column message hint`. */
async function linksOf(files, options) {
  const root = folderWith({ ...files, 'main.js': "export { html } from './index.mau'" })
  const warnings = []
  const onMessage = ({ line, column, message, hint }) => warnings.push(`${line}:${column} ${message} ${hint}`)
  await BUNDLERS.vite(root, { headerId: 'slug', onMessage, ...options })
  return { addresses: addressesIn((await exportsOf(root)).html), warnings }
}

test.for([
  ['no option', {}, './guide/install.html#on-linux'],
  ["the manual's rule", { 'mau.config.js': exampleIn('links', 'mau.config.js') }, '/docs/guide/install/#on-linux'],
  ["the manual's function", { 'mau.config.js': exampleIn('links', 'function') }, '/read?page=guide/install#on-linux'],
])("with %s, a link gets the page's address and the header's id", async ([, config, address]) => {
  expect(await linksOf({ ...MANUAL, ...config })).toEqual({ addresses: [address], warnings: [] })
})

test('an index stands for its folder, and a name may need escaping', async () => {
  const files = { 'index.mau': '[link](pages/index.mau) [link](pages/a/index.mau) [link](/pages/b c.mau?x=1)' }
  const pages = { 'pages/index.mau': '', 'pages/a/index.mau': '', 'pages/b c.mau': '' }
  expect(await linksOf({ ...files, ...pages }, { links: { folder: 'pages' } })).toEqual({
    addresses: ['/', '/a', '/b%20c?x=1'],
    warnings: [],
  })
})

test('a link in an include starts at that file, and pages may link in a circle', async () => {
  const files = {
    'index.mau': '[name=top-one]\n= One\n\n<< mau:parts/part.mau',
    'parts/part.mau': '[link](two.mau#two)',
    'parts/two.mau': '[id=two]\n= Second\n\n[link](../index.mau#top-one)',
  }
  expect(await linksOf(files)).toEqual({ addresses: ['./parts/two.html#two'], warnings: [] })
})

test('a link to any other file publishes it, and an address on the site is left alone', async () => {
  const files = {
    'index.mau': '[link](./report.pdf#page=2) [link](about/) [link](old.html) [link](../v1.2)',
    'report.pdf': '%PDF',
  }
  expect(await linksOf(files)).toEqual({
    addresses: [expect.stringMatching(/^\/assets\/report-[\w-]+\.pdf#page=2$/), 'about/', 'old.html', '../v1.2'],
    warnings: [],
  })
})

test('a dead link is a warning at its place, with the nearest match, and stays as written', async () => {
  const index =
    '[name=here]\n= Start\n\n[link](#here) [link](#strat)\n[link](./guide/instal.mau)\n[link](guide/install.mau#linxu)'
  expect(await linksOf({ ...MANUAL, 'index.mau': index })).toEqual({
    addresses: ['#start', '#strat', './guide/instal.mau', './guide/install.html#linxu'],
    warnings: [
      '5:1 Cannot find the file "./guide/instal.mau". Did you mean "./guide/install.mau"?',
      '6:1 There is no header or id "linxu" in "guide/install.mau". Did you mean "linux"?',
      '4:15 There is no header or id "strat" in this page. Did you mean "start"?',
    ],
  })
})

test('renaming a header updates the pages that link to it', async () => {
  const root = folderWith(MANUAL)
  const { vite } = await startVite(root, { plugins: [mau({ headerId: 'slug' })] })
  const addresses = async () => addressesIn((await vite.ssrLoadModule('/index.mau')).html)
  expect(await addresses()).toEqual(['./guide/install.html#on-linux'])
  await untilWatched(vite, [join(root, 'guide/install.mau')])
  edit(join(root, 'guide/install.mau'), 'On Linux', 'On Debian')
  await expect.poll(addresses).toEqual(['./guide/install.html#on-debian'])
})
