import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createProject } from '@mau-js/compiler'
import { expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { referencesTo } from '../src/reference.ts'

const EMPTY_LINE = { above: '', line: '' }

/** As the editor leaves a snippet whose suggestions are all accepted. */
const accepted = (snippet) => snippet.replace(/\$\{\d\|(\w+)[^}]*\}|\$\{\d:((?:\$\{.*?\}|[^}])*)\}/g, '$1$2')

async function compiled(files) {
  const root = folderWith(files)
  const { assets, diagnostics } = await (await createProject({ root, cache: false })).compile(join(root, 'post.mau'))
  return { assets: assets.map((path) => path.slice(root.length + 1)), diagnostics }
}

test.for([
  [['/a/cat.png'], EMPTY_LINE, '<< image:./cat.png, "cat"'],
  [['/b/my-cat.JPG'], { above: '', line: 'See ' }, '[image](../b/my-cat.JPG, "my cat")'],
  [['/a/cat.png'], { above: 'Text.', line: '' }, '\n<< image:./cat.png, "cat"'],
  [['/a/cat.png'], { above: '. A title', line: '' }, '<< image:./cat.png, "cat"'],
  [['/a/b/setup.mau', '/a/cat.png'], EMPTY_LINE, '[link](./b/setup.mau, "setup")\n\n<< image:./cat.png, "cat"'],
])('%j at %j is written as %j', ([files, around, text]) => {
  expect(accepted(referencesTo(files, '/a/post.mau', around))).toBe(text)
})

test.for(['a b, (c).png', '100% #1?.png', '{x}=$y$.png', '"a" `b` [c] _d_ *e*.png', 'café 猫.png', 'a%20b.pdf'])(
  'the reference to %s leads to that file',
  async (name) => {
    for (const line of ['', 'See ']) {
      const post = line + accepted(referencesTo([`/${name}`], '/post.mau', { above: '', line }))
      expect(await compiled({ 'post.mau': post, [name]: '' })).toEqual({ assets: [name], diagnostics: [] })
    }
  },
)

const SNIPPETS = JSON.parse(readFileSync(join(import.meta.dirname, '../snippets.json'), 'utf8'))

test.for(Object.keys(SNIPPETS))('the snippet "%s" is Mau without a warning', async (name) => {
  const text = accepted([SNIPPETS[name].body].flat().join('\n')).replace(
    /\$\{?(?:TM_SELECTED_TEXT|0)(?::\w+\})?/g,
    'text',
  )
  expect((await compiled({ 'post.mau': text })).diagnostics).toEqual([])
})
