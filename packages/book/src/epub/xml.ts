import type { Position } from '@mau-js/core'

export interface Element {
  name: string
  attributes: Record<string, string | undefined>
  children: Content[]
  /** Where its document has it, as near as is known. */
  at?: Position | undefined
}

export type Content = Element | string

export const NAMESPACES = {
  html: 'http://www.w3.org/1999/xhtml',
  svg: 'http://www.w3.org/2000/svg',
  math: 'http://www.w3.org/1998/Math/MathML',
  xlink: 'http://www.w3.org/1999/xlink',
  epub: 'http://www.idpf.org/2007/ops',
}

/** Some readers parse XHTML as HTML, where only these may close themselves. */
const EMPTY = new Set('br col hr img item itemref link meta rootfile wbr'.split(' '))
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }
const NOT_IN_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu

export function element(
  name: string,
  attributes: Element['attributes'] = {},
  ...children: (Content | Content[] | undefined)[]
): Element {
  return { name, attributes, children: children.flat().filter((child) => child !== undefined) }
}

export function isElement(content: Content | undefined): content is Element {
  return typeof content === 'object'
}

export function isBlank(content: Content): boolean {
  return typeof content === 'string' && /^[ \t\n\r]*$/.test(content)
}

export function hasClass(content: Content | undefined, name: string): boolean {
  return isElement(content) && content.attributes.class?.split(/\s+/).includes(name) === true
}

export function withClass(attributes: Element['attributes'], name: string): Element['attributes'] {
  return { ...attributes, class: attributes.class ? `${attributes.class} ${name}` : name }
}

export function elementsIn(contents: readonly Content[], found: Element[] = []): Element[] {
  for (const content of contents) {
    if (!isElement(content)) continue
    found.push(content)
    elementsIn(content.children, found)
  }
  return found
}

export function textOf(content: Content): string {
  return isElement(content) ? content.children.map(textOf).join('') : content
}

export function xmlFile(root: Element): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root.name === 'html' ? '<!DOCTYPE html>\n' : ''}${serialize(root)}\n`
}

function serialize(content: Content): string {
  if (!isElement(content)) return escaped(content, /[&<>]/g)
  const { name, attributes, children } = content
  let tag = name
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined) tag += ` ${key}="${escaped(value, /[&<>"]/g)}"`
  return children.length === 0 && EMPTY.has(name)
    ? `<${tag}/>`
    : `<${tag}>${children.map(serialize).join('')}</${name}>`
}

function escaped(text: string, special: RegExp): string {
  return text.replace(special, (found) => ESCAPES[found] as string).replace(NOT_IN_XML, '\ufffd')
}
