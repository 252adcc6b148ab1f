import type { BlockNode } from '@mau-js/core'
import type { RootContent } from 'mdast'
import type { Conversion } from './conversion.ts'
import { include } from './nodes.ts'

export const VITEPRESS_INCLUDE = /^\s*@include:\s*(.+?)\s*$/
/** `PATH#region{3,10}`. */
export const PART = /^(.*?)(?:#([^\s{]+))?(?:\{(\d*),(\d*)\})?$/s

/** One page in another: an MDX file used as a component, or VitePress's `@include`. */
export function includePage(written: string, node: RootContent, conversion: Conversion): BlockNode[] {
  const [, path = '', region, from, to] = PART.exec(written) ?? []
  const lines = from === undefined ? undefined : { from: Number(from || 1), to: to ? Number(to) : undefined }
  const uri = conversion.site.includedPage(path)
  const kwargs = uri !== undefined && (region || lines) ? conversion.site.includedPart(path, { region, lines }) : {}
  if (uri !== undefined && kwargs) return [include('mau', { args: [uri], kwargs })]
  conversion.needs.loss = 'an include is not carried over'
  const hint =
    uri === undefined
      ? 'Import that file too, and include it with << mau:PATH.'
      : `Put that part between "// #region NAME" and "// #endregion", and write << mau:${uri}, region=NAME.`
  conversion.keepAsComment(node, conversion.written(node), `The include of "${written}"`, hint)
  return []
}
