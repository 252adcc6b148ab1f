// The types behind client.d.ts.
import type { TocEntry } from '@mau-js/core'

export type { NodeData } from '@mau-js/core'

declare global {
  namespace Mau {
    /** An app gives this the fields of its documents' metadata. */
    interface Metadata {}
  }
}

type Metadata = keyof Mau.Metadata extends never ? Record<string, unknown> : Mau.Metadata

export interface Meta {
  title: string | undefined
  metadata: Metadata
  toc: TocEntry[]
}

export interface Summary extends Meta {
  /** HTML. */
  excerpt: string
  words: number
  minutes: number
}

export interface Section {
  id: string
  title: string
  text: string
}

export interface Page extends Meta {
  html: string
  tocHtml: string
}

export interface PageProps {
  /** Components to use in place of those that the config names, by the same selectors. */
  components?: Record<string, unknown> | undefined
}

/**
 * A component of whichever framework the app uses. What it returns is the framework's business, and `never` is the one
 * type that each of them accepts. The first form is Svelte's.
 */
export interface PageComponent {
  (internals: unknown, props: PageProps): never
  (props: PageProps): never
}
