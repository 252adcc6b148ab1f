import type { ThemeContext } from '@mau-js/compiler/internal/host'
import type { NodeOf } from '@mau-js/core'
import { childrenOf, ENGLISH, plainText } from '@mau-js/core/internal/tree'
import { COMPONENTS, framed, titleTextOf, use } from './use.ts'

/** Starlight's name for each of our kinds of admonition and badge. */
const KINDS = new Map([
  ['note', 'note'],
  ['tip', 'tip'],
  ['success', 'success'],
  ['important', 'caution'],
  ['warning', 'caution'],
  ['caution', 'caution'],
  ['danger', 'danger'],
  ['error', 'danger'],
])
/** The titles that our aliases give, and that Starlight has in the reader's language. */
const TRANSLATED = new Set<string | undefined>([
  ENGLISH.note,
  ENGLISH.tip,
  ENGLISH.warning,
  ENGLISH.caution,
  ENGLISH.danger,
])

export function aside(node: NodeOf<'block'>, context: ThemeContext): string {
  const { rendering } = context
  const { class: kind = '', title: given } = node.attributes.kwargs
  const type = KINDS.get(kind)?.replace('success', 'tip') ?? 'note'
  const title = titleTextOf(node) ?? (TRANSLATED.has(given) ? undefined : given)
  const titleHtml = context.asProp(() => rendering.label(node, 'title'))
  const children = rendering.renderAll(childrenOf(node))
  const props = { component: 'Aside', props: { type, title }, titleHtml }
  return framed(node, context.use(COMPONENTS, props, children), context)
}

/** Nothing for one with markup in it, which Starlight's cannot hold. */
export function badge({ content, variant }: NodeOf<'macro'>, context: ThemeContext): string | undefined {
  if (!content?.every(({ type }) => type === 'text')) return undefined
  const known = KINDS.get(variant ?? '')
  const look = known ? { variant: known } : variant && { class: `badge-${variant}` }
  return use('Badge', { text: plainText(content), ...look }, '', context)
}
