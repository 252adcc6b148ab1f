import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import book from '@mau-js/book'
import { createProject } from '@mau-js/compiler'
import { createMau } from '@mau-js/core'
import checkedExamples from '@mau-js/examples'
import { expect, test } from 'vitest'
import { ERROR_CODES, WARNING_CODES } from '../packages/core/src/diagnostics/codes.ts'
import { folderWith, REPOSITORY } from './support/folder.js'

const page = readFileSync(join(REPOSITORY, 'docs/diagnostics.mau'), 'utf8')
const rowsOf = (text) =>
  [...text.matchAll(/^`([a-z-]+)` \| .+ \| (.+)$/gm)].map(([, code, example]) => ({ code, example }))
const [warnings, errors] = page.split('[name=error-codes]').map(rowsOf)

// A code is the argument after the place, the first one of a usage error, or the value of something named `code`.
const PLACE = String.raw`(?:(?:[^,()']|\((?:[^()]|\([^()]*\))*\))+,\s*)`
const CODE = new RegExp(
  String.raw`(?:\b(?:warn|errorAt|usageError|blame|duplicate|readYaml(?:File)?)\(\s*${PLACE}{0,2}|\bcode(?::| =) (?:\w+ === \S+ \? )?)'([a-z]+(?:-[a-z]+)*)'`,
  'g',
)

test('every code in the source of any package is in the table of codes', () => {
  const sources = readdirSync(join(REPOSITORY, 'packages')).flatMap((name) => {
    const folder = join(REPOSITORY, 'packages', name, 'src')
    const files = readdirSync(join(folder, '..')).includes('src') ? readdirSync(folder, { recursive: true }) : []
    return files.filter((file) => file.endsWith('.ts')).map((file) => readFileSync(join(folder, file), 'utf8'))
  })
  const found = new Set(sources.flatMap((text) => [...text.matchAll(CODE)].map(([, code]) => code)))
  expect(found.size).toBeGreaterThan(80)
  // A plugin lists its own.
  const ofPlugins = [book(), checkedExamples()].flatMap(({ codes }) => codes)
  const known = [...WARNING_CODES, ...ERROR_CODES, ...ofPlugins]
  expect([...found].filter((code) => !known.includes(code))).toEqual([])
})

test('the manual lists every code', () => {
  const sorted = (rows) => rows.map(({ code }) => code).sort()
  expect([sorted(warnings), sorted(errors)]).toEqual([WARNING_CODES.toSorted(), ERROR_CODES.toSorted()])
})

const FILES = {
  'outside.txt': '',
  'root/.env': 'KEY=1',
  'root/broken.yaml': 'a: [',
  'root/code.js': 'go()',
  'root/latin1.txt': Buffer.from('café', 'latin1'),
  'root/logo.png': Buffer.from([0x89, 0x50, 0, 0, 1, 2, 0, 3]),
  'root/long-row.csv': 'a,b\n1,2,3',
  'root/loop.mau': '<< mau:loop.mau',
}

const examples = [...warnings, ...errors].flatMap(({ code, example }) => {
  const [, text, options = '{}'] = /^`([^`]+)`(?: with `(.+)`)?$/.exec(example) ?? []
  return text ? [[code, text.replaceAll('↵', '\n'), JSON.parse(options)]] : []
})

test.each(examples)('the example of %s gives it', async (code, text, { target, ...options }) => {
  const root = join(folderWith({ ...FILES, 'root/page.mau': text }), 'root')
  const file = join(root, 'page.mau')
  const process = async () => createMau({ root, ...options }).process(text, { file, target })
  const { errors = [], warnings } = await process().catch((error) => error)
  let found = [...errors, ...warnings]
  // Only a project follows links.
  if (found.length === 0) found = (await (await createProject({ root, cache: false })).compile(file)).diagnostics
  expect(found.map((diagnostic) => diagnostic.code)).toContain(code)
})
