import { isHarmless } from '../../render/addresses.ts'
import type { Rendering } from '../../render/rendering.ts'
import { sizeOf } from '../../tree/attributes.ts'
import type { HeaderLinkNode, ImageNode, InlineImageNode, InlineNode, LinkNode, StyleNode } from '../../tree/nodes.ts'
import { attribute } from './attributes.ts'
import { escapeHtml } from './escape.ts'

export const STYLE_ELEMENTS = { star: 'strong', underscore: 'em', caret: 'sup', tilde: 'sub' }

export function style(node: StyleNode, rendering: Rendering): string {
  const element = STYLE_ELEMENTS[node.style]
  return `<${element}>${rendering.renderAll(node.content)}</${element}>`
}

export function link(node: LinkNode, rendering: Rendering): string {
  if (!isHarmless(node.target, node, rendering)) return rendering.renderAll(node.content)
  return anchor(node.target, node.content, rendering)
}

export function headerLink(node: HeaderLinkNode, rendering: Rendering): string {
  const render = () => anchor(`#${node.header?.internalId}`, node.content, rendering)
  return node.content === node.header?.content ? rendering.within('inCopy', render) : render()
}

/** A link inside another is only its text. */
export function anchor(address: string, content: readonly InlineNode[], rendering: Rendering): string {
  if (rendering.inLink) return rendering.renderAll(content)
  return `<a href="${escapeHtml(address)}">${rendering.within('inLink', () => rendering.renderAll(content))}</a>`
}

export function img(node: InlineImageNode | ImageNode, rendering: Rendering): string {
  if (!isHarmless(node.uri, node, rendering)) return escapeHtml(node.altText ?? '')
  const { width, height } = sizeOf(node)
  return `<img${attribute('src', node.uri)}${attribute('alt', node.altText ?? '')}${size(width, height)}>`
}

const PIXELS = /^\d+(?:px)?$/
const LENGTH = /^\d*\.?\d+(?:%|[a-z]{1,4})$/

/** The attributes take only whole pixels, so `50%` and `20em` become a style. */
export function size(width: string | null | undefined, height: string | null | undefined): string {
  let attributes = ''
  const styles: string[] = []
  for (const [name, value] of Object.entries({ width, height })) {
    if (!value) continue
    if (PIXELS.test(value)) attributes += attribute(name, value.replace('px', ''))
    else if (LENGTH.test(value)) styles.push(`${name}: ${value}`)
    else attributes += attribute(name, value)
  }
  return styles.length > 0 ? attributes + attribute('style', styles.join('; ')) : attributes
}
