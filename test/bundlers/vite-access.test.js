import { join } from 'node:path'
import mau from 'vite-plugin-mau'
import { beforeAll, expect, test } from 'vitest'
import { folderWith } from '../support/folder.js'
import { startVite } from '../support/servers.js'

const POST = '= Classified\n\n<< raw:part.txt\n\n[@source, jsx, #live]\n----\nexport default () => "Classified"\n----\n'
const VIEWS = ['?import', '?import&meta', '?import&ast', '?import&component', '?import&live=1', '.live-1.jsx']

let folder
let get

beforeAll(async () => {
  const documents = ['outside', 'app/private', 'app/open'].flatMap((name) => [
    [`${name}/post.mau`, POST],
    [`${name}/part.txt`, 'Classified'],
  ])
  folder = folderWith(Object.fromEntries(documents))
  const root = join(folder, 'app')
  const server = { preTransformRequests: false, fs: { allow: [root], deny: ['**/private/**'] } }
  const { url } = await startVite(root, { plugins: [mau({ framework: 'react' })], server })
  get = async (path) => {
    const response = await fetch(new URL(path, url))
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
