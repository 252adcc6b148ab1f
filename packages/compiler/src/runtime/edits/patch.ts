import { align, type Likeness, likenessOf } from './align.ts'

// The old HTML is compared with the new, and only their difference is applied to the page. So what the reader or a
// script has changed there stays, such as the attribute `open`.

/** For an element that was given `before` as its inner HTML. */
export function patchInside(element: Element, before: string, after: string): void {
  if (before === after) return
  // The same element, so that its content is parsed as such, in a document that loads nothing.
  const inert = document.implementation.createHTMLDocument()
  const parsed = (innerHTML: string) => Object.assign(inert.importNode(element), { innerHTML })
  patchChildren(element, parsed(before), parsed(after))
}

/** For an element that was made from the HTML `before`. */
export function patchWhole(element: Element, before: string, after: string): void {
  if (before === after) return
  const parsed = (innerHTML: string) =>
    Object.assign(document.createElement('template'), { innerHTML }).content.firstChild as Node
  patchNode(element, parsed(before), parsed(after))
}

function patchNode(shown: Node, before: Node, after: Node): void {
  if (before.isEqualNode(after)) return
  if (!(shown instanceof Element && before instanceof Element && after instanceof Element)) {
    shown.nodeValue = after.nodeValue
    return
  }
  for (const { name } of before.attributes) if (!after.hasAttribute(name)) shown.removeAttribute(name)
  for (const attribute of after.attributes) {
    if (before.getAttribute(attribute.name) !== attribute.value) shown.setAttributeNode(attribute.cloneNode() as Attr)
  }
  patchChildren(shown, before, after)
}

function patchChildren(parent: Element, before: Element, after: Element): void {
  const [shown, old, now] = [childrenOf(parent), childrenOf(before), childrenOf(after)]
  const hasOldShape = shown.length === old.length && shown.every((node, at) => node.nodeName === old[at]?.nodeName)
  const origins = hasOldShape ? align(old.map(likenessOfNode), now.map(likenessOfNode)) : []
  const kept = new Set(origins)
  for (const [index, node] of shown.entries()) if (!kept.has(index)) node.remove()
  let previous: ChildNode | undefined
  for (const [index, node] of now.entries()) {
    const origin = origins[index]
    if (origin !== undefined) patchNode(shown[origin] as Node, old[origin] as Node, node)
    else if (previous) previous.after(node)
    else parent.prepend(node)
    previous = origin === undefined ? node : shown[origin]
  }
}

/** Frameworks leave comments and empty text as their marks. */
function childrenOf(parent: Element): ChildNode[] {
  return [...parent.childNodes].filter((node) => node instanceof Element || (node instanceof Text && node.data !== ''))
}

function likenessOfNode(node: Node): Likeness {
  return node instanceof Element ? likenessOf(node.localName, node.outerHTML) : likenessOf('', node.nodeValue ?? '')
}
