import { dirname, join, resolve } from 'node:path'
import { isFile } from '@mau-js/core/internal/files'
import type { Import } from '../read/script.ts'
import type { OldSite } from './old-site.ts'
import type { ComponentSource } from './site.ts'

const EXTENSIONS = ['.tsx', '.ts', '.jsx', '.js', '.mjs', '.vue', '.astro', '.svelte']
/** Only Docusaurus's own bundler knows these. */
const OF_DOCUSAURUS = /^@(?:theme|theme-original|docusaurus)\//
/** A plugin or a loop may register any name. */
const REGISTERS_MORE = /\bapp\s*\.(?:use\(|component\(\s*[^\s'"])|\bextends\s*:\s*(?!DefaultTheme\b)\w/

/** Where the component is that a page has imported. A relative path becomes an absolute one. */
export function importedComponent({ module, name }: Import, page: string, site?: OldSite): ComponentSource | undefined {
  if (OF_DOCUSAURUS.test(module) && site?.flavour !== 'vitepress') return undefined
  const fromTop = site && /^(?:@site)?\//.test(module) ? join(site.folder, module.replace(/^@site/, '')) : undefined
  const path = module.startsWith('.') ? resolve(dirname(page), module) : fromTop
  if (path === undefined) return { from: module, export: name }
  const candidates = [path, ...[path, join(path, 'index')].flatMap((stem) => EXTENSIONS.map((end) => stem + end))]
  return { from: candidates.find(isFile) ?? path, export: name }
}

/** Where the component is that a site gives to all its pages. */
export function siteComponent(name: string, site: OldSite | undefined): ComponentSource | undefined {
  if (!site) return undefined
  const isVue = site.flavour === 'vitepress'
  if (isVue && site.registered.has(name)) return { global: name }
  const file = site.fileNamed(name)
  if (file) return { from: file, export: 'default' }
  return isVue && REGISTERS_MORE.test(site.config) ? { global: name } : undefined
}
