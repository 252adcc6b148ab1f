import type * as Viz from '@viz-js/viz'
import type * as Mermaid from 'beautiful-mermaid'
import type * as Temml from 'temml'
import { errorAt } from '../diagnostics/diagnostic.ts'
import { fileSystem } from '../source/file-system.ts'
import type { Position } from '../tree/nodes.ts'

/** The optional peer dependencies. */
interface Libraries {
  temml: typeof Temml
  'beautiful-mermaid': typeof Mermaid
  '@viz-js/viz': typeof Viz
}

type Loaders = { [Name in keyof Libraries]?: () => Promise<Libraries[Name]> }

const PURPOSES = { temml: 'Maths needs', '@viz-js/viz': 'Diagrams need', 'beautiful-mermaid': 'Mermaid diagrams need' }
const provided: Loaders = {}
let trustsProjects = true

/** From now on, no library is loaded from among a project's own packages. */
export function distrustProjects(): void {
  trustsProjects = false
}

/** For a bundle, where a package cannot be found by its name: `provideLibraries({ temml: () => import('temml') })`. */
export function provideLibraries(loaders: Loaders): void {
  Object.assign(provided, loaders)
}

export async function loadLibrary<Name extends keyof Libraries>(name: Name, root: string, at: Position) {
  const load = provided[name] ?? (() => importByName(name, root) as Promise<Libraries[Name]>)
  try {
    return await load()
  } catch (error) {
    const message = `${PURPOSES[name]} the package "${name}", which could not be loaded.`
    throw errorAt(at, 'missing-library', message, `Install it with: npm install --save-dev ${name}`, error)
  }
}

/** The name is a variable, so that a bundler does not look for a package that may be absent. */
async function importByName(name: string, root: string): Promise<unknown> {
  const importFrom = (where: string) => import(/* @vite-ignore */ /* webpackIgnore: true */ where)
  try {
    return await importFrom(name)
  } catch (error) {
    if (!fileSystem || !trustsProjects) throw error
    // A command that is installed globally does not see the project's packages by itself.
    const require = process.getBuiltinModule('node:module').createRequire(fileSystem.path.join(root, 'package.json'))
    const library = require(entryOf(name, require))
    return { ...library, default: library }
  }
}

/** `require` can load an ES module, but cannot find one that is exported only to `import`. */
function entryOf(name: string, require: NodeJS.Require): string {
  const { existsSync } = process.getBuiltinModule('node:fs')
  const folder = require.resolve.paths(name)?.find((path) => existsSync(`${path}/${name}/package.json`))
  const entry = folder && require(`${folder}/${name}/package.json`).exports?.['.']
  return typeof entry?.import === 'string' && !entry.require ? `${folder}/${name}/${entry.import}` : name
}
