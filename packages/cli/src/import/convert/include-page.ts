import type { BlockNode } from '@mau-js/core'
import type { RootContent } from 'mdast'
import type { Conversion } from './conversion.ts'
import { include } from './nodes.ts'

/** One page in another: an MDX file used as a component, or VitePress's `@include`. Mau cannot include a part of one. */
export function includePage(path: string, node: RootContent, conversion: Conversion): BlockNode[] {
  const uri = /[#{]/.test(path) ? undefined : conversion.site.includedPage(path)
  if (uri !== undefined) return [include('mau', { args: [uri] })]
  const hint = 'Import that file too, and include the whole of it with << mau:PATH.'
  conversion.keepAsComment(node, conversion.written(node), `The include of "${path}"`, hint)
  return []
}
