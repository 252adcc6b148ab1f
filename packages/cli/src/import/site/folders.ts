import { foldersAround } from '@mau-js/compiler/internal/host'
import { namesIn } from '@mau-js/core/internal/files'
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

/** The nearest config of a site generator, in this folder or above it in the same repository. */
export function findOldSite(start: string): OldSite | undefined {
  for (const folder of foldersAround(start)) {
    const names = namesIn(folder)
    const [flavour] = CONFIGS.find(([, config]) => names.some((name) => config.test(name))) ?? []
    if (flavour) return { flavour, folder }
    if (names.includes('.git')) break
  }
  return undefined
}
