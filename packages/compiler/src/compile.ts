import { firstOf } from '@mau-js/core/internal/diagnostics'
import { declareWithDefault, metaExports, pageExports, treeModule } from './codegen/exports.ts'
import { warnOfIdleLiveBlocks } from './codegen/live-blocks.ts'
import type { Page } from './page.ts'
import type { Request } from './request.ts'
import type { Module, ModuleSource } from './result.ts'

/** The module that a request asks of a page. */
export async function moduleOf(request: Request, page: Page): Promise<Module> {
  const { packages, ...source } = await sourceOf(request, page)
  if (packages) await checkPackages(packages, page)
  const { placeholders, nodeTypes } = page
  return { ...source, published: placeholders.all, nodeTypes: [...nodeTypes] }
}

async function sourceOf({ view, block }: Request, page: Page): Promise<ModuleSource> {
  if (view === 'ast') return { code: treeModule(page) }
  if (view === 'live') return (await import('./codegen/components/live-module.ts')).liveModule(page, block)
  if (view === 'summary' || view === 'text' || view === 'markdown')
    return { code: await (await import('./codegen/text-views.ts')).TEXT_VIEWS[view](page) }
  if (view === 'meta') {
    await page.resolveOutline()
    return { code: declareWithDefault(metaExports(page)) }
  }
  const { config, host } = page.context
  const asRoute = view === 'page' && host.router?.isRoute?.(page.file) === true
  const asComponent = asRoute || view === 'component' || config.bundler.mode === 'component'
  warnOfIdleLiveBlocks(page, asComponent)
  if (asComponent) return (await import('./codegen/components/component-module.ts')).componentModule(page, asRoute)
  return { code: declareWithDefault(pageExports(page, await page.render())) }
}

async function checkPackages(packages: NonNullable<ModuleSource['packages']>, { file, resolveImport }: Page) {
  if (!resolveImport) return
  const found = await Promise.all(packages.map(({ specifier }) => resolveImport(specifier, file)))
  const errors = packages.filter((_, index) => found[index] === undefined).map(({ error }) => error)
  if (errors.length > 0) throw firstOf(errors)
}
