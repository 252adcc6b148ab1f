import { type Node, walk } from '@mau-js/core'
import { didYouMean } from '@mau-js/core/internal/diagnostics'
import type { Compilation } from '@mau-js/core/internal/pipeline'
import { type LinkText, linkTextOf } from './link-text.ts'

export interface Anchor {
  id: string
  /** A header's text, or a block's title. */
  text?: LinkText | undefined
  /** The file and line of a header. */
  place?: string
}

/** What may follow the `#` of a link to a page, each with where it leads. */
export type PageAnchors = ReadonlyMap<string, Anchor>

/** What a link needs to know of the document that it leads to. */
export interface LinkedPage {
  anchors: PageAnchors
  title: LinkText | undefined
  /** Whether the title is from the metadata, and not the first header's text. */
  hasTitleField: boolean
  hasErrors: boolean
}

const ID_IN_HTML = /\s(?:id|name)=(?:"([^"]+)"|'([^']+)'|([^\s"'>]+))/g

export function idsInHtml(html: string): string[] {
  return Array.from(html.matchAll(ID_IN_HTML), (match) => match[1] ?? match[2] ?? match[3] ?? '')
}

export function linkedPageOf({ document, resolved, errors }: Compilation): LinkedPage {
  const { tree, title, metadata } = document
  return {
    anchors: anchorsOf(resolved, [tree]),
    title: title ? [{ type: 'text', value: title }] : undefined,
    hasTitleField: 'title' in metadata,
    hasErrors: errors.length > 0,
  }
}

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
      for (const id of idsOf(node)) if (!ids.has(id)) ids.set(id, anchorOf(node, id))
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
