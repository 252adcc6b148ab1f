import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { beforeAll, describe, expect, test } from 'vitest'
import { BUNDLERS, exportsOf } from '../support/bundlers.js'
import { DOWNLOADS, linksTo, urlsIn } from '../support/downloads.js'
import { folderWith } from '../support/folder.js'

const picture = (name) => `<svg xmlns="http://www.w3.org/2000/svg">  <!-- ${name} -->  </svg>`
const FILES = {
  ...DOWNLOADS,
  'package.json': '{}',
  'tsconfig.json': JSON.stringify({ compilerOptions: { paths: { '~/*': ['./src/*'], '@/*': ['./src/*'] } } }),
  'mau.config.mjs': "export default { metadata: { formatted: ['summary'] }, links: {} }",
  'downloads.mau': linksTo(DOWNLOADS),
  'summary.mau': '---\nsummary: "[link](docs/other.mau, x) [image](src/a.svg, a)"\n---\n',
  'aliases.mau': '<< image:~/a.svg\n\n<< image:@/b.svg\n\n[image](@/a.svg) [link](@/b.svg, x)',
  'media.mau': '[engine=raw]\n----\n<video src="./clip.mp4"></video>\n----\n\n<< image:clip.mp4\n\n[image](talk.mp3)',
  'docs/other.mau': '',
  'src/a.svg': picture('a'),
  'src/b.svg': picture('b'),
  'clip.mp4': 'moving',
  'talk.mp3': 'spoken',
  'main.js': `export { html as downloads } from './downloads.mau'
    export { metadata } from './summary.mau?meta'
    export { html as aliases } from './aliases.mau'
    export { html as media } from './media.mau'
    export { answer } from './script.js'`,
}

describe.each(Object.entries(BUNDLERS))('%s', (_name, build) => {
  let root
  let app
  let warnings
  const published = (url) => {
    const name = basename(decodeURIComponent(url))
    const path = readdirSync(join(root, 'dist'), { recursive: true }).find((file) => basename(file) === name)
    return path && readFileSync(join(root, 'dist', path), 'latin1')
  }

  beforeAll(async () => {
    root = folderWith(FILES)
    warnings = await build(root, {}, { minify: true, alias: { '~': join(root, 'src'), '@': join(root, 'src') } })
    app = await exportsOf(root)
  })

  test('a linked file is published byte for byte, also one that the app imports', () => {
    expect(urlsIn(app.downloads).map(published)).toEqual(Object.values(DOWNLOADS))
    expect([app.answer, warnings]).toEqual([42, []])
  })

  test('a formatted summary has the URLs that the body would have', () => {
    const [page, image] = urlsIn(app.metadata.summary)
    expect([page, published(image)]).toEqual(['/docs/other', picture('a')])
  })

  test("a path may start with one of the bundler's aliases", () => {
    expect(urlsIn(app.aliases).map(published)).toEqual(['a', 'b', 'a', 'b'].map(picture))
  })

  test('a video or a sound is published, from raw HTML too, and gets a player', () => {
    expect(urlsIn(app.media).map(published)).toEqual(['moving', 'moving', 'spoken'])
    expect(app.media.match(/<\w+(?=[^>]* controls)/g)).toEqual(['<video', '<audio'])
  })

  test('no secret is included, shown or published', async () => {
    const uses = ['<< raw:.env', '<< source:key.pem', '[link](.git/config, x)', '<< image:.env.local']
    const folder = folderWith({
      ...Object.fromEntries(['.env', 'key.pem', '.git/config', '.env.local'].map((name) => [name, 'hunter2'])),
      'post.mau': uses.join('\n\n'),
      'main.js': "export { html } from './post.mau'",
    })
    const { message } = await build(folder).catch((error) => error)
    expect([...new Set(message.match(/(?<=")\S+(?=" cannot be used in a document)/g))]).toEqual([
      '.env',
      'key.pem',
      '.git/config',
      '.env.local',
    ])
    expect(message).not.toContain('hunter2')
  })

  test('include keeps the flags of a pattern, and may have a lookbehind', async () => {
    const folder = folderWith({
      'a.NOTE': '*A*',
      'b.txt': '*B*',
      'main.js': "export { html as a } from './a.NOTE'\nexport { toc as b } from './b.txt?meta'",
    })
    await build(folder, { include: [/\.note$/gi, /(?<!draft)\.txt$|\.text$/] }, { test: /\.(?:NOTE|txt)$/ })
    expect(await exportsOf(folder)).toEqual({ a: '<p><strong>A</strong></p>', b: [] })
  })
})
