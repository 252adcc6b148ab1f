// The runtime folder is all that reaches the browser. This is the page as its module holds it.

import type { Item } from './item.ts'

export type * from './item.ts'
export type Edits = typeof import('./edits.ts')

export interface Page<Component> {
  items: Item[]
  /** By selector, and the live blocks by their keys. */
  components: Record<string, Component>
  /** Whether it has tabs, which need a script to switch together. */
  tabs?: true
  /** Under HMR: what stands for the document's text and for that of each component, and each live block's file name. */
  versions?: { page: string; components: Record<string, string>; files: Record<string, string> }
  /** Under HMR too. */
  edits?: Edits
}

export interface PageProps<Component> {
  /** Components to use in place of those that the config names, by the same selectors. */
  components?: Record<string, Component> | undefined
}
