import type { Heading, Paragraph, PhrasingContent, RootContent } from 'mdast'
import type { MdxJsxFlowElement, MdxJsxTextElement } from 'mdast-util-mdx'
import { admonitionOf, alertOf, pairContainers, type ReadInline, withTabSets } from './containers.ts'
import { type Element, isBlank, isExcerptMark, type Prop, spanning } from './nodes.ts'
import type { Script } from './script.ts'
import { cutHtmlBlock, INLINE_TAGS, pairTags } from './tags.ts'
import { parseScript } from './vue.ts'

const BLOCK_TAGS =
  /^(?:details|summary|div|section|p|h[1-6]|[ou]l|li|dl|d[td]|table|t(?:head|body|foot|[rhd])|figure|figcaption|blockquote|pre|TabItem)$/
const INLINE_COMPONENTS = ['Badge', 'Link']
const HOLDS_BLOCKS = new Set(['blockquote', 'listItem', 'footnoteDefinition', 'container'])

/** Gives every dialect the same nodes: an element for JSX and for HTML, and a container for `:::` and for alerts. */
export class Normalizer {
  readonly #script: Script
  readonly #readInline: ReadInline
  readonly #isVue: boolean

  constructor(script: Script, readInline: ReadInline, isVue: boolean) {
    this.#isVue = isVue
    this.#script = script
    this.#readInline = readInline
  }

  blocks(nodes: readonly RootContent[]): RootContent[] {
    const cut = pairContainers(nodes, this.#readInline).flatMap((node) =>
      node.type === 'html' ? cutHtmlBlock(node, this.#isVue) : [node],
    )
    const normalized = cut.flatMap((node) => this.#block(node))
    return withTabSets(pairTags(normalized, true, this.#valueOf))
  }

  inline(nodes: readonly RootContent[]): PhrasingContent[] {
    const normalized = nodes.map((node) => {
      if (node.type === 'mdxJsxTextElement') return this.#element(node, this.inline(node.children))
      if (node.type === 'mdxTextExpression') return this.#expression(node)
      return 'children' in node ? { ...node, children: this.inline(node.children) } : node
    })
    return pairTags(normalized as RootContent[], false, this.#valueOf) as PhrasingContent[]
  }

  readonly #valueOf = (code: string) => this.#script.valueOf(parseScript(`(${code})`))

  #block(node: RootContent): RootContent[] {
    if (node.type === 'paragraph') return hoistBlocks({ ...node, children: this.inline(node.children) })
    if (node.type === 'mdxJsxFlowElement') return [this.#element(node, this.blocks(node.children))]
    if (node.type === 'mdxFlowExpression') {
      const value = this.#expression(node)
      return value.type === 'text' ? [{ type: 'paragraph', children: [value], position: node.position }] : [value]
    }
    if (node.type === 'indentedContainer') return this.#block(admonitionOf(node, this.#readInline))
    if (node.type === 'markerLine' && node.value[0] === '#') {
      const depth = node.value.search(/[^#]/) as Heading['depth']
      const children = this.#readInline(node.value.slice(depth).replace(/#+$/, ''), node)
      return this.#block({ type: 'heading', depth, children, position: node.position })
    }
    if (!('children' in node)) return [node]
    const own = (node.type === 'blockquote' && alertOf(node)) || node
    if (own.type === 'container') own.title = this.inline(own.title)
    const { type, children } = own
    const isInline = type === 'heading' || type === 'tableCell'
    const normalized = HOLDS_BLOCKS.has(type)
      ? this.blocks(children)
      : isInline
        ? this.inline(children)
        : children.flatMap((child) => this.#block(child))
    return [{ ...own, children: normalized } as RootContent]
  }

  #element(node: MdxJsxFlowElement | MdxJsxTextElement, children: RootContent[]): Element {
    const props = node.attributes.map((attribute): Prop => {
      if (attribute.type === 'mdxJsxExpressionAttribute') return { name: '', code: attribute.value }
      const { name, value } = attribute
      if (typeof value === 'string' || !value) return { name, value: value ?? true }
      const literal = this.#script.valueOf(value.data?.estree)
      return literal === undefined ? { name, code: value.value } : { name, value: literal }
    })
    const name = node.name ?? 'Fragment'
    return { type: 'element', name, isComponent: /^[A-Z]|\./.test(name), props, children, position: node.position }
  }

  #expression(node: Extract<RootContent, { type: 'mdxTextExpression' | 'mdxFlowExpression' }>): RootContent {
    const { position, data } = node
    if (data?.estree?.body.length === 0) {
      return { type: 'comment', value: (data.estree.comments ?? []).map(({ value }) => value).join('\n'), position }
    }
    const value = this.#script.valueOf(data?.estree)
    return typeof value === 'string' || typeof value === 'number'
      ? { type: 'text', value: String(value), position }
      : node
  }
}

export function isInlineElement({ name }: Element): boolean {
  return INLINE_TAGS.has(name) || INLINE_COMPONENTS.includes(name)
}

/** An element that is written on one line is read as part of a paragraph, even if it is a block. */
function hoistBlocks(paragraph: Paragraph): RootContent[] {
  const hasProse = paragraph.children.some(
    (node) => !isBlank(node) && node.type !== 'comment' && (node.type !== 'element' || isInlineElement(node)),
  )
  const isBlock = (node: RootContent): node is Element => {
    if (node.type !== 'element') return false
    if (node.tags) return !hasProse && (node.isComponent || node.name === 'template')
    return !hasProse || BLOCK_TAGS.test(node.name)
  }
  if (!paragraph.children.some((node) => isBlock(node) || isExcerptMark(node))) return [paragraph]

  const blocks: RootContent[] = []
  let run: PhrasingContent[] = []
  const endRun = () => {
    const [first] = run
    if (first && !run.every(isBlank))
      blocks.push({ ...paragraph, children: run, position: spanning(first, run.at(-1) ?? first) })
    run = []
  }
  for (const node of paragraph.children) {
    if (isExcerptMark(node)) {
      endRun()
      blocks.push(node)
      continue
    }
    if (!isBlock(node)) {
      run.push(node)
      continue
    }
    endRun()
    const inside: Paragraph = {
      type: 'paragraph',
      children: node.children as PhrasingContent[],
      position: node.position,
      data: { isImplied: true },
    }
    blocks.push({ ...node, children: node.children.every(isBlank) ? [] : hoistBlocks(inside) })
  }
  endRun()
  return blocks
}

declare module 'mdast' {
  interface ParagraphData {
    /** It only holds the text of an element that was written on one line. */
    isImplied?: boolean
  }
}
