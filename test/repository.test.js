import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import picomatch from 'picomatch'
import { expect, test } from 'vitest'
import { REPOSITORY } from './support/folder.js'
import { manifestIn, PACKAGES } from './support/packages.js'
import { run } from './support/processes.js'

const jsonIn = (path) => JSON.parse(readFileSync(join(REPOSITORY, path), 'utf8'))

const listing = ['ls-files', '--cached', '--others', '--exclude-standard', '*package-lock.json']
const LOCKFILES = (await run('git', listing, REPOSITORY)).stdout
  .trim()
  .split('\n')
  .filter((path) => existsSync(join(REPOSITORY, path)))

test.for(LOCKFILES)('%s matches its package.json, and names no registry', (path) => {
  const { packages } = jsonIn(path)
  const { dependencies, devDependencies } = manifestIn(join(REPOSITORY, dirname(path)))
  expect([packages[''].dependencies, packages[''].devDependencies]).toEqual([dependencies, devDependencies])
  expect(Object.keys(packages).filter((name) => /^https?:/.test(packages[name].resolved))).toEqual([])
})

test('the root installs few packages, since `npm start` and an install from git wait for them all', () => {
  // A package that names an OS is one of a set of native binaries, of which one is installed.
  const installed = Object.values(jsonIn('package-lock.json').packages).filter(({ os }) => !os)
  expect(installed.length).toBeLessThan(370)
})

test.for(PACKAGES)('$name asks for the same Node as the root, and is released with the others', ({ name, engines }) => {
  expect(engines.node).toBe(manifestIn(REPOSITORY).engines.node)
  expect(picomatch(jsonIn('.changeset/config.json').fixed[0])(name)).toBe(true)
})
