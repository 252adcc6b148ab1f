import { didYouMean } from '../diagnostics/nearest.ts'
import { BUILT_IN_INCLUDES } from '../parse/blocks/include.ts'
import { BUILT_IN_MACROS } from '../parse/inline/macros.ts'
import type { IncludeNode, LabelNode, MacroNode } from '../tree/nodes.ts'
import type { Rendering } from './rendering.ts'

// Nothing vanishes in silence. Every target gives these warnings.

const LOOKS_LIKE_ADDRESS = /^(?:[a-z]+:\/\/|mailto:|\.{0,2}\/|#)|\.(?:html?|mau|md|png|jpe?g|svg|gif|webp)$/i

/** Gives the macro as it was typed, for the target to show as text. */
export function unrenderedMacro(node: MacroNode, rendering: Rendering): string {
  const { name, typed } = node
  if (rendering.reporter.full) return typed
  const address = typed.slice(name.length + 3, -1)
  const hint =
    didYouMean(name, BUILT_IN_MACROS) ??
    (LOOKS_LIKE_ADDRESS.test(address)
      ? `In Mau, a link is written [link](${address}, ${name}).`
      : `Add the template macro.name__${name}.${rendering.target.extension}, or write \\[ for a plain bracket.`)
  rendering.warn(node, 'unrendered-macro', `Nothing renders the macro "${name}", so it is shown as typed.`, hint)
  return typed
}

export function unrenderedInclude(node: IncludeNode, rendering: Rendering): string {
  const { ctype } = node
  const hint =
    didYouMean(ctype, BUILT_IN_INCLUDES) ?? `Add the template include.ctype__${ctype}.${rendering.target.extension}.`
  rendering.warn(node, 'unrendered-include', `Nothing renders the include "${ctype}", so it is left out.`, hint)
  return ''
}

export function warnOfUnshownLabels(labels: readonly LabelNode[], rendering: Rendering): void {
  if (rendering.target.lossless) return
  for (const label of labels) {
    if (rendering.shownLabels.has(label)) continue
    const hint = `A template shows it as labels.${label.role}. If the line is text, start it with a backslash.`
    rendering.warn(label, 'unrendered-label', `Nothing renders the label "${label.role}", so it is left out.`, hint)
  }
}
