import { existsSync, readdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { manifestIn } from '../config/packages.ts'

/** Stands for all the code that shapes a cached result, and is the same on every machine that has that code. */
export function versionOfResults(root: string): string {
  const { resolve } = createRequire(import.meta.url)
  const parts = ['@mau-js/core', '@mau-js/compiler'].flatMap((name) => {
    const folder = dirname(resolve(`${name}/package.json`))
    const { version, dependencies = {}, peerDependencies = {} } = manifestIn(folder) ?? {}
    // Our files are named by their content, which tells apart two installs from git with one version number.
    const files = readdirSync(join(folder, 'dist')).filter((file) => file.endsWith('.js'))
    // The core's peers are optional libraries, which a command that is installed globally takes from the project.
    const optional = name === '@mau-js/core' ? Object.keys(peerDependencies) : []
    const libraries = versionsFrom(folder, [...Object.keys(dependencies), ...optional])
    return [version, ...files.sort(), ...libraries, ...versionsFrom(root, optional)]
  })
  return parts.join()
}

/** Looked for by hand, since not every package exports its manifest. */
function versionsFrom(folder: string, names: string[]): (string | undefined)[] {
  const places = createRequire(join(folder, 'package.json')).resolve.paths('package')?.filter(existsSync) ?? []
  return names.map((name) => {
    const installed = places.map((place) => join(place, name)).find(existsSync)
    return installed && manifestIn(installed)?.version
  })
}
