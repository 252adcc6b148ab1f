import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { loadConfig } from '@mau-js/compiler/internal/host'
import { createMau, toData, walk } from '@mau-js/core'
import { parseFragment, serialize } from 'parse5'
import { describe, expect, test } from 'vitest'
import { folderWith, REPOSITORY } from '../../../test/support/folder.js'
import { exampleIn, examplesOf } from '../../../test/support/manual.js'

const filesOf = (page) =>
  Object.fromEntries(
    examplesOf(page)
      .filter(({ title }) => title)
      .map(({ title, code }) => [title, code]),
  )

async function compileExample(page, config, text) {
  const root = folderWith(filesOf(page))
  const { options } = await loadConfig({ root, config })
  return createMau({ ...options, root }).process(text, { file: join(root, 'post.mau') })
}

test.for(['templates', 'nodes', 'configuration'])('the page %s compiles with no warning', async (page) => {
  const file = join(REPOSITORY, 'docs', `${page}.mau`)
  expect((await createMau({ highlighter: 'none' }).process(readFileSync(file), { file })).warnings).toEqual([])
})

test('the first template gives the output that is shown', async () => {
  const { output } = await compileExample('templates', undefined, exampleIn('templates', 'post.mau'))
  expect(output).toBe(exampleIn('templates', 'post.html').trim())
})

test('the example of escaping keeps its own markup and escapes the values', async () => {
  const templates = { custom: { 'macro.html': exampleIn('templates', 'escaping') } }
  const { output } = await createMau({ templates }).process('[m](<a>, b, title=x&y)')
  expect(output).toBe('<p><b title="x&amp;y">&lt;a&gt;<br>b</b></p>')
})

test.for([
  ['mau.config.ts', '{site.name} {curl.version} {mau.tocDepth}', '<p>Field notes 7.40 2</p>'],
  ['mau.config.yaml', '[@aside, tip]\n----\n{mau.author}\n----', '<aside class="tip"><p>Ada</p></aside>'],
  [false, exampleIn('configuration', 'post.mau'), '<p>You need curl 7.40.</p>'],
])('the example with the config %s works', async ([config, text, html]) => {
  expect((await compileExample('configuration', config, text)).output).toBe(html)
})

test('the example of metadata gives what is shown', async () => {
  const { metadata } = await compileExample('configuration', 'blog.config.js', exampleIn('configuration', 'entry.mau'))
  expect(metadata).toEqual(JSON.parse(exampleIn('configuration', 'metadata.json')))
})

describe('the list of nodes', () => {
  const text = readFileSync(new URL('every-node.mau', import.meta.url), 'utf8')
  const templates = Object.entries(filesOf('nodes')).map(([name, code]) => [`templates/${name}`, code])
  const root = folderWith({ ...Object.fromEntries(templates), 'part.mau': 'Part', 'part.html': '<b>a</b>\n<i>b</i>' })
  const options = { root, engines: { shout: () => '<b>LOUD</b>' } }
  const file = join(root, 'all.mau')

  test('has templates that give the default HTML', async () => {
    const compile = async (own) => {
      const { output, warnings } = await createMau({ ...options, templates: own }).process(text, { file })
      return { html: serialize(parseFragment(output)).split(/(?=<)/), warnings }
    }
    const { html } = await compile({})
    expect(await compile({ paths: ['templates'] })).toEqual({ html, warnings: [] })
  })

  test('names every type with its fields', () => {
    const page = readFileSync(join(REPOSITORY, 'docs/nodes.mau'), 'utf8')
    const listed = [...page.matchAll(/^=== `(.+)`\n\nFields: ([^.]+)\./gm)].map(([, type, fields]) => [
      type,
      fields.match(/\w+/g),
    ])
    const common = ['_type', 'args', 'kwargs', 'tags', 'internal_tags', 'subtype', '_context']
    const actual = {}
    walk(createMau(options).parse(`${text}\n[own](x)\n\n<< own\n`, { file }).tree, (node) => {
      actual[node.type] = Object.keys(toData(node)).filter((name) => !common.includes(name))
    })
    // A line never has labels, and only templates see those of a footnote.
    const adjusted = { ...actual, 'paragraph-line': ['content'], footnote: [...actual.footnote, 'labels'] }
    expect(Object.fromEntries(listed)).toEqual(adjusted)
  })
})
