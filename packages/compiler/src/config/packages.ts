import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { PathConditionsMap } from 'resolve-pkg-maps'

export interface Manifest {
  name?: string
  version?: string
  workspaces?: unknown
  imports?: PathConditionsMap
  dependencies?: Record<string, string>
  devDependencies?: Record<string, string>
  peerDependencies?: Record<string, string>
}

/** The folder itself, and each one around it. */
export function foldersAround(start: string): string[] {
  const parent = dirname(start)
  return parent === start ? [start] : [start, ...foldersAround(parent)]
}

export function packageAround(start: string): string | undefined {
  return foldersAround(start).find((folder) => existsSync(join(folder, 'package.json')))
}

/** The folder of the package that an import in this folder would get. */
export function installedPackage(name: string, start: string): string | undefined {
  return foldersAround(start)
    .map((folder) => join(folder, 'node_modules', name))
    .find(existsSync)
}

export function workspaceAround(start: string): string | undefined {
  const marks = ['pnpm-workspace.yaml', 'lerna.json']
  return foldersAround(start).find(
    (folder) => marks.some((mark) => existsSync(join(folder, mark))) || manifestIn(folder)?.workspaces,
  )
}

export function manifestIn(folder: string): Manifest | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8').replace(/^\uFEFF/, ''))
  } catch {
    return undefined
  }
}
