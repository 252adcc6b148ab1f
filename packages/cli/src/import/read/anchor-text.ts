import type { Heading, RootContent } from 'mdast'
import type { Dialect } from '../flavour.ts'
import { childrenOf, textOf } from './nodes.ts'

const ENTITY_ALONE = /^&#?\w+;$/

export interface HeadingSource {
  /** The Markdown of the whole file. */
  text: string
  /** The number that each footnote is shown with. */
  footnotes: ReadonlyMap<string, number>
}

/** What of a heading each tool makes its id from. */
export function anchorTextOf(heading: Heading, dialect: Dialect, source: HeadingSource): string {
  const { flavour } = dialect
  const of = (node: RootContent): string => {
    if (node.type === 'text' && flavour === 'vitepress') return withEntities(node, source.text)
    if (node.type === 'text' && flavour === 'starlight') return withoutSmartPunctuation(node.value, dialect)
    if (node.type === 'inlineMath' && flavour === 'vitepress') return ''
    if (node.type === 'image' || node.type === 'imageReference') return flavour === 'docusaurus' ? (node.alt ?? '') : ''
    if (node.type === 'footnoteReference' && flavour === 'starlight') return `${source.footnotes.get(node.identifier)}`
    return 'children' in node ? childrenOf(node).map(of).join('') : textOf([node])
  }
  return heading.children.map(of).join('')
}

/** VitePress leaves entities for Vue to decode, so their names are in the id. */
function withEntities({ value, position }: Extract<RootContent, { type: 'text' }>, text: string): string {
  const written = text.slice(position?.start.offset, position?.end.offset)
  if (!position || !written.includes('&') || ENTITY_ALONE.test(written)) return value
  return written.replace(/\\&/g, '&amp;').replace(/\{[.#][^{}]*\}\s*$/, '')
}

/** Astro makes dashes and ellipses first, and an id has neither. */
function withoutSmartPunctuation(text: string, { smartPunctuation = 'satteri' }: Dialect): string {
  if (smartPunctuation === 'satteri') return text.replace(/-{2,}/g, '')
  return smartPunctuation === 'smartypants' ? text.replace(/(?<!-)--(?!-)|\.(?: \.){2,}/g, '') : text
}
