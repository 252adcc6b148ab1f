import { join } from 'node:path'
import { createMau } from '@mau-js/core'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { folderWith, writeFiles } from '../../../test/support/folder.js'

const failure = (options, text) =>
  createMau(options)
    .process(text)
    .catch(({ code, line }) => [code, line])

test('a name with very many dots is nested 100 deep, and the rest of it stays whole', () => {
  const { metadata } = createMau().parse(`:${'a.'.repeat(20_100)}b:1`)
  expect(JSON.stringify(metadata)).toBe(`${'{"a":'.repeat(100)}{"${'a.'.repeat(20_000)}b":"1"}${'}'.repeat(100)}`)
})

describe('variable files', () => {
  test('each source wins over the one before, and all are dependencies', async () => {
    const root = folderWith({
      'all.yaml': Buffer.from('\ufeffa: 7.40\r\nb: 0\r\n', 'utf16le'),
      'one.json': '\ufeff{\n\t"c": 2.0, "d": 0 }',
      'two.yaml': 'd: 3\ne: 0',
    })
    const mau = createMau({ root, variableFiles: ['all.yaml'], variables: { b: 1, c: 0 } })
    const result = await mau.process('---\nvariables: [one.json, two.yaml]\ne: 4\n---\n{a} {b} {c} {d} {e}')
    expect(result.output).toBe('<p>7.40 1 2.0 3 4</p>')
    expect(result.dependencies).toEqual(['all.yaml', 'one.json', 'two.yaml'].map((name) => join(root, name)))
    writeFiles(root, { 'all.yaml': 'a: new' })
    expect((await mau.process('{a}')).output).toBe('<p>new</p>')
  })

  test('those that a document names are confined, and problems have their line', async () => {
    const root = join(folderWith({ 'out.yaml': 'a: 1', 'in/bad.yaml': 'a: 1\na: 2' }), 'in')
    const naming = (file) => `---\ntitle: x\nvariables: ${file}\n---`
    expect(await failure({ root }, naming('../out.yaml'))).toEqual(['outside-root', 3])
    expect(await failure({ root }, naming('none.yaml'))).toEqual(['missing-file', 3])
    expect(await failure({ root, safe: true }, naming('bad.yaml'))).toEqual(['unsafe', 3])
    expect(await failure({ root }, naming('bad.yaml'))).toEqual(['bad-variable-file', 2])
  })
})

describe('metadata', () => {
  test('a namespace is lifted over the other fields', () => {
    const { metadata, title } = createMau({ metadata: { namespace: 'p' } }).parse(':title:a\n:x:1\n:p.title:b')
    expect([metadata, title]).toEqual([{ title: 'b', x: '1' }, 'b'])
  })

  test('a formatted field is Mau, with the templates once it is rendered', async () => {
    const mau = createMau({
      metadata: { formatted: ['title', 'summary'] },
      templates: { custom: { 'style.html': '<u>{{ content }}</u>' } },
    })
    const text = '---\ntitle: A *{n}*\nn: 1\n---\n:summary:{{x}} <b>'
    expect(mau.parse(text)).toMatchObject({
      title: 'A 1',
      metadata: { title: '<p>A <strong>1</strong></p>', summary: '<p>{x} &lt;b&gt;</p>' },
    })
    expect((await mau.process(text)).metadata.title).toBe('<p>A <u>1</u></p>')
    expect(await failure({ metadata: { formatted: ['s'] } }, '---\na: 1\ns: a {nope}\n---')).toEqual([
      'undefined-variable',
      3,
    ])
  })

  test.for([
    ['---\nx: 1\ntags:\n  - a\n  - 2\n---', 5],
    ['\n:x:1\n:p.tags:a', 3],
    ['\n\ntext', 1],
  ])("a schema's error is at the line that defines the field: %j", async ([text, line]) => {
    const metadata = { namespace: 'p', schema: z.object({ tags: z.array(z.string()) }) }
    expect(await failure({ metadata }, text)).toEqual(['bad-metadata', line])
  })

  test('a schema that is none, or is asynchronous, is refused', async () => {
    expect(() => createMau({ metadata: { schema: {} } })).toThrow('must be a Standard Schema')
    expect(await failure({ metadata: { schema: z.object({}).refine(async () => true) } }, '')).toEqual([
      'bad-option',
      1,
    ])
  })
})
