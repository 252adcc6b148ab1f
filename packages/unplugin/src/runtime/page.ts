// The runtime folder is all that reaches the browser. This is the page as its module holds it.

export type Attributes = Record<string, unknown>

/** An element. What is inside is static HTML, unless there is a component in it. */
export type Element = [tag: string, attributes?: Attributes | 0, inside?: string | Item[], key?: string]

/** A node that a component renders. */
export interface Use {
  /** The selector that chose it. */
  use: string
  key?: string
  props: Record<string, unknown>
  children?: Item[]
  /** A source block as our own component shows it. */
  frame?: Element
}

export interface Live {
  live: string
}

/** Whole elements and text, for a framework that can show HTML with no element around it. */
export interface Html {
  html: string
}

export type Item = string | Element | Use | Live | Html

export interface Page<Component> {
  items: Item[]
  /** By selector, and the live blocks by their keys. */
  components: Record<string, Component>
  /** Under hot reload: what stands for the document's text, and for that of each component. */
  versions?: { page: string; components: Record<string, string> }
}

export interface PageProps<Component> {
  /** Components to use in place of those that the config names, by the same selectors. */
  components?: Record<string, Component> | undefined
}
