import { dirname, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { MauOptions } from '@mau-js/core'
import { blame } from '@mau-js/core/internal/diagnostics'
import { statOf } from '@mau-js/core/internal/files'
import { IN_CODE, isRecord } from '@mau-js/core/internal/options'
import { BUILT_IN_TARGETS } from '@mau-js/core/internal/pipeline'
import { resolve as resolveImport } from 'import-meta-resolve'
import { usageError } from './messages.ts'

type Targets = NonNullable<MauOptions['targets']>

const OTHER_NAMES = new Map([
  ['mau_html_visitor:HtmlVisitor', 'html'],
  ['mau_tex_visitor:TexVisitor', 'tex'],
  ['core:YamlVisitor', 'yaml'],
  ['core:JinjaVisitor', 'jinja'],
  ['md', 'markdown'],
  ['latex', 'tex'],
])

/** What `-t` means: a name that the core knows, and the target itself if it comes from a module. */
export async function chooseTarget(typed: string, configured: Targets = {}): Promise<[name: string, more: Targets]> {
  if (Object.hasOwn(configured, typed) || BUILT_IN_TARGETS.includes(typed)) return [typed, {}]
  const known = OTHER_NAMES.get(typed)
  if (known) return [known, {}]

  // The core says what is wrong with a name that leads to no module.
  const url = locate(typed)
  if (!url) return [typed, {}]
  const { default: target } = await import(url).catch((error) => {
    throw blame(error, IN_CODE([]), 'unknown-target', `Loading the target "${typed}"`)
  })
  if (!isRecord(target) || !('extension' in target)) {
    const hint = 'Its default export must be an object with an "extension", and with "nodes" or "templates".'
    throw usageError('unknown-target', `The module "${typed}" is not a target.`, hint)
  }
  const own = target as unknown as Targets[string]
  if (typeof own.templates !== 'string') return [typed, { [typed]: own }]
  return [typed, { [typed]: { ...own, templates: resolve(dirname(fileURLToPath(url)), own.templates) } }]
}

export function locate(name: string): string | undefined {
  if (/\.[cm]?js$/.test(name) && statOf(name)?.isFile()) return pathToFileURL(name).href
  // First among the project's packages, then among those installed beside this command.
  for (const from of [pathToFileURL(resolve('_')).href, import.meta.url]) {
    try {
      const url = resolveImport(name, from)
      if (url.startsWith('file:') && statOf(fileURLToPath(url))) return url
    } catch {}
  }
  return undefined
}
