import { distance } from 'fastest-levenshtein'
import { editOf, type Fix, spellingFix } from '../diagnostics/fix.ts'
import { didYouMean } from '../diagnostics/nearest.ts'
import { respelledLink } from '../lint/markdown/link.ts'
import { isMarkdownLink } from '../lint/spelling.ts'
import { writtenAt } from '../source/source-file.ts'
import type { IncludeNode, LabelNode, MacroNode } from '../tree/nodes.ts'
import type { Rendering } from './rendering.ts'

// Nothing vanishes in silence. Every target gives these warnings.

/** Gives the macro as it was typed, for the target to show as text. */
export function unrenderedMacro(node: MacroNode, rendering: Rendering): string {
  const { name, typed } = node
  if (rendering.settings.registry.of(node)?.invisible) return ''
  if (rendering.reporter.full) return typed
  const { hint, fix } = adviceFor(node, rendering)
  const message = `Nothing renders the macro "${name}", so it is shown as typed.`
  rendering.reporter.warn(node.position, 'unrendered-macro', message, hint, fix)
  return typed
}

function adviceFor(
  node: MacroNode,
  { settings, target: { extension } }: Rendering,
): { hint: string; fix: Fix | undefined } {
  const { name, typed, position } = node
  // Any short word is near some macro's name, so a link's text is taken for a slip only of a macro that takes a URL.
  const asLink = respelledLink(typed)
  const isLink = asLink && isMarkdownLink(node)
  const meant = isLink
    ? ['link', 'image'].filter((each) => distance(each, name) === 1)
    : [...settings.registry.macro.keys()].filter((each) => !each.startsWith('if'))
  const slip = didYouMean(name, meant)
  const orLink = asLink && !isLink ? ` If it is a link, write ${asLink}.` : ''
  if (slip) return { hint: slip + (typed.includes('/') ? orLink : ''), fix: spellingFix(position, name, meant) }
  const template = `Add the template macro.name__${name}.${extension}, or write \\[ for a plain bracket.`
  if (!asLink) return { hint: template, fix: undefined }
  const isAsTyped = writtenAt(position) === typed
  // Not certain, since a component may render the macro where the command does not see it.
  const fix = isAsTyped ? { edits: [editOf(position, asLink)], certain: false } : undefined
  return { hint: isLink ? `In Mau, a link is written ${asLink}.` : template + orLink, fix }
}

export function unrenderedInclude(node: IncludeNode, rendering: Rendering): string {
  const { ctype } = node
  // One that only marks a place, as `<< more` does.
  if (rendering.settings.registry.of(node)?.invisible) return ''
  const hint =
    didYouMean(ctype, rendering.settings.registry.include.keys()) ??
    `Add the template include.ctype__${ctype}.${rendering.target.extension}.`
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
