import { type Node, walk } from '@mau-js/core'
import { didYouMean } from '@mau-js/core/internal/diagnostics'
import type { Compilation } from '@mau-js/core/internal/pipeline'

/** What may follow the `#` of a link to a page, each with the id that it leads to. */
export type PageAnchors = ReadonlyMap<string, string>

const ID_IN_HTML = /\s(?:id|name)=(?:"([^"]+)"|'([^']+)'|([^\s"'>]+))/g

export function idsInHtml(html: string): string[] {
  return Array.from(html.matchAll(ID_IN_HTML), (match) => match[1] ?? match[2] ?? match[3] ?? '')
}

export function anchorsOf({ resolved }: Compilation, trees: readonly Node[]): PageAnchors {
  const anchors = new Map([['top', 'top']])
  for (const tree of trees) {
    walk(tree, (node) => {
      for (const id of idsOf(node)) anchors.set(id, id)
    })
  }
  for (const [name, header] of resolved.namedHeaders) anchors.set(name, header.internalId)
  return anchors
}

export function hintForAnchor(name: string, anchors: PageAnchors | undefined): string {
  if (!anchors) return 'That page has an error of its own.'
  // People expect `#install`, and Mau's id is `install-3f2a`.
  const made = [...anchors.keys()].find((anchor) => anchor.slice(0, -5) === name.toLowerCase())
  return didYouMean(name, anchors.keys()) ?? (made ? `Did you mean "${made}"?` : `Name a header with [name=${name}].`)
}

function idsOf(node: Node): string[] {
  const { id } = node.attributes.kwargs
  switch (node.type) {
    case 'header':
      return [node.internalId]
    case 'footnotes':
      return [id ?? '_footnotes']
    case 'footnote':
      return [`cnt-footnote-${node.internalId}`, `ref-footnote-${node.internalId}`]
    case 'raw-line':
    case 'macro-raw':
      return idsInHtml(` ${node.value}`)
    default:
      return id === undefined ? [] : [id]
  }
}
