import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createMau } from '@mau-js/core'
import { expect, test } from 'vitest'
import reference from '../../playground/plugins/reference.js'
import results from '../../playground/plugins/results.js'
import { CONTENTS } from '../../playground/src/site/contents.js'
import { folderWith, REPOSITORY } from '../support/folder.js'
import { exampleIn, examplesOf } from '../support/manual.js'

const namesIn = (folder) =>
  readdirSync(join(REPOSITORY, folder)).flatMap((file) => (file.endsWith('.mau') ? file.slice(0, -4) : []))
const MANUAL = namesIn('docs')

test('every page but the landing page and the 404 page is in the sidebar, once', () => {
  const pages = [...MANUAL, ...namesIn('playground/pages')].filter((name) => !['index', '404'].includes(name))
  const listed = Object.values(CONTENTS).flat()
  expect(listed.filter((name) => pages.includes(name)).sort()).toEqual(pages.sort())
})

test('the book has every page of the manual, in the order of the sidebar', () => {
  const book = readFileSync(join(REPOSITORY, 'playground/book.mau'), 'utf8')
  const listed = Object.values(CONTENTS).flat()
  expect(book.match(/(?<=docs\/)[\w-]+(?=\.mau)/g)).toEqual(listed.filter((name) => MANUAL.includes(name)))
})

test("the README's checked example is the one that the landing page checks", () => {
  const [readme, landing] = ['README.md', 'playground/pages/index.mau'].map((file) =>
    readFileSync(join(REPOSITORY, file), 'utf8'),
  )
  expect(landing).toContain(/^\[@source, ts, #check][^`]+/m.exec(readme)[0])
})

test.each(MANUAL)('%s has a title, a description and no header of level 1', (name) => {
  const file = join(REPOSITORY, 'docs', `${name}.mau`)
  const { metadata, toc } = createMau({ root: REPOSITORY }).parse(readFileSync(file), { file })
  expect(metadata).toMatchObject({ title: expect.any(String), description: expect.any(String) })
  expect(toc.filter(({ level }) => level === 1)).toEqual([])
})

test.each(MANUAL)('each example in %s compiles by itself with no warning', async (name) => {
  const examples = examplesOf(name).filter(({ language, tags }) => language === 'mau' && tags.includes('example'))
  const results = await Promise.all(examples.map(({ code }) => createMau().process(code)))
  expect(results.flatMap(({ warnings }) => warnings.map(String))).toEqual([])
})

test('the example of an include gives its variable to the file', async () => {
  const root = folderWith({ 'greeting.mau': exampleIn('language', 'greeting.mau') })
  const { output } = await createMau({ root }).process(exampleIn('language', 'including'))
  expect(output).toBe('<p>Good morning, traveller.</p>')
})

const site = createMau({ plugins: [results] })
const shown = (text, tag = 'example') => `[@source, mau, #${tag}]\n++++\n${text}\n++++\n\n`

test("an example's headers and footnotes stay out of its page's contents and ids", async () => {
  const text = '[id=tea]\n== Tea\n\nHot[footnote](n)\n\n[footnote=n]\n----\nVery\n----'
  const { output, toc } = await site.process(`${text}\n\n${shown(text)}${shown(text)}`)
  const own = ['ref-footnote-n', '_footnotes', 'cnt-footnote-n']
  const ids = ['', 'example-1-', 'example-2-'].flatMap((prefix) => ['tea', ...own].map((id) => prefix + id))
  const valuesOf = (pattern) => [...output.matchAll(pattern)].map(([, value]) => value).sort()
  expect(toc.map(({ id }) => id)).toEqual(['tea'])
  expect(valuesOf(/ id="(.*?)"/g)).toEqual(ids.toSorted())
  expect(valuesOf(/ href="#(.*?)"/g)).toEqual(ids.filter((id) => id.endsWith('-n')).sort())
})

test('a warning in an example is a warning in its page', async () => {
  const { warnings } = await site.process(`Text\n\n${shown('\n. Alone')}`)
  expect(warnings).toMatchObject([{ line: 3, message: expect.stringMatching(/^On line 2 of this example: /) }])
})

test('a mistake that is none fails its page', async () => {
  await expect(site.process(shown('Fine', 'mistake'))).rejects.toThrow('is tagged #mistake, and has none')
})

const withReference = createMau({ plugins: [reference] })
const rowsOf = async (text) => (await withReference.process(text, { target: 'markdown' })).output.trim().split('\n')

test('a table of arguments has the named ones of that construct, with their values', async () => {
  expect(await rowsOf('<< parameters:blockgroup, include')).toEqual([
    '| Argument | Meaning |',
    '| --- | --- |',
    '| `tabs=true\\|false` | Shows them as tabs. |',
    '| `sync=` | Tabs with the same value switch together. |',
  ])
  await expect(rowsOf('<< parameters:blockgroup')).rejects.toThrow('there is no block called "blockgroup"')
})

test.each([
  ['macro', '| `[if:CONDITION](true_case, false_case)` | One text or the other: `[if:NAME==VALUE](yes, no)`. |'],
  ['block', '| `[@card, href]` | One card. |'],
  ['include', '| `<< toc` | The table of contents. |'],
])('a table of constructs has a row for each %s, in its syntax', async (kind, row) => {
  const rows = await rowsOf(`<< constructs:${kind}`)
  const defined = createMau().constructs()
  expect(rows).toContain(row)
  expect(rows.slice(2)).toHaveLength(defined.filter((construct) => construct.kind === kind).length)
})
