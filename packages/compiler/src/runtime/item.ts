// What a page is made of, in the form that every framework's runtime reads.

export type Attributes = Record<string, unknown>

/** An element. What is inside is static HTML, unless there is a component in it. */
export type Element = [tag: string, attributes?: Attributes | 0, inside?: string | Item[]]

/** A node that a component renders. */
export interface Use {
  /** The selector that chose it. */
  use: string
  props: Record<string, unknown>
  /** The component knows nothing of Mau, and gets these props alone. */
  plain?: true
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
  /** Under HMR each element is an item of its own, and this is its name. */
  tag?: string
}

export type Item = string | Element | Use | Live | Html
