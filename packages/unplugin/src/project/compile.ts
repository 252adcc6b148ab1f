import type { Diagnostic } from '@mau-js/core'
import type { Asset } from '../module/assets.ts'
import { declareWithDefault, metaExports, pageExports, treeModule } from '../module/exports.ts'
import { warnOfIdleLiveBlocks } from '../module/live-blocks.ts'
import { Page } from '../module/page.ts'
import type { Source } from '../module/source.ts'
import type { Request } from '../request.ts'
import type { Inputs } from '../workshop/inputs.ts'
import type { Workshop } from '../workshop/workshop.ts'

/** A module, but for the statements that declare its assets, which each bundler writes in its own way. */
export interface Compiled extends Source {
  assets: Asset[]
  warnings: Diagnostic[]
  nodeTypes: ReadonlySet<string>
}

export async function compile(
  request: Request,
  workshop: Workshop,
  inputs: Inputs,
  bytes?: Uint8Array,
): Promise<Compiled> {
  const page = new Page(request.file, workshop, inputs, bytes)
  const source = await sourceOf(request, page)
  const { assets, compilation, nodeTypes } = page
  const warnings = request.view === 'live' ? [] : compilation.document.warnings
  return { ...source, code: assets.preamble + source.code, assets: assets.list, warnings, nodeTypes }
}

async function sourceOf({ view, block }: Request, page: Page): Promise<Source> {
  if (view === 'meta') return { code: declareWithDefault(metaExports(page)) }
  if (view === 'ast') return { code: treeModule(page) }
  if (view === 'live') return (await import('../components/live-module.ts')).liveModule(page, block)
  const { mode } = page.workshop.setup.bundler
  const asComponent = view === 'component' || mode === 'component'
  warnOfIdleLiveBlocks(page, asComponent)
  if (asComponent) return (await import('../components/component-module.ts')).componentModule(page)
  return { code: declareWithDefault(pageExports(page, await page.render())) }
}
