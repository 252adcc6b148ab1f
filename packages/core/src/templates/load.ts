import type { Warn } from '../diagnostics/diagnostic.ts'
import type { Settings } from '../options/settings.ts'
import type { Target } from '../render/rendering.ts'
import type { Templates } from './templates.ts'

/** Nunjucks is imported only where the target has a template, and the rest only where it might. */
export async function loadTemplates(settings: Settings, target: Target, warn: Warn): Promise<Templates | undefined> {
  const { providers = [], paths = [], custom = {} } = settings.templates ?? {}
  const sources = [providers, paths, Object.keys(custom), target.templatePaths ?? []]
  if (sources.every(({ length }) => length === 0)) return undefined
  const library = await (await import('./library.ts')).Library.load(settings, target, warn)
  return library.entries.length > 0 ? new (await import('./templates.ts')).Templates(library) : undefined
}
