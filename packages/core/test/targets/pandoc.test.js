import { readFileSync } from 'node:fs'
import { createMau } from '@mau-js/core'
import { afterEach, expect, test, vi } from 'vitest'
import { folderWith } from '../../../../test/support/folder.js'
import { describeWith, outputOf } from '../../../../test/support/programs.js'

const EVERY_NODE = readFileSync(new URL('every-node.mau', import.meta.url))
const json = async (text, options) => (await createMau(options).process(text, { target: 'pandoc' })).output
const pandoc = (input, args, cwd) => outputOf('pandoc', ['--from=json', ...args], { input, cwd })

const contentOf = (text) => ({ ...JSON.parse(text), 'pandoc-api-version': undefined })

afterEach(() => vi.unstubAllEnvs())

test.each([
  ['2.17', 22, 'Para'],
  ['3.1', 23, 'Figure'],
])('Pandoc %s gets its own version of the JSON', async (version, api, figure) => {
  vi.stubEnv('PANDOC_VERSION', version)
  const data = JSON.parse(await json('. Caption\n<< image:a.png'))
  expect([data['pandoc-api-version'], data.blocks.map(({ t }) => t)]).toEqual([[1, api], [figure]])
})

test('a long footnote that is mentioned over and over meets a limit', async () => {
  const text = `${'[footnote](a)'.repeat(100)}\n\n[footnote=a]\n----\n${'word '.repeat(100)}\n----`
  await expect(json(text, { limits: { references: 10_000 } })).rejects.toMatchObject({ code: 'limit-exceeded' })
})

test('under "safe" it names no file for Pandoc to read', async () => {
  const { meta, blocks } = JSON.parse(await json('---\ntitle: T\ncss: a.css\n---\n<< image:a.png, alt', { safe: true }))
  expect([Object.keys(meta), blocks]).toEqual([['title'], [{ t: 'Para', c: [{ t: 'Str', c: 'alt' }] }]])
})

describeWith(['pandoc'], 'the real pandoc', () => {
  test('reads every kind of node, and gives the same JSON back', async () => {
    const output = await json(EVERY_NODE)
    expect(contentOf(pandoc(output, ['--to=json']))).toEqual(contentOf(output))
  })

  test('sees the structure that it would read from Markdown', async () => {
    const mau =
      '---\ntitle: A b\ntags: [a, b]\ndraft: true\n---\n[id=h]\n== H *s*\n\n_e_ `c` [math](x^2)[footnote](n)\n\n[start=3]\n# a\n** b\n\n[footnote=n]\n----\nN\n----\n\n[@source, js]\n----\n"1"\n\n2\n----'
    const markdown =
      '---\ntitle: A b\ntags: [a, b]\ndraft: true\n---\n## H **s** {#h}\n\n*e* `c` $x^2$[^n]\n\n3. a\n   - b\n\n[^n]: N\n\n```js\n"1"\n\n2\n```'
    const theirs = outputOf('pandoc', ['--from=markdown', '--to=json'], { input: markdown })
    expect(contentOf(await json(mau))).toEqual(contentOf(theirs))
  })

  test.each(['docx', 'epub'])('makes a %s that holds the text', async (format) => {
    const cwd = folderWith()
    pandoc(await json(EVERY_NODE), ['-o', `book.${format}`], cwd)
    const text = outputOf('pandoc', [`book.${format}`, '--to=plain', '--wrap=none'], { cwd })
    const parts = [
      '中文 emoji 😀',
      '\\end{verbatim}',
      'seven',
      'Table note',
      'Nested, back',
      'Unmentioned',
      'Right side',
    ]
    expect(parts.filter((part) => !text.includes(part))).toEqual([])
  })

  test('runs a filter on it', async () => {
    const cwd = folderWith({ 'loud.lua': 'function Str(s) return pandoc.Str(s.text:upper()) end' })
    expect(pandoc(await json('Some *words*'), ['--lua-filter=loud.lua', '--to=html'], cwd)).toBe(
      '<p>SOME <strong>WORDS</strong></p>\n',
    )
  })
})
