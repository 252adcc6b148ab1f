import { readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { createMau, MauError, toData } from '@mau-js/core'
import { describe, expect, test } from 'vitest'
import { folderWith } from '../../../test/support/folder.js'
import { describeOutside } from '../../../test/support/outside-documents.js'

const SUITES = ['language', 'improvements', 'errors', 'templates', 'generated-inline', 'generated-documents']
const EMPTY = { args: '[]', kwargs: '{}', tags: '[]', internal_tags: '[]', subtype: 'null', labels: '{}' }

/** The cases hold no positions, and most of them no empty common fields. */
function comparable(tree, keepEmpty = false) {
  const json = JSON.stringify(toData(tree), function (key, value) {
    const omitted =
      key === '_context' || (!keepEmpty && Object.hasOwn(EMPTY, key) && EMPTY[key] === JSON.stringify(value))
    return omitted && '_type' in this ? undefined : value
  })
  return JSON.parse(json)
}

const emptyFolder = folderWith()

describe.each(SUITES)('%s', (suite) => {
  const lines = readFileSync(new URL(`conformance/${suite}.jsonl`, import.meta.url), 'utf8')
    .trim()
    .split('\n')
  test.for(lines.map((line) => JSON.parse(line)))('$name', async ({ input, options, files, ...expected }) => {
    const inRoot = Object.entries({ ...files, 'doc.mau': input }).map(([path, text]) => [join('root', path), text])
    const root = files ? join(folderWith(Object.fromEntries(inRoot)), 'root') : emptyFolder
    const mau = createMau({ root, ...options })
    const parse = async () => mau.parse(input, { file: join(root, 'doc.mau') })

    if (expected.error) {
      const error = await parse().catch((thrown) => thrown)
      expect(error).toBeInstanceOf(MauError)
      expect({ code: error.code, line: error.line, file: basename(error.file) }).toMatchObject(expected.error)
    } else if (expected.target) {
      expect(await mau.render(await parse(), { target: expected.target })).toBe(expected.output)
    } else {
      const { tree, warnings } = await parse()
      expect(comparable(tree)).toEqual(expected.tree)
      if (expected.warning) expect(warnings.map(({ code }) => code)).toContain(expected.warning)
    }
  })
})

describeOutside("Python Mau's own test documents", 'conformance/upstream', (folder) => {
  test.for(readdirSync(folder).filter((name) => name.endsWith('.mau')))('%s', (name) => {
    const { tree } = createMau({ root: folder }).parse(readFileSync(join(folder, name)))
    expect(comparable(tree, true)).toEqual(JSON.parse(readFileSync(join(folder, name.replace(/mau$/, 'json')), 'utf8')))
  })
})
