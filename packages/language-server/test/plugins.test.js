import { afterAll, expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { startEditor } from './editor.js'

const CONFIG = `import { build, walk } from ${JSON.stringify(import.meta.resolve('@mau-js/core'))}
const link = ({ args, referents }) => [build.link(referents.name[0], args.name.replace(/.*#/, ''))]
export default { plugins: [{
  name: 'glossary',
  constructs: {
    define: {
      kind: 'block',
      description: 'Defines a term.',
      parameters: { word: { required: true, description: 'The term.' }, size: { named: true, values: ['s', 'l'] } },
      symbols: ({ args }) => [{ kind: 'term', name: args.word, id: 'term-' + args.word }],
      transform: ({ args, content }) => [build.block(content, { kwargs: { id: 'term-' + args.word } })],
    },
    term: { kind: 'macro', parameters: { name: { refersTo: 'term' } }, transform: link },
    ref: { kind: 'macro', parameters: { name: { refersTo: ['figure', 'header'] } }, transform: link },
    quote: { kind: 'include', parameters: { file: { is: 'path' } }, transform: ({ args, read }) => read(args.file) },
  },
  symbols({ tree }) {
    const found = []
    walk(tree, ({ type, attributes: { kwargs }, position }) => {
      if (type === 'include-image' && kwargs.name) found.push({ kind: 'figure', name: kwargs.name, position })
    })
    return found
  },
}] }`

const FILES = {
  'mau.config.js': CONFIG,
  'terms.mau': '[@define, tea]\n----\nA drink.\n----\n\n[@define, pot]\n----\nFor tea.\n----\n',
  'a.mau':
    '[name=water]\n= Water\n\n[a.png, cup, name=fig]\n. A cup\n<< image\n\n[term](tea) [ref](fig)\n\n<< quote:q.txt',
  'b.mau':
    '<< image:a.png, name=fig\n\n[ref](fig) [ref](./a.mau#fig) [ref](water)\n[term](tea) [link](terms.mau#term-tea, x)',
  'a.png': '',
  'q.txt': 'Words',
}
const editor = await startEditor(folderWith(FILES))
afterAll(editor.stop)

const changed = (edit) =>
  Object.entries(editor.edited(edit))
    .flatMap(([name, text]) =>
      text.split('\n').flatMap((line, index) => (line === FILES[name].split('\n')[index] ? [] : `${name}: ${line}`)),
    )
    .sort()

test.for([
  ['a.mau', '[term](t', ['terms.mau:1 tea']],
  ['b.mau', '#term', ['terms.mau:1 tea']],
  ['b.mau', '[ref](f', ['b.mau:1 fig']],
  ['b.mau', '#f', ['a.mau:4 fig']],
  ['b.mau', '(wa', ['a.mau:1 water']],
  ['a.mau', 'quote:q', ['q.txt:1']],
])('the definition in %s after %s', async ([name, after, places]) => {
  expect(editor.places(await editor.ask('definition', name, after))).toEqual(places)
})

test("a construct is described by its plugin, and a symbol's references are found from its name", async () => {
  expect((await editor.ask('hover', 'terms.mau', '@de')).contents.value).toBe(
    '```mau\n[@define, word, size=…]\n```\n\nDefines a term.\n\n- `word`: The term.',
  )
  const found = await editor.ask('references', 'terms.mau', ', t', { context: { includeDeclaration: false } })
  expect(editor.places(found).sort()).toEqual(['a.mau:8 tea', 'b.mau:4 tea', 'b.mau:4 term-tea'])
})

test.for([
  [
    ['a.mau', '[term](t'],
    ['a.mau: [term](new) [ref](fig)', 'b.mau: [term](new) [link](terms.mau#term-new, x)', 'terms.mau: [@define, new]'],
  ],
  [
    ['a.mau', 'name=f'],
    [
      'a.mau: [a.png, cup, name=new]',
      'a.mau: [term](tea) [ref](new)',
      'b.mau: [ref](fig) [ref](./a.mau#new) [ref](water)',
    ],
  ],
  [
    ['a.mau', 'name=w'],
    ['a.mau: [name=new]', 'b.mau: [ref](fig) [ref](./a.mau#fig) [ref](new)'],
  ],
])('renaming at %s', async ([at, lines]) => {
  expect(changed(await editor.ask('rename', ...at, { newName: 'new' }))).toEqual(lines)
})

test('a name that is taken is refused', async () => {
  await expect(editor.ask('rename', 'a.mau', '[term](t', { newName: 'pot' })).rejects.toThrow('a term "pot" already')
})

test.for([
  ['a.mau', 'c.mau', ['b.mau: [ref](fig) [ref](./c.mau#fig) [ref](water)']],
  ['terms.mau', 'x/t.mau', ['b.mau: [term](tea) [link](x/t.mau#term-tea, x)']],
  ['q.txt', 'r.txt', ['a.mau: << quote:r.txt']],
])('moving %s to %s', async ([from, to, lines]) => {
  const files = [{ oldUri: editor.uriOf(from), newUri: editor.uriOf(to) }]
  expect(changed(await editor.request('workspace/willRenameFiles', { files }))).toEqual(lines)
})

test.for([
  ['[term](', ['tea', 'pot']],
  ['[ref](./a.mau#', ['water', 'fig']],
  ['[@define, x, size=', ['s', 'l']],
  ['[link](terms.mau#', ['term-tea', 'term-pot']],
])('%s offers just %s', async ([text, labels]) => {
  await editor.type('c.mau', text)
  expect((await editor.ask('completion', 'c.mau', text)).map(({ label }) => label)).toEqual(labels)
})

test('a reference follows the unsaved symbols of another page, in its diagnostics and in the preview', async () => {
  await editor.type('c.mau', '[term](cup)')
  expect(editor.problems('c.mau')).toEqual(['undefined-symbol [term](cup)'])
  await editor.type('terms.mau')
  await editor.type('terms.mau', FILES['terms.mau'].replace('pot', 'cup'))
  await expect.poll(() => editor.problems('c.mau')).toEqual([])
  const { html } = await editor.request('mau/preview', { textDocument: { uri: editor.uriOf('c.mau') } })
  expect(html).toContain(`<a href="${editor.uriOf('terms.mau')}#term-cup">cup</a>`)
})
