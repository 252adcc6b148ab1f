import { firstOf } from '@mau-js/core/internal/diagnostics'
import type { Page } from '../page.ts'
import type { Request } from '../request.ts'
import type { Module, ModuleSource } from '../result.ts'
import { dataOfView, type View } from '../views/views.ts'
import { dataModule, declareWithDefault, metaExports, pageExports, treeModule } from './exports.ts'
import { warnOfIdleLiveBlocks } from './live-blocks.ts'

interface Form {
  asRoute: boolean
  asComponent: boolean
  /** The view, if it is a plugin's. */
  plugin: View | undefined
}

/** The module that a request asks of a page. */
export async function moduleOf(request: Request, page: Page, form: Form): Promise<Module> {
  const { packages, ...source } = await sourceOf(request, page, form)
  if (packages) await checkPackages(packages, page)
  const { placeholders, nodeTypes } = page
  return { ...source, published: placeholders.all, nodeTypes: [...nodeTypes] }
}

async function sourceOf(
  { view, block }: Request,
  page: Page,
  { asRoute, asComponent, plugin }: Form,
): Promise<ModuleSource> {
  if (plugin) return { code: dataModule(await dataOfView(plugin, page), page) }
  if (view === 'ast') return { code: treeModule(page) }
  if (view === 'live') return (await import('./components/live-module.ts')).liveModule(page, block)
  if (view === 'meta') {
    await page.resolveOutline()
    return { code: declareWithDefault(metaExports(page)) }
  }
  warnOfIdleLiveBlocks(page, asComponent)
  if (asComponent) return (await import('./components/component-module.ts')).componentModule(page, asRoute)
  return { code: declareWithDefault(pageExports(page, await page.render())) }
}

async function checkPackages(packages: NonNullable<ModuleSource['packages']>, { file, resolveImport }: Page) {
  if (!resolveImport) return
  const found = await Promise.all(packages.map(({ specifier }) => resolveImport(specifier, file)))
  const errors = packages.filter((_, index) => found[index] === undefined).map(({ error }) => error)
  if (errors.length > 0) throw firstOf(errors)
}
