import type { Attributes, Element, Item, Page, PageProps, Use } from './page.ts'
import { propsOf } from './props.ts'

/** How one framework makes each kind of thing in a page. */
export interface Maker<Component, Node> {
  /** The keys of items that are side by side, where our own HMR does not give them. */
  keys?(items: Item[]): Key[]
  text(text: string, key: Key): Node
  element(tag: string, attributes: Attributes, inside: Inside<Node>, key: Key): Node
  /** Our component for source blocks: an element that copies the code when its button is pressed. */
  source(tag: string, attributes: Attributes, inside: Inside<Node>, use: Use, key: Key): Node
  component(component: Component, props: Attributes, children: (() => Node[]) | undefined, key: Key, use: Use): Node
  live(component: Component, key: Key): Node
}

export type Key = number | string | undefined

/** Children are made late, since Vue calls a slot each time that it shows it. */
export type Inside<Node> = string | (() => Node[]) | undefined

export function renderPage<Component, Node>(
  page: Page<Component>,
  props: PageProps<Component>,
  make: Maker<Component, Node>,
): Node[] {
  function all(items: Item[]): Node[] {
    const keys = page.edits ? undefined : make.keys?.(items)
    return items.map((item, index) => render(item, page.edits?.keyAt(items, index) ?? keys?.[index]))
  }
  const insideOf = ([, , inside]: Element) => (Array.isArray(inside) ? () => all(inside) : inside)

  function render(item: Item, key: Key): Node {
    if (typeof item === 'string') return make.text(item, key)
    if (Array.isArray(item)) return make.element(item[0], item[1] || {}, insideOf(item), key)
    if ('live' in item) return make.live(page.components[item.live] as Component, key)
    const { use, children, frame } = item as Use
    const component = props.components?.[use] ?? page.components[use]
    if (!component && frame) return make.source(frame[0], frame[1] || {}, insideOf(frame), item as Use, key)
    return make.component(
      component as Component,
      propsOf(item as Use),
      children && (() => all(children)),
      key,
      item as Use,
    )
  }

  return all(page.items)
}

export function codeOfUse(use: Use): string {
  return String(propsOf(use).code)
}
