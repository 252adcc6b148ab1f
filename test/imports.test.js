import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, sep } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { PACKAGES } from './installs/packages.js'

/** For each folder or file directly in `src`, the others whose code it imports. Biome checks single files. */
function importsIn(src) {
  const partOf = (file) => file.split(sep)[0]
  const imports = new Map()
  for (const file of readdirSync(src, { recursive: true }).filter((name) => name.endsWith('.ts'))) {
    const code = ts.transpile(readFileSync(join(src, file), 'utf8'), { module: 'esnext', target: 'esnext' })
    const relative = ts.preProcessFile(code).importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    const parts = relative.map(({ fileName }) => partOf(join(dirname(file), fileName)))
    const own = partOf(file)
    imports.set(own, [...(imports.get(own) ?? []), ...parts.filter((part) => part !== own)])
  }
  return imports
}

function leadsBack(start, imports) {
  const reached = new Set(imports.get(start))
  for (const part of reached) for (const next of imports.get(part) ?? []) reached.add(next)
  return reached.has(start)
}

test.for(PACKAGES)('the folders of $name import each other one way', ({ folder }) => {
  const imports = importsIn(join(folder, 'src'))
  expect([...imports.keys()].filter((part) => leadsBack(part, imports))).toEqual([])
})
