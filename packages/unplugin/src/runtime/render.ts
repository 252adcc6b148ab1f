import type { Attributes, Element, Item, Page, PageProps, Use } from './page.ts'
import { propsOf } from './props.ts'

/** How one framework makes each kind of thing in a page. Children are asked for late, for Solid's sake. */
export interface Maker<Component, Node> {
  text(text: string): Node
  element(tag: string, attributes: Attributes, inside: Inside<Node>, key: string | undefined): Node
  /** Our component for source blocks: an element that copies the code when its button is pressed. */
  source(tag: string, attributes: Attributes, inside: Inside<Node>, use: Use): Node
  component(
    component: Component,
    props: Attributes,
    children: (() => Node[]) | undefined,
    key: string | undefined,
  ): Node
  live(component: Component, key: string): Node
}

export type Inside<Node> = string | (() => Node[]) | undefined

export function renderPage<Component, Node>(
  page: Page<Component>,
  props: PageProps<Component>,
  make: Maker<Component, Node>,
): Node[] {
  const insideOf = ([, , inside]: Element) => (Array.isArray(inside) ? () => inside.map(render) : inside)

  function render(item: Item): Node {
    if (typeof item === 'string') return make.text(item)
    if (Array.isArray(item)) return make.element(item[0], item[1] || {}, insideOf(item), item[3])
    if ('live' in item) return make.live(page.components[item.live] as Component, item.live)
    const { use, key, children, frame } = item as Use
    const component = props.components?.[use] ?? page.components[use]
    if (!component && frame) return make.source(frame[0], frame[1] || {}, insideOf(frame), item as Use)
    return make.component(component as Component, propsOf(item as Use), children && (() => children.map(render)), key)
  }

  return page.items.map(render)
}

export function codeOfUse(use: Use): string {
  return String(propsOf(use).code)
}
