import { readFileSync } from 'node:fs'
import { createMau } from '@mau-js/core'
import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import footnotes from 'markdown-it-footnote'
import { parseFragment } from 'parse5'
import { describe, expect, test } from 'vitest'
import { parse as parseYaml } from 'yaml'
import { ignoreMauError } from '../../../../test/support/rendered.js'

const mau = createMau({ highlighter: 'none' })
const reader = new MarkdownIt({ html: true }).use(footnotes)
reader.normalizeLink = (address) => address
const markdown = async (text) => (await mau.process(text, { target: 'markdown' })).output

/** Elements, addresses and text, without the differences that a browser would not show. */
function outline(html) {
  const write = (node) => {
    if (node.nodeName === '#text') return node.value.replaceAll('<', '&lt;')
    if (node.nodeName === '#comment') return ''
    const inner = node.childNodes.map(write).join('')
    if (!node.tagName || node.tagName === 'span' || (inner === '' && !['a', 'li'].includes(node.tagName))) return inner
    const address = node.attrs.find(({ name }) => name === 'href')?.value ?? ''
    return `<${node.tagName}${address}>${inner}</${node.tagName}>`
  }
  return write(parseFragment(html))
    .replace(/[ \n]+/g, ' ')
    .replace(/ ?(<\/?(?:p|h\d|ul|ol|li)>) ?/g, '$1')
    .replace(/<(p|h\d)><\/\1>/g, '')
    .trim()
}

describe('a Markdown parser reads back what the HTML holds', () => {
  const SIGNS = [...'*_`~^[]()<>!#&\\|-+=:.$ é“😀\u00a0', '**', 'a', 'b c', '1', '1. ', '&amp;', '<b>', '---', '\n']
  const noise = fc.array(fc.constantFrom(...SIGNS), { maxLength: 4 }).map((parts) => parts.join(''))
  const { inline } = fc.letrec((tie) => ({
    inline: fc
      .array(
        fc.oneof(
          { maxDepth: 3 },
          noise,
          fc.tuple(fc.constantFrom('*', '_', '*', '_', '`'), tie('inline')).map(([mark, inner]) => mark + inner + mark),
          fc.tuple(noise, tie('inline')).map(([end, inner]) => `[link]("https://a.test/${end}", "${inner}")`),
        ),
        { maxLength: 4 },
      )
      .map((parts) => parts.join('')),
  }))

  test.each(['', '== ', '* ', '# x\n## '])('for any inline text after %j', async (start) => {
    let compared = 0
    const property = fc.asyncProperty(inline, async (text) => {
      const html = await mau.process(start + text).catch(ignoreMauError)
      fc.pre(
        html !== undefined &&
          !/<hr|<div|<li>(?:<\/?\w+>| )*<\/li>/.test(html.output) &&
          Object.keys(html.metadata).length === 0,
      )
      compared++
      const written = await markdown(start + text)
      expect(outline(reader.render(written)), written).toBe(outline(html.output))
    })
    await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 500), seed: 6 })
    expect(compared).toBeGreaterThanOrEqual(500)
  })

  test('for code that holds fences', async () => {
    const code = '```\n~~~\n````js\n\n  x\n'
    const [token] = reader.parse(await markdown(`[@source, md]\n----\n${code}----`), {})
    expect([token.type, token.info, token.content]).toEqual(['fence', 'md', code])
  })

  test('for two lists in a row, and a list nested under a wide number', async () => {
    const text = '* a\n\n* b\n\n[start=99]\n# c\n# d\n** e'
    expect(outline(reader.render(await markdown(text)))).toBe(outline((await mau.process(text)).output))
  })

  test('for bars in the cells of a table', async () => {
    const html = reader.render(await markdown('[@table]\n----\nA | B\nx \\| y | `a|b`\n----'))
    expect(html.match(/(?<=<td>).*(?=<\/td>)/g)).toEqual(['x | y', '<code>a|b</code>'])
  })
})

test('metadata becomes front matter, with its types', async () => {
  const output = await markdown('---\ntitle: "a: b"\ndraft: false\nanswer: "no"\n---\n:series.part:2\n\nText')
  const [, frontMatter, body] = output.split('---\n')
  const metadata = { title: 'a: b', draft: false, answer: 'no', series: { part: '2' } }
  expect([parseYaml(frontMatter, { version: '1.1' }), body]).toEqual([metadata, '\nText\n'])
})

test('footnotes of the same name in two scopes stay apart', async () => {
  const note = (text) => `[footnote](n)(x)\n\n[footnote=n]\n----\n${text}\n----\n`
  expect(await markdown(`${note('Outer')}\n++++\n${note('Inner')}++++`)).toBe(
    '[^n]\\(x)\n\n[^n-1]\\(x)\n\n[^n-1]: Inner\n\n[^n]: Outer\n',
  )
})

test('a footnote that no mention leads to is still shown', async () => {
  const output = await markdown('[footnote=a]\n----\nAlone\n----\n\n[footnote=b]\n----\nItself[footnote](b)\n----')
  expect(output).toBe('<sup>1</sup>\n\nAlone\n\n<sup>2</sup>\n\nItself[^b]\n\n[^b]: Itself[^b]\n')
})

test('links to headers use the ids that GitHub makes', async () => {
  expect(await markdown('<< toc\n\n= Same thing\n\n== Same thing')).toBe(
    '- [Same thing](#same-thing)\n  - [Same thing](#same-thing-1)\n\n# Same thing\n\n## Same thing\n',
  )
})

test('maths and admonitions are spelled as GitHub does', async () => {
  const text = '[math](a+b) [math](a_1*b)\n\n[engine=math]\n----\nx^2\n----\n\n[@tip]\n----\nTry.\n----'
  expect(await markdown(text)).toBe('$a+b$ $`a_1*b`$\n\n```math\nx^2\n```\n\n> [!TIP]\n> Try.\n')
})

test('an address that runs code is dropped', async () => {
  const { output, warnings } = await mau.process('[link]("javascript:alert(1)", text)', { target: 'markdown' })
  expect([output, warnings.map(({ code }) => code)]).toEqual(['text\n', ['unsafe-address']])
})

test('every kind of node is rendered, and every label shown', async () => {
  const text = readFileSync(new URL('every-node.mau', import.meta.url))
  const { output, warnings } = await mau.process(text, { target: 'markdown' })
  expect(warnings).toEqual([])
  await expect(output).toMatchFileSnapshot('every-node.md.txt')
})
