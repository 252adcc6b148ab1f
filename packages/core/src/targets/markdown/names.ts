import GithubSlugger from 'github-slugger'
import type { Rendering } from '../../render/rendering.ts'
import type { FootnoteNode, HeaderNode, LinkNode, Node } from '../../tree/nodes.ts'
import { plainText } from '../../tree/plain-text.ts'
import { walk } from '../../tree/walk.ts'
import { perRendering } from '../per-rendering.ts'

const names = perRendering(() => ({
  headers: new GithubSlugger(),
  footnotes: new GithubSlugger(),
  given: new Map<Node, string>(),
  headersById: new Map<string, HeaderNode>(),
  linkedIds: new Set<string>(),
}))

/** GitHub numbers equal headers in their order, and a link may come before its header. */
export function nameHeaders(tree: Node, out: Rendering): void {
  const { headersById, linkedIds } = names(out)
  walk(tree, (node) => {
    if (node.type === 'macro-link' && node.target[0] === '#') linkedIds.add(node.target.slice(1))
    if (node.type === 'header') {
      slugOf(node, out)
      headersById.set(node.internalId, node)
    }
    return node.type !== 'source-line'
  })
}

/** Other files link to a named header by our id, which GitHub would not give it. */
export function keepsOurId({ name, attributes }: HeaderNode): boolean {
  return name !== null || 'id' in attributes.kwargs
}

/** A link to any other header of this document needs GitHub's id. */
export function urlOf({ target }: LinkNode, out: Rendering): string {
  const header = target[0] === '#' ? names(out).headersById.get(target.slice(1)) : undefined
  return header && !keepsOurId(header) ? `#${slugOf(header, out)}` : target
}

/** The `id=` of a block that a link in this document leads to. */
export function linkedIdOf({ type, attributes: { kwargs } }: Node, out: Rendering): string | undefined {
  return type !== 'header' && kwargs.id && names(out).linkedIds.has(kwargs.id) ? kwargs.id : undefined
}

/** The id that GitHub gives a header. */
export function slugOf(header: HeaderNode, out: Rendering): string {
  const { headers, given } = names(out)
  const slug = given.get(header) ?? headers.slug(plainText(header.content).trim())
  given.set(header, slug)
  return slug
}

/** A label holds no space or bracket, and two that differ only in case are the same. */
export function labelOf(footnote: FootnoteNode, out: Rendering): string {
  const { footnotes, given } = names(out)
  const label =
    given.get(footnote) ?? footnotes.slug(/[a-z\d]/i.test(footnote.internalId) ? footnote.internalId : 'note')
  given.set(footnote, label)
  return label
}
