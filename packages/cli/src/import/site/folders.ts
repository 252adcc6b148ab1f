import { readdirSync } from 'node:fs'
import { dirname } from 'node:path'
import type { Flavour } from '../flavour.ts'

const CONFIGS: [Flavour, RegExp][] = [
  ['vitepress', /^\.vitepress$/],
  ['docusaurus', /^docusaurus\.config\./],
  ['pelican', /^pelicanconf\.py$/],
]

export interface OldSite {
  flavour: Flavour
  /** Where its config is. */
  folder: string
}

/** A folder, and those that hold it. */
export function foldersUpFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersUpFrom(dirname(folder))]
}

/** The nearest config of a site generator, in this folder or above it in the same repository. */
export function findOldSite(start: string): OldSite | undefined {
  for (const folder of foldersUpFrom(start)) {
    const names = namesIn(folder)
    const [flavour] = CONFIGS.find(([, config]) => names.some((name) => config.test(name))) ?? []
    if (flavour) return { flavour, folder }
    if (names.includes('.git')) break
  }
  return undefined
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
  } catch {
    return []
  }
}
