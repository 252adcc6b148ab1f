import { existsSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { createPathsMatcher, getTsconfig, type PathsMatcher, parseTsconfig } from 'get-tsconfig'

/** By the folder of a document. */
const matchers = new Map<string, PathsMatcher[]>()

export function forgetAliases(): void {
  matchers.clear()
}

/** Where `@/a.png` may lead, by the `paths` of the nearest tsconfig.json. Bundlers' aliases are repeated there. */
export function aliased(specifier: string, importer: string): string[] {
  const folder = dirname(importer)
  if (!specifier.includes('/')) return []
  if (!matchers.has(folder)) matchers.set(folder, matchersFor(folder))
  return (matchers.get(folder) ?? []).flatMap((match) => match(specifier).map((path) => resolve(path)))
}

/** In place of the bundler's resolver. */
export async function resolveImport(specifier: string, importer: string): Promise<string | undefined> {
  return aliased(specifier, importer).find(existsSync)
}

function matchersFor(folder: string): PathsMatcher[] {
  const found: PathsMatcher[] = []
  try {
    const nearest = getTsconfig(folder) ?? getTsconfig(folder, 'jsconfig.json')
    if (!nearest) return []
    const add = (matcher: PathsMatcher | null) => matcher && found.push(matcher)
    add(createPathsMatcher(nearest))
    // Vite's and Nuxt's templates keep the paths in a project that this one refers to.
    for (const reference of nearest.config.references ?? []) {
      const named = resolve(dirname(nearest.path), reference.path)
      const path = named.endsWith('.json') ? named : join(named, 'tsconfig.json')
      add(createPathsMatcher({ path, config: parseTsconfig(path) }))
    }
  } catch {
    // A tsconfig.json with an error is for TypeScript to report.
  }
  return found
}
