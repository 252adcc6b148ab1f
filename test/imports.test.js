import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, sep } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { PACKAGES } from './support/packages.js'

const TYPES_ONLY = /^(?:import|export) type \{[^}]*\} from '.*'$/gm

/** For each part of a package's source, the other parts that it imports. */
function importsIn(folder, { partOf = (file) => file, read = (code) => code } = {}) {
  const src = join(folder, 'src')
  const imports = new Map()
  for (const file of readdirSync(src, { recursive: true }).filter((name) => name.endsWith('.ts'))) {
    const { importedFiles } = ts.preProcessFile(read(readFileSync(join(src, file), 'utf8')))
    const relative = importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    const parts = relative.map(({ fileName }) => partOf(join(dirname(file), fileName)))
    const own = partOf(file)
    imports.set(own, [...(imports.get(own) ?? []), ...parts.filter((part) => part !== own)])
  }
  return imports
}

function inCycles(imports) {
  return [...imports.keys()].filter((start) => {
    const reached = new Set(imports.get(start))
    for (const part of reached) for (const next of imports.get(part) ?? []) reached.add(next)
    return reached.has(start)
  })
}

test('imports of types are seen', () => {
  const core = PACKAGES.find(({ name }) => name === '@mau-js/core')
  expect(importsIn(core.folder).get('mau.ts')).toContain('document.ts')
})

test.for(PACKAGES)('the code in the folders of $name is imported one way', ({ folder }) => {
  const byFolder = { partOf: (file) => file.split(sep)[0], read: (code) => code.replace(TYPES_ONLY, '') }
  expect(inCycles(importsIn(folder, byFolder))).toEqual([])
})

test.for(PACKAGES)('no file of $name leads back to itself, not even by a type', ({ folder }) => {
  expect(inCycles(importsIn(folder))).toEqual([])
})
