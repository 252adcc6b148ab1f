import type { Rendering } from '../../render/rendering.ts'
import type { MacroNode } from '../../tree/nodes.ts'
import { escapeHtml } from './escape.ts'

/** What is rendered before the slow stage, such as the entries of `toc`, shows its formulas as TeX. */
export function formula(node: MacroNode, rendering: Rendering): string {
  const { formulas } = rendering.prepared
  const mathml = formulas?.get(node) ?? `<code class="math">${escapeHtml(node.attributes.args[0] ?? '')}</code>`
  if (typeof mathml !== 'string') throw mathml
  return mathml
}
