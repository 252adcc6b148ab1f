import { join } from 'node:path'
import { createMau, walk } from '@mau-js/core'
import { Fixer } from '@mau-js/core/internal/fix'
import { describe, expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'

function fix(text, options = {}) {
  const accessFor = () => ({ unsaved: () => text })
  return new Fixer(['a.mau'], { options, warnings: [], accessFor }).fix('a.mau')
}

test.each([
  ['- **a**\n- b', '* *a*\n* b'],
  [
    '## A {#own}\n\n3. a\n4. b\n\n- [x] c\n- [ ] d',
    '[id=own]\n== A\n\n[start=3]\n# a\n# b\n\n[@tasks]\n* [x] c\n* [ ] d',
  ],
  [
    '[a b](/x_y_z "T") ![c](c.png) <https://e.com>',
    '[link](/x_y_z, a b, title=T) [image](c.png, c) [link](https://e.com)',
  ],
  ['```js\n// a\nf(`b`, {c})\n.d {}\ne\n```', '[@source, js]\n----\n// a\nf(`b`, {c})\n.d {}\ne\n----'],
  ['> [!TIP] Mind\n> my_var or a_b', '. Mind\n[@tip]\n----\nmy\\_var or a\\_b\n----'],
  ['::: note Well\n= A\n:::', '. Well\n[@note]\n----\n= A\n----'],
  ['$$\na^2\n$$\n\n<!-- b -->\n\n[[toc]]\n\n<hr>', '[@math]\n----\na^2\n----\n\n// b\n\n<< toc\n\n---'],
  ['= A **b** ``c``', '= A *b* `c`'],
  ['{undefined} ~~a~~', '{undefined} [del](a)'],
  ['[@source]\n---\n// a_b\n---', '[@source]\n----\n// a_b\n----'],
])('%j becomes %j', async (text, fixed) => {
  expect((await fix(text)).to).toBe(fixed)
})

test.each([
  ['> .NET is a platform', 'take words off the page'],
  ['> // Said nobody', 'take words off the page'],
  ['[python]\n----\n## Load\n----', 'change a block that may hold code'],
  ['> :a:b', 'take words off the page'],
  ['> = 5 apples\n> or so', 'make a header of other text'],
  ['= See [the docs](https://e.com)', expect.stringMatching(/^change the id/)],
  ['## Same\n\n== Same', 'change another part of the document'],
  ['1. a\n2. b\n\n[start=auto]\n# c', 'change another part of the document'],
  ['[a b](https://e.com/{{c}})', 'change code, a URL or a label'],
  ['$$\n\\frac{\n$$', 'bring new errors'],
  ['[@run]\n---\nls\n---', expect.any(String)],
])('the fix of %j is refused, and others are not', async (text, reason) => {
  const { to, refused } = await fix(`**a**\n\n${text}`, { aliases: { run: { args: { engine: 'run' } } } })
  expect([to, refused.map((each) => each.reason)]).toEqual([`*a*\n\n${text}`, [reason]])
})

test.each([
  'un_believ_able',
  '[link](https://example.com/v2,2024)',
  '== The max_line_length option',
  ':a:b\n\n@if a==b\nNeeds:\n- c\n- d',
  '[@source]\n----\nx[a :1: \n----',
  'Text\n\n    my_var other_var',
  '> ```\n> my_var other_var\nlazy',
])('%j is only offered a fix', async (text) => {
  expect(await fix(text)).toMatchObject({ to: text, refused: [] })
})

test.each([
  ['older-dialect', '[source, python]\n----\nRoom.from_dict(init_dict)\n----'],
  ['older-dialect', '[*source]\n----\n## Load\n----', { warnings: { 'older-dialect': 'off' } }],
  ['older-dialect', '[admonition, note]\n----\n## Load\n----'],
  ['newer-dialect', '<< toc', { dialect: 4 }],
  ['unclosed-block', '[@source]\n----\nls\n\n[@source]\n----\n## Load\n----'],
  ['unclosed-comment', '////\nText'],
  ['missing-fence', '[@note]\n----\n[@source]\n----\n## Load\n----\n----'],
  ['missing-fence', '[@source]\nf(my_var, other_var)'],
  ['bad-arguments', '[@source, py\n----\n## Load\n----'],
  ['lost-text', '[*source]\n----\nls\n\n----\nf(my_var, other_var)\n----', { dialect: 4 }],
  ['lost-text', '[@source]\n---\nf(my_var, other_var)'],
  ['markdown-syntax', '```\nf(my_var, other_var)'],
  ['markdown-syntax', '```js\na\n\nText.\n\n```js\nb\n```'],
])('nothing is fixed in a file with %s: %j', async (code, text, options) => {
  expect(await fix(`**a**\n\n${text}`, options)).toMatchObject({ count: 0, doubt: { code } })
})

test('a fix must be harmless in every document that reads the file', async () => {
  const root = folderWith({ 'part.mau': '**a**', 'shows.mau': '<< source:part.mau' })
  const documents = ['part.mau', 'shows.mau'].map((name) => join(root, name))
  const fixer = new Fixer(documents, { options: { root }, warnings: [], accessFor: () => ({}) })
  expect(await fixer.fix(documents[0])).toMatchObject({ count: 0, refused: [{ line: 1 }] })
})

describe('on generated and mutated documents', () => {
  // Each W becomes a word that the document has once, and each C a line of code that looks like prose with mistakes.
  const PHRASES =
    'W|W|**W**|__W W__|~~W~~|`W_a_b`|W_a and W_b|W_a_b|[W W](/a)|<https://e.com/W>|``W``|*W*|.W|[W]|W:|// W|:W:W|= W'
  const PIECES = [
    ...['P', 'P\nP', '== P', '== Same', '## Same', '## P', '- P\n- P', '1. P\n2. P', '> P', '> P\n> P', '* P\n  * P'],
    ...[
      '. P\nP',
      '[id=W]\n== P',
      'P\n====',
      '::: tip\nP\n:::',
      'W | W\n--|--\nP | P',
      '[@note]\n====\nP\n\n- P\n- P\n====',
    ],
    ...['[@source]\n----\nC\n\nC\n----', '[engine=raw]\n----\nC\n----', '[@source, py]\n----\nC\n----', '```\nC\n```'],
  ]
  const CODE = 'K.from_dict(init_dict)|## K|**K** = 1|- K|> K'

  function documentFrom(seed) {
    let [state, count] = [seed, 0]
    const below = (limit) => {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0
      return Math.floor((state / 2 ** 32) * limit)
    }
    const pick = (list) => list[below(list.length)]
    const lines = Array.from({ length: 2 + below(5) }, () => pick(PIECES))
      .join('\n\n')
      .replace(/C/g, () => pick(CODE.split('|')))
      .replace(/P/g, () => `${pick(PHRASES.split('|'))} ${pick(PHRASES.split('|'))}`)
      .replace(/[WK]/g, (kind) => `${kind.toLowerCase()}${++count}x`)
      .split('\n')
    const at = below(lines.length)
    const mutations = [[], [` ${lines[at]}`], [lines[at].slice(0, -1)], [lines[at], lines[at]], ['', lines[at]]]
    // A block that has lost its arguments without a trace is prose.
    if (seed % 2) lines.splice(at, 1, ...pick(mutations.slice(Number(lines[at].startsWith('[')))))
    return lines.join('\n')
  }

  const mau = createMau({ onMessage() {} })
  async function pageOf(text) {
    const document = mau.parse(text)
    const [ids, code] = [[], []]
    walk(document.tree, (node) => {
      if (node.type === 'header') ids.push(node.internalId)
      if (node.type === 'source-line') code.push(node.lineContent)
      if (node.type === 'raw-line' || (node.type === 'verbatim' && /^w\w+$/.test(node.value))) code.push(node.value)
    })
    const words = (await mau.render(document)).replace(/<[^>]*>/g, ' ').match(/[wk]\d+x/g) ?? []
    return { ids, code, words }
  }

  test('no code and no id changes, no word is lost, and a second run changes nothing', async () => {
    let changed = 0
    for (let seed = 1; seed <= Number(process.env.MAU_SEEDS ?? 400); seed++) {
      const text = documentFrom(seed)
      const { to, count } = await fix(text)
      if (count === 0) continue
      changed++
      const about = `seed ${seed}:\n${text}\n\nbecame:\n${to}\n`
      // What the generator wrote as code stays, even where a mutation has the parser read it as prose.
      const written = text.split('\n').filter((line) => /k\d+x/.test(line))
      expect(to.split('\n'), about).toEqual(expect.arrayContaining(written))
      const [before, after] = [await pageOf(text), await pageOf(to)]
      for (const part of ['ids', 'code', 'words'])
        expect(after[part], about).toEqual(expect.arrayContaining(before[part]))
      expect((await fix(to)).to, about).toBe(to)
    }
    expect(changed).toBeGreaterThan(200)
  })
})
