import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import mau from 'vite-plugin-mau'
import { beforeAll, describe, expect, test } from 'vitest'
import { folderWith } from '../support/folder.js'
import { host } from '../support/hosts.js'
import { startVite } from '../support/servers.js'

const POST = '= Classified\n\n<< raw:part.txt\n\n[@source, jsx, #live]\n----\nexport default () => "Classified"\n----\n'
const VIEWS = ['?import', '?import&meta', '?import&ast', '?import&component', '?import&live=1', '.live-1.jsx']
const USES = [
  '<< raw:private/part.txt',
  '<< mau:private/post.mau',
  '[link](private/part.txt, x)',
  '[image](private/post.mau)',
]
const VITES = [
  ['Vite', 'vite'],
  ['Vite 5', (await host('vitepress')).pathOf('vite/dist/node/index.js')],
]

describe.each(VITES)('%s', (_name, entry) => {
  let folder
  let vite
  let get

  beforeAll(async () => {
    const documents = ['outside', 'imported', 'app/private', 'app/open'].flatMap((name) => [
      [`${name}/post.mau`, POST],
      [`${name}/part.txt`, 'Classified'],
    ])
    folder = folderWith({
      ...Object.fromEntries(documents),
      ...Object.fromEntries(USES.map((text, index) => [`app/uses-${index}.mau`, text])),
      'app/fine.mau': '[link](private/post.mau, x)\n\n<< raw:.env.example',
      'app/.env.example': 'KEY=',
      'app/main.js': "import '../imported/post.mau?meta'",
    })
    const root = join(folder, 'app')
    symlinkSync(join(folder, 'outside'), join(root, 'shortcut'), 'junction')
    // Vite 5 never closes while a request that it made ahead waits for a dependency to be bundled.
    const server = { preTransformRequests: false, fs: { allow: [root], deny: ['**/private/**', '.env.*'] } }
    const started = await startVite(root, { plugins: [mau({ framework: 'react' })], server }, entry)
    vite = started.vite
    get = async (path) => {
      const response = await fetch(new URL(path, started.url))
      return { status: response.status, text: await response.text() }
    }
  })

  test.for(VIEWS)('a document that server.fs allows is served as %s', async (view) => {
    expect(await get(`/open/post.mau${view}`)).toEqual({ status: 200, text: expect.stringContaining('Classified') })
  })

  test.for(VIEWS)('one that it does not allow, or denies, is not served as %s', async (view) => {
    for (const path of [`/@fs${folder}/outside/post.mau`, '/private/post.mau']) {
      const status = view.startsWith('?') ? 403 : 404
      expect(await get(path + view), path).toEqual({ status, text: expect.not.stringContaining('Classified') })
    }
  })

  test('nor is a live block that is asked for through a symlink', async () => {
    expect((await get('/shortcut/post.mau.live-1.jsx')).text).not.toContain('Classified')
  })

  test('a document that an allowed script imports is served, as a script would be', async () => {
    await get('/main.js')
    expect((await get(`/@fs${folder}/imported/post.mau?import&meta`)).status).toBe(200)
  })

  test.for([...USES.entries()])('no document may use a file that it denies: %#', async ([index]) => {
    await expect(vite.transformRequest(`/uses-${index}.mau`)).rejects.toThrow(`Vite's "server.fs.deny" lists it`)
  })

  test('but it may link to such a page, which SSR can load, and show .env.example', async () => {
    expect((await vite.ssrLoadModule('/fine.mau')).html).toBe('<p><a href="./private/post.html">x</a></p>\nKEY=')
    expect((await vite.ssrLoadModule('/private/post.mau')).html).toContain('</h1>\nClassified')
  })
})
