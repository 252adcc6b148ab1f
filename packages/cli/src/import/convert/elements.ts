import { type BlockNode, build, type InlineNode } from '@mau-js/core'

import type { RootContent } from 'mdast'
import { type Element, isBlank, textOf } from '../read/nodes.ts'
import { isInlineElement } from '../read/normalize.ts'
import { blockComponent, inlineComponent } from './components.ts'
import type { Conversion } from './conversion.ts'
import { htmlOf, isAllHtml, tagsOf, warnOfOpenPre } from './html.ts'
import { oneLine } from './lines.ts'
import { attached, block, image, link, PLAIN, rawMacro, style, textMacro } from './nodes.ts'
import { keepProp, Props } from './props.ts'

const STYLES = { b: 'star', strong: 'star', i: 'underscore', em: 'underscore', sup: 'caret', sub: 'tilde' } as const
const TEXT_MACROS = { del: 'del', s: 'del', strike: 'del', mark: 'mark' } as const
/** The attributes that an element may have and still be written as Mau. */
const ALLOWED: Record<string, string[]> = {
  a: ['href', 'title'],
  img: ['src', 'alt', 'width', 'height'],
  span: ['class', 'className'],
}

const isIn = <Table extends object>(table: Table, name: string): name is string & keyof Table =>
  Object.hasOwn(table, name)

export function inlineElement(node: Element, conversion: Conversion): InlineNode | InlineNode[] {
  if (node.isComponent) return inlineComponent(node, conversion)
  const equal = node.data?.staysHtml ? undefined : equalOf(node, conversion)
  if (equal) return equal
  const { open, close } = tagsOf(node, conversion)
  if (textOf(node.children).includes('\n')) warnOfOpenPre(open, node, conversion)
  if (node.children.length === 0) return rawMacro(open + close)
  return [rawMacro(open), ...conversion.inline(node.children), rawMacro(close)]
}

function equalOf(node: Element, conversion: Conversion): InlineNode | undefined {
  const { name, children } = node
  const allowed = (isIn(ALLOWED, name) && ALLOWED[name]) || []
  if (!node.props.every((prop) => allowed.includes(prop.name) && prop.code === undefined && prop.value !== true))
    return undefined
  const props = new Props(node, conversion)
  const content = () => conversion.inline(children)
  const urlIn = (prop: string) => conversion.urlOf(props.text(prop) ?? '', node)
  const has = (prop: string) => node.props.some((each) => each.name === prop)

  if (name === 'br') return textMacro('br', [])
  if (name === 'img' && has('src'))
    return image(urlIn('src'), props.text('alt') ?? '', props.text('width'), props.text('height'))
  if (children.every(isBlank)) return undefined
  if (isIn(STYLES, name)) return style(STYLES[name], content())
  if (isIn(TEXT_MACROS, name)) return textMacro(TEXT_MACROS[name], content())
  if (name === 'a' && has('href')) return link(urlIn('href'), props.text('title'), content())
  const classes = (props.text('class') ?? props.text('className'))?.match(/\S+/g)
  if (classes) return { type: 'macro-class', ...PLAIN, classes, content: content() }
  if (!children.every(({ type }) => type === 'text')) return undefined
  if (name === 'kbd') return textMacro('kbd', [build.text(textOf(children))])
  return name === 'code' || name === 'tt' ? build.verbatim(textOf(children)) : undefined
}

export function blockElement(node: Element, conversion: Conversion): BlockNode | BlockNode[] {
  const { name, children, props, position } = node
  const [only, ...others] = children
  if (isInlineElement(node) && !node.data?.staysHtml && others.length === 0 && (!only || only.type === 'paragraph')) {
    const inline: Element = { ...node, children: only?.children ?? [] }
    return conversion.blocks([{ type: 'paragraph', children: [inline], position }])
  }
  if (name === 'details' || name === 'Details') return details(node, conversion)
  if (node.isComponent) return blockComponent(node, conversion)
  if (name === 'hr' && props.length === 0) return { type: 'horizontal-rule', ...attached() }
  if (name === 'p' && props.length === 0 && only?.type === 'paragraph') return conversion.blocks(children)

  // Prose between two tags is easier to edit as Mau.
  const holdsProse =
    /^(?:div|section|article|aside|center)$/.test(name) &&
    children.some((child) => child.type === 'paragraph' && !child.data?.isImplied)
  if (isAllHtml(node) && !holdsProse) {
    conversion.keptAsWritten.add(node)
    return build.raw(htmlOf(node, conversion))
  }
  const { open, close } = tagsOf(node, conversion)
  return [build.raw(open), ...children.flatMap((child) => withoutParagraph(child, conversion)), build.raw(close)]
}

/** The text of an element that is written on one line is no paragraph, so it stays HTML around its components. */
function withoutParagraph(node: RootContent, conversion: Conversion): BlockNode[] {
  const isComponent = (child: RootContent) => child.type === 'element' && child.isComponent && child.name !== 'Link'
  const isImplied = node.type === 'paragraph' && node.data?.isImplied
  if (!isImplied || !node.children.every((child) => isComponent(child) || isAllHtml(child, true)))
    return conversion.blocks([node])
  conversion.keptAsWritten.add(node)
  const pieces: RootContent[] = []
  for (const child of node.children) {
    const last = pieces.at(-1)
    if (isComponent(child)) pieces.push({ ...child, data: { staysHtml: true } } as Element)
    else if (last?.type === 'html') last.value += htmlOf(child, conversion)
    else pieces.push({ type: 'html', value: htmlOf(child, conversion), position: child.position })
  }
  return conversion.blocks(pieces)
}

function details(node: Element, conversion: Conversion): BlockNode {
  const props = new Props(node, conversion)
  const summary = node.children.find((child): child is Element => child.type === 'element' && child.name === 'summary')
  const named = props.text('summary')
  const title = oneLine(summary ? conversion.inline(summary.children) : named ? [build.text(named)] : [])
  for (const prop of summary?.props ?? []) keepProp(prop, summary as Element, conversion)
  const open = props.value('open')
  const kwargs = { open: open === undefined || open === false ? undefined : 'true', ...props.rest() }
  return block(conversion.blocks(node.children.filter((child) => child !== summary)), {
    construct: 'details',
    title,
    kwargs,
  })
}
