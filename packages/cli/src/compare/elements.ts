import type { DefaultTreeAdapterTypes as Html } from 'parse5'

export type Element = Html.Element

export function attribute(element: Element, name: string): string | undefined {
  return element.attrs.find((each) => each.name === name)?.value
}

export function childElements(parent: Html.ParentNode): Element[] {
  return parent.childNodes.filter((node) => 'tagName' in node)
}

/** Every element below this one, in document order. */
export function descendants(parent: Html.ParentNode, found: Element[] = []): Element[] {
  for (const child of childElements(parent)) {
    found.push(child)
    descendants(child, found)
  }
  return found
}

export function parentOf({ parentNode }: Element): Element | undefined {
  return parentNode && 'tagName' in parentNode ? parentNode : undefined
}

/** Whether the test holds for the element or for one around it. */
export function isWithin(element: Element | undefined, test: (element: Element) => boolean): boolean {
  return element !== undefined && (test(element) || isWithin(parentOf(element), test))
}

export function textOf(node: Html.ChildNode): string {
  if ('value' in node) return node.value
  return 'childNodes' in node ? node.childNodes.map(textOf).join('') : ''
}

export function isHeader({ tagName }: Element): boolean {
  return /^h[1-6]$/.test(tagName)
}

/** Whether one of its classes is, as a whole, one of these alternatives. */
export function hasClass(pattern: RegExp): (element: Element) => boolean {
  const whole = new RegExp(`(?:^|\\s)(?:${pattern.source})(?:\\s|$)`, 'i')
  return (element) => whole.test(attribute(element, 'class') ?? '')
}
