import type { Nodes } from 'mdast'
import { childrenOf } from './nodes.ts'

/** Elements that act on their own children, so that a wrapper of Mau's around a child would break them. */
const NAMES = 'picture|video|audio|object|svg|math|select|datalist|ruby|map|noscript'
const HOLDER = new RegExp(`^(?:${NAMES})$`)
const HOLDER_TAG = new RegExp(String.raw`<(/?)(?:${NAMES})(?=[\s>])[^<>]*(?<!/)>`, 'gi')

/** Marks what stands in such an element, be that a node or two pieces of raw HTML. */
export function markNestedHtml(parent: Nodes, isInside = false): void {
  let open = 0
  let html: Nodes | undefined
  for (const node of childrenOf(parent)) {
    if (node.type === 'html') for (const [, slash] of node.value.matchAll(HOLDER_TAG)) open += slash ? -1 : 1
    open = Math.max(open, 0)
    const isNested = isInside || open > 0
    if (node.type === 'html') html = node
    // A component that was cut out of a block of HTML has that block's place.
    const isCutOut = node.type === 'element' && node.position?.start === html?.position?.start
    if (isNested || isCutOut) node.data = { ...node.data, staysHtml: true }
    markNestedHtml(node, isNested || (node.type === 'element' && HOLDER.test(node.name)))
  }
}

declare module 'mdast' {
  interface Data {
    /** Mau's markup for it would not be what the HTML around it expects. */
    staysHtml?: boolean
  }
}
