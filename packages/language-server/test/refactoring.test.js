import { afterAll, expect, test } from 'vitest'
import { folderWith, writeFiles } from '../../../test/support/folder.js'
import { startEditor } from './editor.js'

const root = folderWith({})
const editor = await startEditor(root)
afterAll(editor.stop)
let projects = 0

/** A project of its own in the one workspace. What is asked of it gives the new text of each file that changes. */
function project(files, config = {}) {
  const folder = `p${++projects}/`
  const all = { 'mau.config.js': `export default ${JSON.stringify(config)}`, ...files }
  writeFiles(root, Object.fromEntries(Object.entries(all).map(([name, text]) => [folder + name, text])))
  const texts = (edit) =>
    Object.fromEntries(Object.entries(editor.edited(edit)).map(([name, text]) => [name.slice(folder.length), text]))
  return {
    folder,
    rename: (after, newName) => editor.ask('rename', `${folder}a.mau`, after, { newName }).then(texts),
    async move(from, to) {
      const files = [{ oldUri: editor.uriOf(folder + from), newUri: editor.uriOf(folder + to) }]
      return texts((await editor.request('workspace/willRenameFiles', { files })) ?? { changes: {} })
    },
  }
}

const block = (head, body) => `${head}\n----\n${body}\n----\n`
/** `§` stands for the name, in each place where it is to change. */
const named = (files, name) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [file, text.replaceAll('§', name)]))
const changing = (files) => Object.fromEntries(Object.entries(files).filter(([, text]) => text.includes('§')))

test.for([
  [
    'the conditions of Mau 4',
    { 'a.mau': `:§:x\n\n@if:§:=x\n[@if:§:=x](a, b) [@ifeval:§:!=y](§, §)\n\n${block('[*source]', '{tea}')}` },
    { dialect: 4 },
  ],
  [
    'the flags of Mau 3',
    { 'a.mau': `:§:\n:!§:\n\n${block('[aside, condition="ifnot:§:"]', '{§}')}\n${block('[source]', '{tea}')}` },
    { dialect: 3 },
  ],
  [
    'files that share their variables by ::#include:',
    { 'a.mau': ':§:x', 'b.txt': '{§}', 'book.mau': '::#include:a.mau\n\n::#include:b.txt' },
    { dialect: 4 },
  ],
  [
    'a kind of block that a variable or a definition names',
    { 'a.mau': `:§:*source\n\n${block('[{§}]', '{tea}')}\n::defblock:py, engine=source\n\n${block('[*py]', '{tea}')}` },
    { dialect: 4 },
  ],
  [
    'a footnote of Mau 3 that spans lines',
    { 'a.mau': `[footnote](§) [link](https://a.example, "b\n[footnote](§)")\n\n${block('[footnote, §]', 'x')}` },
    { dialect: 3 },
  ],
  ['a header of Mau 4', { 'a.mau': '[id=§]\n= T\n\n[header](target=§)', 'b.mau': '[link](a.mau#§)' }, { dialect: 4 }],
  [
    'code with variables',
    {
      'a.mau': `:§:1\n\n<< source:i.sh, variables=true\n\n${block('[@source, sh, variables=true]', '`{§}` {{tea}}')}`,
      'i.sh': 'echo `{§}`',
    },
  ],
  [
    'every link to a header',
    {
      'a.mau': '[name=§]\n= Tea',
      'b.mau': [
        block('[@card, ./a.mau#§]', 'x'),
        block('[engine=raw]', '<a href="a.mau#§">x</a> <!-- <a href="a.mau#tea"> -->'),
        '[link]("./%61.mau?x#§", x) [del]([link](/a.mau#§, x)) [code]([link](a.mau#tea))',
      ].join('\n'),
    },
  ],
  ['the id of a block', { 'a.mau': block('[id=§]', '[link](#§, x)'), 'b.mau': '[link](a.mau#§, x)' }],
  [
    'a group of tabs',
    {
      'a.mau': `<< blockgroup:§\n\n${['a', 'b'].map((one) => block(`[@source, group=§, position=${one}]`, 'x')).join('\n')}`,
    },
  ],
  ['a key in a flow mapping', { 'a.mau': '---\n"§": { a: 1 }\n---\n{§.a} [math](\\x{tea})' }],
])('a rename reaches %s', async ([, files, config]) => {
  const before = files['a.mau'].slice(0, files['a.mau'].indexOf('§'))
  const edited = await project(named(files, 'tea'), config).rename(`${before}t`, 'coffee')
  expect(edited).toEqual(named(changing(files), 'coffee'))
})

test.for([
  [{ 'a.mau': ':tea:1\n\n{tea} {site}' }, 'site', 'The config has a variable "site" already.'],
  [
    { 'a.mau': ':own:1\n\n<< mau:part.mau', 'b.mau': '<< mau:part.mau', 'part.mau': '{own}' },
    'other',
    'would not render as it does now. part.mau:1: Variable "other" is not defined.',
  ],
  [{ 'a.mau': ':title:T\n\n{title}' }, 'other', 'a.mau would not render as it does now. "<title>T</title>'],
  [
    { 'a.mau': ':v:1\n\n<< source:i.sh, variables=true', 'b.mau': '<< source:i.sh', 'i.sh': '{v}' },
    'w',
    'b.mau would not render as it does now.',
  ],
  [
    { 'a.mau': ':v:1\n\n@if:v:=1\nText' },
    'w',
    'It is not certain how to read a.mau:3: "@if:" is the syntax of Mau 3 or 4',
  ],
  [{ 'a.mau': ':v:1', 'mau.config.js': 'export default {' }, 'w', 'while the config has an error'],
])('a rename in %j is refused', async ([files, newName, reason]) => {
  await expect(project(files, { variables: { site: 'S', own: 'O' } }).rename(':', newName)).rejects.toThrow(reason)
})

test.for([
  ['@2x.png', '<< image:"@2x.png"\n\n[image]("@2x.png") [link]("@2x.png")'],
  ['w=200.png', '<< image:"w=200.png"\n\n[image]("w=200.png") [link]("w=200.png")'],
  ['a (1.png', '<< image:"a (1.png"\n\n[image]("a (1.png") [link]("a (1.png")'],
  ['#{x}.png', '<< image:%23\\{x\\}.png\n\n[image]("%23\\{x\\}.png") [link](%23\\{x\\}.png)'],
  ['c:d.png', '<< image:./c:d.png\n\n[image]("./c:d.png") [link](./c:d.png)'],
])('a file that is renamed to %s is spelled as the build reads it', async ([name, text]) => {
  const { move } = project({ 'a.mau': '<< image:a.png\n\n[image]("a.png") [link](a.png)', 'a.png': '' })
  expect(await move('a.png', name)).toEqual({ 'a.mau': text })
})

const ALIASES = {
  'tsconfig.json': '{ "references": [{ "path": "./tsconfig.app.json" }] }',
  'tsconfig.app.json': '{ /* Paths */ "compilerOptions": { "paths": { "@/*": ["./img/*"] } } }',
}

test.for([
  [
    'raw HTML',
    ['img/tea.svg', 'img/coffee.svg'],
    {
      'a.mau': `${block('[engine=raw]', '<img src="img/§.svg" srcset="img/§.svg 2x">')}\n[raw](<img src=img/§.svg>)\n\n<< raw:img/p.html`,
      'img/p.html': '<use href="§.svg#icon">',
    },
  ],
  [
    'the includes of Mau 4',
    ['tea.mau', 'coffee.mau'],
    { 'a.mau': `::#include:§.mau\n\n${block('[*source]', '::#include: §.mau')}` },
    { dialect: 4 },
  ],
  [
    'the front matter',
    ['tea.yaml', 'coffee.yaml'],
    { 'a.mau': "---\nvariables: [§.yaml]\ncover: './§.yaml'\nother: tea.yaml\n---\n" },
    { metadata: { assets: ['cover'] } },
  ],
  [
    'a path after a variable, and one in a variable',
    ['img/tea.png', 'img/coffee.png'],
    { 'a.mau': ':dir:img\n:logo:[image](img/§.png)\n\n{logo} [image]({dir}/§.png?x)' },
  ],
  [
    'the files of a run block',
    ['tea.js', 'coffee.js'],
    { 'a.mau': block('[@run, js, depends="b.js, §.js"]', '1') },
    { run: { commands: { js: ['node'] } } },
  ],
  ['an alias', ['img/tea.png', 'img/coffee.png'], { ...ALIASES, 'a.mau': '<< image:@/§.png' }],
  ['the public folder', ['public/tea.png', 'public/coffee.png'], { 'a.mau': '<< image:/§.png' }],
])('a move reaches %s', async ([, [from, to], files, config]) => {
  const { move } = project({ [from]: 'a: 1', ...named(files, 'tea') }, config)
  expect(await move(from, to)).toEqual(named(changing(files), 'coffee'))
})

test('a path that a moved file would capture, or that leaves its alias, becomes relative', async () => {
  const { move } = project({ ...ALIASES, 'd/a.mau': '[image](a.png) [image](@/a.png)', 'a.png': '', 'img/a.png': '' })
  expect(await move('img/a.png', 'd/a.png')).toEqual({ 'd/a.mau': '[image](../a.png) [image](./a.png)' })
})

test.for([
  [{ 'a.mau': ':dir:d\n\n[image]({dir}/x.mau)' }, ['d', 'e'], '"d/x.mau" at a.mau:3 is put together'],
  [{ 'a.mau': ':f:d/x\n\n<< mau:p.mau', 'p.mau': '<< mau:{f}.mau' }, ['d', 'e'], 'a.mau would not render as it does'],
  [{ 'a.mau': ':f:d/x\n\n<< mau:p.mau', 'p.mau': '[link]({f}.mau, x)' }, ['d', 'e'], 'would lead elsewhere'],
  [{ 'a.mau': ':+f:\n\n@if f==false\nHidden' }, ['a.mau', 'old/a.mau'], 'a.mau would not render as it does'],
])('a move in %j is refused', async ([files, [from, to], reason]) => {
  const { move } = project({ 'd/x.mau': 'Text', ...files }, { dialect: { 'old/**': 4 } })
  await expect(move(from, to)).rejects.toThrow(reason)
})

test('ids and aliases have definitions, and an alias is no missing image', async () => {
  const { folder } = project({
    ...ALIASES,
    'a.mau': '[link](b.mau#caf%C3%A9, x) [link](b.mau#raw, x) [image](@/a.png) [image](@/none.png)',
    'b.mau': `${block('[id=café]', 'x')}\n${block('[engine=raw]', '<p id="raw">')}`,
    'img/a.png': '',
  })
  const file = `${folder}a.mau`
  const found = await Promise.all(['#c', '#r', '@/'].map((after) => editor.ask('definition', file, after)))
  expect(editor.places(found.flat())).toEqual(['b.mau:1 café', 'b.mau:8 raw', 'img/a.png:1'].map((one) => folder + one))
  await editor.type(file)
  expect(editor.problems(file)).toEqual(['missing-image [image](@/none.png)'])
})
