import type { Plugin } from '../plugins/plugin.ts'
import type { Rendering } from '../render/rendering.ts'
import { figure } from '../targets/html/block.ts'
import { escapeHtml } from '../targets/html/escape.ts'
import type { EngineNode, MacroNode } from '../tree/nodes.ts'
import { look } from './built-in.ts'
import { asCode } from './drawing.ts'

/** What is rendered before the slow stage, such as the entries of `toc`, shows its formulas as TeX. */
function inline(node: MacroNode, { prepared }: Rendering): string {
  const mathml =
    prepared.formulas?.get(node) ?? `<code class="math">${escapeHtml(node.attributes.args[0] ?? '')}</code>`
  if (typeof mathml !== 'string') throw mathml
  return mathml
}

/** A long formula scrolls, and what scrolls must be reachable from the keyboard. */
function display(node: EngineNode, out: Rendering): string {
  return figure(node, `<div class="formula" tabindex="0">${out.content(node)}</div>`, out, ['math'])
}

/** Markdown, TeX and Pandoc have formulas of their own, and get the TeX. */
export const math: Plugin = {
  name: 'math',
  constructs: {
    math: [
      { kind: 'block', description: 'A formula in TeX.', content: 'text', render: { html: look(display) } },
      {
        kind: 'macro',
        description: 'A formula in TeX, within the line.',
        parameters: { tex: { description: 'All that stands in the parentheses.' } },
        render: { html: look(inline) },
      },
    ],
  },
  engines: {
    async math(tex, context) {
      if (context.target === 'html') return (await import('../prepare/maths.ts')).typesetBlock(tex, context)
      return asCode(tex, 'latex', context)
    },
  },
}
