import type { Rendering } from '../../render/rendering.ts'
import type { FootnoteLinkNode, FootnoteNode, FootnotesNode } from '../../tree/nodes.ts'
import { childrenOf } from '../../tree/walk.ts'
import { withNumber } from '../../words/words.ts'
import { attribute, classesOf, idAttribute, identity, ownName, titleOf } from './attributes.ts'

export function footnoteLink({ footnote }: FootnoteLinkNode, rendering: Rendering): string {
  if (!footnote || rendering.inCopy) return ''
  const anchor = rendering.anchors.ofFootnote(footnote)
  const id = idAttribute(`ref-footnote-${anchor}`, rendering)
  if (rendering.inLink) return `<sup${id} class="footnote-ref">[${footnote.publicId}]</sup>`
  const link = `<a${id}${attribute('href', `#cnt-footnote-${anchor}`)} role="doc-noteref">${footnote.publicId}</a>`
  return `<sup class="footnote-ref">[${link}]</sup>`
}

export function footnotes(node: FootnotesNode, rendering: Rendering): string {
  const title = titleOf(node, rendering)
  if (node.footnotes.length === 0) return ''
  const [first] = node.footnotes
  const usual = rendering.settings.footnoteId === 'unique' ? `_footnotes-${first?.footnote.internalId}` : '_footnotes'
  const own = idAttribute(node.attributes.kwargs.id ?? usual, rendering) + classesOf(node, ['footnotes'])
  return `<div${own}>${title}${rendering.renderAll(node.footnotes)}</div>`
}

export function footnote(node: FootnoteNode, rendering: Rendering): string {
  const { body, publicId } = node
  const anchor = rendering.anchors.ofFootnote(node)
  const back = `${attribute('href', `#ref-footnote-${anchor}`)} role="doc-backlink"${ownName(withNumber(rendering.words.backToReference, publicId), rendering)}`
  const number = node.mentioned ? `<a class="number"${back}>${publicId}</a>` : `<span class="number">${publicId}</span>`
  const content =
    body.type === 'block'
      ? `<div${identity(body, rendering, 'content')}>${titleOf(body, rendering)}${rendering.renderAll(childrenOf(node))}</div>`
      : `<div class="content">${rendering.render(body)}</div>`
  return `<div${idAttribute(`cnt-footnote-${anchor}`, rendering)} class="footnote">${number}${content}</div>`
}
