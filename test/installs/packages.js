import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { REPOSITORY } from '../support/folder.js'

export const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))

export const PACKAGES = readdirSync(join(REPOSITORY, 'packages')).map((name) => {
  const folder = join(REPOSITORY, 'packages', name)
  return { folder, path: `packages/${name}`, ...manifestIn(folder) }
})

/** `name@version` of what this repository is tested with, which npm's cache then holds already. */
export const tested = (name) => `${name}@${manifestIn(join(REPOSITORY, 'node_modules', name)).version}`
