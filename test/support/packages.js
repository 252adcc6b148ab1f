import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { manifestIn, REPOSITORY } from '../../scripts/install.js'

export { manifestIn }

/** The packages that go to npm. */
export const PACKAGES = readdirSync(join(REPOSITORY, 'packages'))
  .map((name) => ({ folder: join(REPOSITORY, 'packages', name), path: `packages/${name}` }))
  .filter(({ folder }) => existsSync(join(folder, 'package.json')))
  .map((place) => ({ ...place, ...manifestIn(place.folder) }))
  .filter((manifest) => !manifest.private)

/** `name@version` of what this repository is tested with, which npm's cache then holds already. */
export const tested = (name) => `${name}@${manifestIn(join(REPOSITORY, 'node_modules', name)).version}`
