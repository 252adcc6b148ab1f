import { lostFrom } from './svg.ts'
import { type Content, type Element, element, elementsIn, hasClass, isElement, textOf, withClass } from './xml.ts'

export type Warn = (at: Element, message: string, hint?: string) => void

const UNSEEN = new Set(['base', 'meta', 'param', 'source', 'title', 'track', 'datalist'])
const LEFT_OUT = new Set(['script', 'style', 'link', 'template', 'map', 'input', 'select', 'textarea'])
const PLAYERS = new Set(['audio', 'video', 'iframe', 'embed', 'object', 'canvas'])

/** What a reader would click on a page is laid open, and what only a browser can show gets a stand-in. */
export function madeStatic(contents: Content[], warn: Warn): Content[] {
  return contents.flatMap((content, index) => {
    if (!isElement(content)) return content
    const lost = content.name === 'svg' ? lostFrom(content) : []
    if (lost.length > 0) warn(content, `An e-book has this drawing without its ${lost.join(', ')}.`)
    return content.attributes.xmlns
      ? { ...content, children: madeStatic(content.children, warn) }
      : staticOf(content, contents[index + 1], warn)
  })
}

function staticOf(node: Element, next: Content | undefined, warn: Warn): Content | Content[] {
  const { name, attributes } = node
  if (UNSEEN.has(name) || hasClass(node, 'header-link')) return []
  // What opens collapsed lines.
  if (name === 'label' && 'data-label' in attributes) return []
  if (name === 'label' && hasClass(node, 'tab')) {
    const title = textOf(node)
    const own = isElement(next) ? elementsIn(next.children).find((inner) => hasClass(inner, 'title')) : undefined
    return own && textOf(own) === title ? [] : element('p', { class: 'title tab' }, title)
  }
  if (name === 'input' && attributes.type === 'checkbox') return 'checked' in attributes ? '☑' : '☐'
  if (LEFT_OUT.has(name)) {
    warn(node, `An e-book cannot have this <${name}>, so it is left out.`)
    return []
  }
  const children = madeStatic(node.children, warn)
  if (PLAYERS.has(name)) {
    const url =
      attributes.src ??
      attributes.data ??
      elementsIn(node.children).find((inner) => inner.attributes.src)?.attributes.src
    const text = attributes.title || children.map(textOf).join('').trim() || url || name
    const isLink = /^(?:https?:)?\/\//.test(url ?? '')
    warn(node, `An e-book cannot have this <${name}>, so ${isLink ? 'a link' : 'its text'} stands for it.`)
    return {
      ...node,
      ...element(isLink ? 'a' : 'span', { id: attributes.id, class: 'stand-in', href: isLink ? url : undefined }, text),
    }
  }
  if (name === 'summary') return { ...node, name: 'div', attributes: withClass(attributes, 'title'), children }
  if (name === 'details')
    return {
      ...node,
      name: 'div',
      attributes: hasClass(node, 'details') ? attributes : withClass(attributes, 'details'),
      children,
    }
  return { ...node, children }
}
