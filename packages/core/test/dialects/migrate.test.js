import { join } from 'node:path'
import { createMau, MauError } from '@mau-js/core'
import { migrate, migrateAll } from '@mau-js/core/internal/migrate'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { folderWith, writeFiles } from '../../../../test/support/folder.js'
import { exampleIn } from '../../../../test/support/manual.js'
import { EXAMPLES } from './cases.js'
import { olderText, VARIABLES } from './older-text.js'

const from = (dialect, text, options) => migrate(text, { file: 'a.mau', options: { dialect, ...options } })
const html = async (text, options) => (await createMau({ highlighter: 'none', ...options }).process(text)).output
const placesOf = (diagnostics) => diagnostics.map(({ code, file, line }) => `${code} ${file.split('/').at(-1)}:${line}`)

/** Migrates the `.mau` files of a new folder in one run. */
async function migrateFolder(files, dialect, root = folderWith(files)) {
  const names = Object.keys(files).filter((name) => name.endsWith('.mau'))
  const inputs = names.map((name) => ({ input: files[name], file: join(root, name) }))
  const results = await migrateAll(inputs, { root, dialect })
  const byName = (pick) => Object.fromEntries(names.map((name, index) => [name, pick(results[index])]))
  return {
    root,
    results,
    texts: byName(({ text }) => text),
    differences: byName((result) => placesOf(result.differences)),
  }
}

test.each(EXAMPLES)('rewrites $name of Mau $dialect, once', async ({ dialect, older, newer }) => {
  expect(await from(dialect, older)).toMatchObject({ text: newer, changed: older !== newer, differences: [] })
  expect(await from(dialect, newer)).toMatchObject({ text: newer, changed: false, differences: [] })
})

test("gives the manual's example", async () => {
  expect((await from(3, exampleIn('migrating', 'Before'))).text).toBe(exampleIn('migrating', 'After'))
})

test('leaves a file alone that the option calls Mau 5', async () => {
  expect(await from({ 'old/**': 3 }, '::toc:\n')).toEqual({
    text: '::toc:\n',
    changed: false,
    differences: [],
    warnings: [],
  })
})

test('keeps comments, spaces, a byte-order mark and each line end', async () => {
  const text = (command, id) =>
    `\ufeff// [source]\r\n\r\n\r\nText  \n\n${id}== Section _42_\r\n////\r\n::toc:\r\n////\r\n${command}`
  const older = text('::toc:', '')
  for (const input of [older, Buffer.from(older), Buffer.from(older, 'utf16le')]) {
    expect((await from(3, input)).text).toBe(text('<< toc', '[internal_id=section-42-849f]\r\n'))
  }
})

test('pins the ids of equal headers apart', async () => {
  const header = (id) => `[internal_id=section-42-849f${id}]\n== Section _42_\n`
  expect((await from(4, '== Section _42_\n== Section _42_\n')).text).toBe(header('') + header('-2'))
})

test('rewrites what a condition drops, and needs no value for its variable', async () => {
  const { text, differences } = await from(
    4,
    '@if:web:&true\n----\n::toc:\n----\n\n@if:web:&false\n[*source]\n----\n----\n',
  )
  expect(text).toBe('@if web==true\n[isolate=false]\n----\n<< toc\n----\n\n@if web==false\n[@source]\n----\n----\n')
  expect(differences).toEqual([])
})

test('throws the error of a file that cannot be read', async () => {
  await expect(from(3, 'One\n{missing}\n')).rejects.toMatchObject({ code: 'undefined-variable', line: 2 })
})

test('checks a chapter whose links lead nowhere on one side of a condition', async () => {
  const older = ':-book:\n@if:book:&true\n[header](elsewhere)\n\n@if:book:&true\n[id=a]\n= [header](a)\n'
  expect(await from(4, older)).toMatchObject({ changed: true, differences: [] })
})

describe('says where the new text would render differently', () => {
  const BOTH = '[*source, pygments.hl_lines="1"]\n----\na:1:\n----\n'

  test('for a line with a marker and a highlight', async () => {
    const { differences } = await from(4, `Text\n\n${BOTH}`)
    expect(placesOf(differences)).toEqual(['renders-differently a.mau:5'])
    expect(differences[0].hint).toMatch(
      /^Before: source-line \(highlightStyle: "default", .*\n {2}After: {2}source-line \(lineContent/,
    )
  })

  test('on the side of a condition that is not taken', async () => {
    const { differences } = await from(4, `:-on:\n@if:on:&true\n${BOTH}`)
    expect(placesOf(differences)).toEqual(['renders-differently a.mau:5'])
    expect(differences[0].message).toBe('As Mau 5 this would render differently. This is with on=true.')
  })

  test('for a condition on a variable that nothing defines', async () => {
    const text = '== _A_\n\n[condition="if:web:"]\n----\n----\n'
    expect(placesOf((await from(3, text)).differences)).toEqual(['renders-differently a.mau:3'])
    expect((await from(3, text, { variables: { web: false } })).differences).toEqual([])
  })
})

describe('files that include each other', () => {
  test('are migrated as one document, in any order, once', async () => {
    const files = {
      'part.mau': ':late:2\n[source, {lang}]\n----\n----\n\n{early}[footnote](n)\n',
      'book.mau': ':lang:c\n:early:1\n::#include:part.mau\n\n{late}\n\n[footnote, n]\n----\n----\n',
    }
    const { root, texts, differences, results } = await migrateFolder(files, 3)
    expect(texts).toEqual({
      'part.mau': ':late:2\n[@source, {lang}]\n----\n----\n\n{early}[footnote](n)\n',
      'book.mau': ':lang:c\n:early:1\n<< mau:part.mau\n:late:2\n\n{late}\n\n[footnote=n]\n----\n----\n',
    })
    expect(differences).toEqual({ 'part.mau': [], 'book.mau': [] })
    expect(placesOf(results[1].warnings)).toEqual(['copied-variable book.mau:3'])

    const before = await html(files['book.mau'], { root, dialect: 3 })
    writeFiles(root, texts)
    expect(await html(texts['book.mau'], { root })).toBe(before)
    expect((await migrateFolder(texts, 3, root)).texts).toEqual(texts)
  })

  test('are all held back when one is', async () => {
    const files = {
      'book.mau': '::#include:good.mau\n::#include:bad.mau\n',
      'good.mau': '::toc:\n',
      'bad.mau': '[source, pygments.hl_lines=1]\n----\na:1:\n----\n',
      'apart.mau': '::toc:\n',
    }
    expect((await migrateFolder(files, 3)).differences).toEqual({
      'book.mau': ['renders-differently bad.mau:3'],
      'good.mau': ['renders-differently good.mau:1'],
      'bad.mau': ['renders-differently bad.mau:1'],
      'apart.mau': [],
    })
  })

  test('give a warning for one that is not in the run', async () => {
    const root = folderWith({ 'part.mau': '::toc:\n' })
    const { text, warnings } = await from(3, '::#include:part.mau\n', { root })
    expect([text, placesOf(warnings)]).toEqual(['<< mau:part.mau\n', ['older-dialect a.mau:1']])
  })

  test('of code become an include, or are copied where the block holds more', async () => {
    const files = {
      'a.mau':
        '. Title\n[source,python]\n----\n::#include:a.py\n----\n1: One\n\n[engine=raw]\n----\n::#include:a.py\n----\n',
      'b.mau': '[source]\n----\nfirst\n::#include:a.py\n----\n',
      'a.py': 'a:1:\n',
    }
    const { texts, differences, results } = await migrateFolder(files, 3)
    expect(texts).toEqual({
      'a.mau': '. Title\n.marker-1 One\n<< source:a.py, python, marker_delimiter=":"\n\n<< raw:a.py\n',
      'b.mau': '[@source]\n----\nfirst\na:1:\n----\n',
    })
    expect(differences).toEqual({ 'a.mau': [], 'b.mau': [] })
    expect(placesOf(results[1].warnings)).toEqual(['copied-file b.mau:4'])
  })
})

test.each([3, 4])('whatever Mau %i it rewrites without a difference renders the same, and stays', async (dialect) => {
  const options = { variables: VARIABLES }
  const orMauError = (error) => expect(error).toBeInstanceOf(MauError) && undefined
  let rewritten = 0
  const property = fc.asyncProperty(olderText, async (older) => {
    const before = await html(older, { ...options, dialect }).catch(orMauError)
    const migration = await from(dialect, older, options).catch(orMauError)
    if (before === undefined || !migration?.changed || migration.differences.length > 0) return
    rewritten++
    expect(await html(migration.text, options)).toBe(before)
    expect((await from(dialect, migration.text, options)).text).toBe(migration.text)
  })
  await fc.assert(property, { seed: 2026, numRuns: 300 })
  expect(rewritten).toBeGreaterThan(60)
})
