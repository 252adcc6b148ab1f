import type { Diagnostic } from '@mau-js/core'
import type { SourceMap } from 'magic-string'
import type { Inputs } from '../project/inputs.ts'
import type { Workshop } from '../project/workshop.ts'
import type { Request } from '../request.ts'
import type { Asset } from './assets.ts'
import { declareWithDefault, type Exports, metaExports, pageExports, treeModule } from './exports.ts'
import { warnOfIdleLiveBlocks } from './live-blocks.ts'
import { Page } from './page.ts'

export interface Source {
  code: string
  /** Only a live block has code of the author's to map. */
  map?: SourceMap | undefined
  /** The named exports of a component, for hot reload to see which have changed. */
  exports?: Exports
  /** Imports that only the bundler can find, each with the error for when it cannot. */
  packages?: { specifier: string; error: Error }[]
}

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
