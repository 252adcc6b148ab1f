import { type Node, walk } from '@mau-js/core'
import { didYouMean } from '@mau-js/core/internal/diagnostics'
import { type Compilation, ownSymbols } from '@mau-js/core/internal/pipeline'
import type { Anchor } from './link.ts'
import { linkTextOf } from './link-text.ts'

/** What may follow the `#` of a link to a page, each with where it leads. */
export type PageAnchors = ReadonlyMap<string, Anchor>

export function anchorsOf({ namedHeaders }: Compilation['resolved'], trees: readonly Node[]): PageAnchors {
  const anchors = new Map<string, Anchor>([['top', { id: 'top' }], ...anchorsIn(trees)])
  // A name in the page's own scope goes before the same name in a block.
  for (const [name, header] of namedHeaders) anchors.set(name, anchorOf(header, header.internalId))
  return anchors
}

export function anchorsIn(trees: readonly Node[]): PageAnchors {
  const [ids, names] = [new Map<string, Anchor>(), new Map<string, Anchor>()]
  for (const tree of trees) {
    walk(tree, (node) => {
      for (const { id = '' } of ownSymbols(node) ?? []) if (!ids.has(id)) ids.set(id, anchorOf(node, id))
      if (node.type === 'header' && node.name !== null && !names.has(node.name))
        names.set(node.name, anchorOf(node, node.internalId))
    })
  }
  return new Map([...ids, ...names])
}

function anchorOf(node: Node, id: string): Anchor {
  const { position } = node
  if (node.type === 'header') return { id, text: linkTextOf(node.content), place: `${position.file}:${position.line}` }
  const title = 'labels' in node ? node.labels.title : undefined
  return { id, text: title && linkTextOf(title.content) }
}

export function hintForAnchor(name: string, names: string[] | undefined): string {
  if (!names) return 'That page has an error of its own.'
  // People expect `#install`, and Mau's id is `install-3f2a`.
  const made = names.find((anchor) => anchor.slice(0, -5) === name.toLowerCase())
  return didYouMean(name, names) ?? (made ? `Did you mean "${made}"?` : `Name a header with [name=${name}].`)
}
