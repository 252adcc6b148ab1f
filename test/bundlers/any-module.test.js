import { join } from 'node:path'
import { createMau } from '@mau-js/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { stringify } from 'yaml'
import { anyText, RUNS } from '../support/any-text.js'
import { BUNDLERS, exportsOf } from '../support/bundlers.js'
import { folderWith, writeFiles } from '../support/folder.js'
import { ignoreMauError } from '../support/rendered.js'

test('any document with any metadata gives a valid module, which holds what the core made of it', async () => {
  const key = fc.oneof(fc.string(), fc.constantFrom('__proto__', 'default', 'process.env', 'a b', 'constructor'))
  const metadata = fc.dictionary(key, fc.oneof(fc.jsonValue({ maxDepth: 2 }), anyText), { maxKeys: 3 })
  const samples = fc.sample(fc.tuple(metadata, anyText), { ...RUNS, numRuns: RUNS.numRuns / 2 })
  const texts = samples.map(([data, text]) => Buffer.from(`---\n${stringify({ data })}---\n${text}`))

  const root = folderWith(Object.fromEntries(texts.map((text, index) => [`${index}.mau`, text])))
  // Under `safe` no image is looked for, so the plugin has no address to change.
  const options = { root, safe: true, highlighter: 'none', variables: { v: '1' } }
  const expected = {}
  for (const [index, text] of texts.entries()) {
    const result = await createMau(options)
      .process(text, { file: join(root, `${index}.mau`) })
      .catch(ignoreMauError)
    if (result) expected[`m${index}`] = { html: result.output, metadata: result.metadata, toc: result.toc }
  }
  const main = Object.keys(expected).map((name) => `export { default as ${name} } from './${name.slice(1)}.mau'`)
  writeFiles(root, { 'main.js': main.join('\n') })

  await BUNDLERS.rolldown(root, options)
  expect(main.length).toBeGreaterThan(texts.length / 4)
  expect(await exportsOf(root)).toMatchObject(JSON.parse(JSON.stringify(expected)))
})

test.for(Object.keys(BUNDLERS))('%s changes no text that looks like code, in strings short and long', async (name) => {
  const bait = ['process.env.NODE_ENV', 'import.meta.url', 'import.meta.env.MODE', 'import (', 'require(', 'new URL(']
  const signs = [
    '@vite-ignore',
    '__VITE_PRELOAD__',
    '!~{000}~',
    '</script>',
    '<!--',
    ...'_^\\\'"`$\n\r\0\u2028😀',
    '$&',
  ]
  const piece = fc.constantFrom(...bait, ...signs)
  const joined = (minLength) => fc.array(piece, { minLength }).map((pieces) => pieces.join(''))
  const usual = fc.array(piece, { minLength: 60 }).map((pieces) => pieces.join('').replace(/[\r\0]/g, ''))
  const texts = fc.sample(fc.oneof(joined(1), joined(60), usual), { seed: 1, numRuns: 60 })
  const root = folderWith({
    'post.mau': `---\ntexts: ${JSON.stringify(texts)}\n---\n`,
    'main.js': "export { metadata } from './post.mau'",
  })
  await BUNDLERS[name](root, {})
  expect((await exportsOf(root)).metadata).toEqual({ texts })
})
