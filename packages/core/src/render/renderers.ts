import type { Renderers } from '../options/node-renderers.ts'
import type { Node } from '../tree/nodes.ts'
import type { Rendering, Target } from './rendering.ts'

type Table = Record<string, ((node: Node, out: Rendering) => string | undefined) | undefined>

/** A target whose own functions are asked only where these give nothing. */
export function withRenderers(target: Target, renderers: Renderers): Target {
  const [usual, given] = [target.nodes as Table, renderers as Table]
  const nodes = Object.keys(given).map((type) => [
    type,
    (node: Node, out: Rendering) => given[type]?.(node, out) ?? usual[type]?.(node, out) ?? '',
  ])
  return { ...target, nodes: { ...target.nodes, ...Object.fromEntries(nodes) } }
}
