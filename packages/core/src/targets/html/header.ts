import type { Rendering } from '../../render/rendering.ts'
import type { HeaderNode, TocItemNode, TocNode } from '../../tree/nodes.ts'
import { plainText, titleText } from '../../tree/plain-text.ts'
import { attribute, classesOf, idAttribute, identity, ownName, titleOf } from './attributes.ts'
import { anchor } from './inline.ts'

export function header(node: HeaderNode, rendering: Rendering): string {
  const level = Math.min(node.level, 6)
  const own = idAttribute(node.internalId, rendering) + classesOf(node, [])
  return `<h${level}${own}>${rendering.renderAll(node.content)}${selfLink(node, rendering)}</h${level}>`
}

/** Its sign comes from the stylesheet, so that it is no part of the header's text. */
function selfLink({ internalId, content }: HeaderNode, rendering: Rendering): string {
  if (!rendering.settings.headerLinks) return ''
  const name = ownName(`${rendering.words.linkToSection}: ${plainText(content)}`, rendering)
  return `<a class="header-link"${attribute('href', `#${internalId}`)}${name}></a>`
}

export function toc(node: TocNode, rendering: Rendering): string {
  const title = titleOf(node, rendering)
  if (node.nestedEntries.length === 0) return ''
  const name = ownName(titleText(node) ?? rendering.words.contents, rendering)
  return `<nav${identity(node, rendering, 'toc')}${name}>${title}<ul>${rendering.renderAll(node.nestedEntries)}</ul></nav>`
}

export function tocItem({ header, entries }: TocItemNode, rendering: Rendering): string {
  const link = rendering.within('inCopy', () => anchor(`#${header.internalId}`, header.content, rendering))
  return `<li>${link}${entries.length > 0 ? `<ul>${rendering.renderAll(entries)}</ul>` : ''}</li>`
}
