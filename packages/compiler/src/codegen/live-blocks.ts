import { type Node, type NodeOf, walk } from '@mau-js/core'
import type { Page } from '../page.ts'

export function isLive(node: Node): node is NodeOf<'source'> {
  return node.type === 'source' && node.attributes.tags.includes('live')
}

export function warnOfIdleLiveBlocks({ compilation, context }: Page, asComponent: boolean): void {
  const { safe } = context.config.core
  if (asComponent && !safe) return
  const [why, hint] = safe
    ? ['while the option "safe" is on', undefined]
    : ['in HTML', 'To run it, import the document with ?component.']
  walk(compilation.document.tree, (node) => {
    if (isLive(node))
      compilation.reporter.warn(node.position, 'idle-live-block', `A live block is only shown ${why}.`, hint)
    // Prose and lines of code hold no blocks, and are most of the tree.
    return node.type !== 'paragraph' && node.type !== 'source' && node.type !== 'list'
  })
}
