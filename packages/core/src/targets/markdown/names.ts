import GithubSlugger from 'github-slugger'
import type { Rendering } from '../../render/rendering.ts'
import type { FootnoteNode, HeaderNode, Node } from '../../tree/nodes.ts'
import { plainText } from '../../tree/plain-text.ts'
import { walk } from '../../tree/walk.ts'
import { perRendering } from '../per-rendering.ts'

const names = perRendering(() => ({
  headers: new GithubSlugger(),
  footnotes: new GithubSlugger(),
  given: new Map<Node, string>(),
}))

/** GitHub numbers equal headers in their order, and a link may come before its header. */
export function nameHeaders(tree: Node, out: Rendering): void {
  walk(tree, (node) => {
    if (node.type === 'header') slugOf(node, out)
    return node.type !== 'paragraph' && node.type !== 'source'
  })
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
