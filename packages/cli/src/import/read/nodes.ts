import type { Program } from 'estree'
import type { Literal, Nodes, Parent, PhrasingContent, RootContent } from 'mdast'

/** A prop or an attribute. One whose value is only known when JavaScript runs has `code` instead. */
export interface Prop {
  name: string
  value?: unknown
  code?: string
}

/** A JSX element, or a pair of HTML tags with the Markdown between them. */
export interface Element extends Parent {
  type: 'element'
  name: string
  props: Prop[]
  isComponent: boolean
  children: RootContent[]
  /** The tags as they were written, if they are HTML. */
  tags?: { open: string; close: string }
}

/** `:::name`, and one of GitHub's alerts. */
export interface Container extends Parent {
  type: 'container'
  name: string
  title: PhrasingContent[]
  props: Prop[]
  children: RootContent[]
}

/** `!!! note`, as its first child, and the blocks that are indented under it. */
export interface IndentedContainer extends Parent {
  type: 'indentedContainer'
}

/** A line that starts with `:::`, `<<<` or `!!!`, or with a `#` that touches its text. */
export interface MarkerLine extends Literal {
  type: 'markerLine'
}

/** `<script setup>`, with its program if that is plain JavaScript. */
export interface VueScript extends Literal {
  type: 'vueScript'
  estree: Program | undefined
}

export interface Comment extends Literal {
  type: 'comment'
}

/** `{#id}` in MDX, where it would be an expression. */
export interface HeadingId extends Literal {
  type: 'headingId'
}

/** `{.class target="_blank"}` after a link or other markup. */
export interface AttributeList extends Literal {
  type: 'attributes'
  props: Prop[]
}

interface ImageAttributes {
  width?: string | undefined
  height?: string | undefined
  others?: Prop[]
}

declare module 'mdast' {
  interface ImageData extends ImageAttributes {}
  interface ImageReferenceData extends ImageAttributes {}
  interface HeadingData {
    id?: string | undefined
    classes?: string | undefined
    otherAttributes?: string | undefined
    /** What the old site made its id from. */
    anchorText?: string
    /** The id that it has in the old site's build. */
    builtId?: string | undefined
  }
  interface ParagraphData {
    id?: string | undefined
    classes?: string | undefined
    /** Its list of attributes as it was written, if that has more than those two. */
    otherAttributes?: string | undefined
  }
  interface RootContentMap {
    element: Element
    container: Container
    indentedContainer: IndentedContainer
    markerLine: MarkerLine
    vueScript: VueScript
    comment: Comment
    headingId: HeadingId
    attributes: AttributeList
  }
  interface PhrasingContentMap {
    element: Element
    comment: Comment
    headingId: HeadingId
    attributes: AttributeList
  }
}

export function childrenOf(node: Nodes): RootContent[] {
  return 'children' in node ? node.children : []
}

/** In reading order, a container's title first. */
export function visit(node: Nodes, visitor: (node: Nodes) => unknown): void {
  if (visitor(node) === false) return
  if (node.type === 'container') for (const child of node.title) visit(child, visitor)
  for (const child of childrenOf(node)) visit(child, visitor)
}

/** The text that a reader sees, without that of images. */
export function textOf(nodes: readonly RootContent[]): string {
  return nodes
    .map((node) => {
      if (node.type === 'text' || node.type === 'inlineCode' || node.type === 'inlineMath') return node.value
      return node.type === 'break' ? ' ' : textOf(childrenOf(node))
    })
    .join('')
}

/** The comment that ends a post's excerpt. */
export function isExcerptMark(node: RootContent): boolean {
  return node.type === 'comment' && /^\s*(?:truncate|more|excerpt)\s*$/i.test(node.value)
}

export function isBlank(node: RootContent): boolean {
  return node.type === 'text' && /^[ \t\n]*$/.test(node.value)
}

export function spanning(first: Nodes, last: Nodes): Nodes['position'] {
  return first.position && last.position && { start: first.position.start, end: last.position.end }
}
