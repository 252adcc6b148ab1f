import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build, createMau, toData } from '@mau-js/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { REPOSITORY } from '../../../../test/support/folder.js'

const mau = createMau({ onMessage() {} })
const write = (document, using = mau) => using.render(document, { target: 'mau' })

/** The tree without its places, and with neighbouring texts as one. */
function dataOf(document) {
  const plain = (key, value) => {
    if (key === '_context') return undefined
    if (!Array.isArray(value)) return value
    const nodes = []
    for (const each of value) {
      const node =
        each?._type === 'macro-unicode'
          ? { ...each, _type: 'text', value: String.fromCodePoint(Number.parseInt(each.value, 16)) }
          : each
      if (node?._type === 'text' && nodes.at(-1)?._type === 'text')
        nodes.push({ ...node, value: nodes.pop().value + node.value })
      else nodes.push(node)
    }
    return nodes
  }
  return JSON.parse(JSON.stringify(toData(document.tree), plain))
}

test.for([
  '= Title\n\nOne line,\nand *another* with `code`, a [link](https://a.org/?b=c, _text_) and $5.',
  'snake_case, 2 * 3, [x] and C:\\dir stay as they are, but snake\\_case_name and \\{name} do not.',
  '\\* No list\n\\= No header\n\\// No comment',
  '[link](a.html, "One, two") [link](a.html, f(x)) [link](a.html, "a)") [mailto](a@b.org)',
  '[start=3]\n# Three\n** Nested\n# Four',
  '. Title\n[@source, js, #tag]\n++++\n----\nlet a:@+:\nlet b:1:\n++++',
  '[@source, yaml, marker_delimiter=""]\n----\na:b:\n----',
  '[@note]\nShort.\n\n[@tip]\n----\nOne.\n\nTwo.\n----',
  '[@table, align=lr]\n----\nName | Size\na\\|b | 1\n----',
  '[@steps]\n++++\n# Install:\n\n[@source, sh]\n----\nnpm i\n----\n\n# Run.\n++++',
  '[@tasks]\n* [x] Done\n* \\[x] Only text',
  '. Start\n[@card, ./start.html]\n----\nHere.\n----',
  'Text[footnote](a)\n\n[footnote=a]\n----\nNote.\n----',
  '[@source, sh, group=g, position=a]\n----\na\n----\n\n<< blockgroup:g',
  '[internal_id=own]\n== Header\n\n[header](own)\n\n<< image:a.png, Text, width=2\n\n<< toc',
  '---\ntitle: Hi\n---\n\n[kbd](Ctrl+,) [badge](New, tip) [math](\\frac{a}{b}) [video](a, #b, c=d)',
])('the plainest form is written as it is: %j', async (text) => {
  expect(await write(mau.parse(text))).toBe(`${text}\n`)
})

test('what is not needed goes, and variables become front matter', async () => {
  const text = ':name:Mau\n\n[engine=source, language="js"]\n####\na\n####\n\n\\_a {name} [link]("b", "c")'
  expect(await write(mau.parse(text))).toBe(
    '---\nname: Mau\n---\n\n[@source, js]\n----\na\n----\n\n_a Mau [link](b, c)\n',
  )
})

test('text that would be reported as Markdown is escaped', async () => {
  const filters = [(tree) => ({ ...tree, content: [build.paragraph('1. Use <b>this</b> &amp; more')] })]
  const text = await write(createMau({ filters }).parse(''))
  expect([mau.parse(text).warnings, await mau.render(mau.parse(text))]).toEqual([
    [],
    '<p>1. Use &lt;b&gt;this&lt;/b&gt; &amp;amp; more</p>',
  ])
})

test('numbered headers are not numbered twice', async () => {
  const numbering = createMau({ numberedHeaders: true })
  expect(await write(numbering.parse('== One\n\n== Two'), numbering)).toBe('== One\n\n== Two\n')
})

describe('writing a tree and reading it back gives that tree', () => {
  const PIECES = [...'ab1 \\[]()`$%*_^~{}|,"=#@.:/<-é', '[link](', '{a}', '----', '<< toc', 'aaaa', '// ']
  const words = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 7 }).map((pieces) => pieces.join(''))
  // Mau has no way to write a backslash before a brace in an argument, at the end of one that needs quotes, or,
  // in a table, a bar there.
  const value = words.map((text) => text.replace(/\\+(?=[{}]|$)|[`|]/g, 'x'))
  const plain = { position: build.text('').position, attributes: build.text('').attributes }

  const inline = (depth, outer) => {
    const styles = ['star', 'underscore', 'caret', 'tilde'].filter((style) => style !== outer)
    const inner =
      depth === 0
        ? []
        : [
            ...styles.map((style) => inline(depth - 1, style).map((content) => build.style(style, content))),
            fc.tuple(value, inline(depth - 1)).map(([target, content]) => build.link(target, content)),
          ]
    const leaves = [
      { arbitrary: words.map(build.text), weight: 6 },
      words.map((code) => build.verbatim(code.replace(/\\+(?=`|$)/g, ''))),
      value.map((html) => ({ type: 'macro-raw', ...plain, value: html })),
    ]
    return fc.array(fc.oneof(...leaves, ...inner), { minLength: 1, maxLength: 3 })
  }
  const phrase = inline(2)
  const options = fc.record(
    {
      args: fc.array(
        value.map((text) => `a${text}`),
        { maxLength: 2 },
      ),
      kwargs: fc.dictionary(fc.constantFrom('k', 'l'), value),
      title: phrase,
    },
    { requiredKeys: [] },
  )
  const lines = fc.array(words, { minLength: 1, maxLength: 3 }).map((all) => all.join('\n'))
  const { block } = fc.letrec((tie) => ({
    block: fc.oneof(
      { maxDepth: 3 },
      fc.tuple(phrase, options).map(([content, own]) => build.paragraph(content, own)),
      fc.tuple(fc.integer({ min: 1, max: 7 }), phrase).map(([level, content]) => build.header(level, content)),
      fc
        .tuple(fc.array(phrase, { minLength: 1, maxLength: 3 }), fc.boolean())
        .map(([items, ordered]) => build.list(items, { ordered })),
      fc.tuple(lines, options).map(([code, own]) => build.source(code, 'js', own)),
      lines.map((html) => build.raw(html)),
      fc
        .array(fc.array(fc.oneof(phrase, fc.constant([])), { minLength: 1, maxLength: 3 }), {
          minLength: 1,
          maxLength: 3,
        })
        .map((rows) => build.table(rows)),
      fc.tuple(value, value).map(([uri, alt]) => build.image(uri, alt)),
      fc.tuple(fc.array(tie('block'), { maxLength: 3 }), options).map(([content, own]) => build.block(content, own)),
    ),
  }))
  const runs = { numRuns: Number(process.env.RUNS ?? 200), seed: Number(process.env.SEED ?? 1) }

  test('any tree that is built', { tags: 'heavy' }, async () => {
    await fc.assert(
      fc.asyncProperty(fc.array(block, { maxLength: 3 }), async (content) => {
        const document = createMau({
          onMessage() {},
          filters: [(tree) => ({ ...tree, content: structuredClone(content) })],
        }).parse('')
        const text = await write(document)
        expect(dataOf(mau.parse(text)), text).toEqual(dataOf(document))
      }),
      { ...runs, endOnFailure: !process.env.SHRINK },
    )
  })

  const folder = join(REPOSITORY, 'docs')
  test.for(readdirSync(folder).filter((name) => name.endsWith('.mau')))(
    'the manual: %s',
    { tags: 'heavy' },
    async (name) => {
      const file = join(folder, name)
      const document = mau.parse(readFileSync(file), { file })
      const again = mau.parse(await write(document), { file })
      expect([dataOf(again), again.metadata, again.warnings]).toEqual([dataOf(document), document.metadata, []])
    },
  )
})
