import type { Rendering } from '../../render/rendering.ts'
import { isHarmless } from '../../render/urls.ts'
import { shownSizeOf } from '../../tree/image-size.ts'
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
  return anchor(node.target, node.content, rendering, node.attributes.kwargs.title)
}

export function headerLink(node: HeaderLinkNode, rendering: Rendering): string {
  const render = () => anchor(`#${node.header?.internalId}`, node.content, rendering)
  return node.content === node.header?.content ? rendering.within('inCopy', render) : render()
}

/** A link inside another is only its text. */
export function anchor(url: string, content: readonly InlineNode[], rendering: Rendering, title?: string): string {
  if (rendering.inLink) return rendering.renderAll(content)
  return `<a href="${escapeHtml(url)}"${attribute('title', title)}>${rendering.within('inLink', () => rendering.renderAll(content))}</a>`
}

export function img(node: InlineImageNode | ImageNode, rendering: Rendering): string {
  if (!isHarmless(node.uri, node, rendering)) return escapeHtml(node.altText ?? '')
  const { width, height } = shownSizeOf(node)
  const player = playerFor(node.uri)
  if (player) {
    const named = attribute('src', node.uri) + (node.altText ? attribute('aria-label', node.altText) : '')
    const sized = player === 'video' ? size(width, height) : ''
    return `<${player}${named}${sized} controls preload="metadata">${escapeHtml(node.altText ?? '')}</${player}>`
  }
  const lazy = node.local?.lazy ? ' loading="lazy"' : ''
  return `<img${attribute('src', node.uri)}${attribute('alt', node.altText ?? '')}${size(width, height)}${lazy}>`
}

const PLAYED = /^[^?#]*\.(?:(mp4|m4v|webm|ogv|mov)|mp3|m4a|wav|ogg|oga|opus|flac|aac|weba)(?:[?#]|$)/i

/** The element for a file that an `img` cannot show. */
function playerFor(uri: string): 'video' | 'audio' | undefined {
  const found = PLAYED.exec(uri)
  return found ? (found[1] ? 'video' : 'audio') : undefined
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
