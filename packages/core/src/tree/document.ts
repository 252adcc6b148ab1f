import type { Diagnostic } from '../diagnostics/diagnostic.ts'
import type { DocumentNode } from './nodes.ts'

export type Metadata = Record<string, unknown>

export interface TocEntry {
  id: string
  level: number
  text: string
  /** The header's text with its styles, and nothing that could not stand inside a link. */
  html: string
  children: TocEntry[]
}

export interface MauDocument {
  tree: DocumentNode
  toc: TocEntry[]
  /** `metadata.title`, else the text of the first header. */
  title: string | undefined
  metadata: Metadata
  /** The other files that were read for it. */
  dependencies: string[]
  /** Rendering adds to these. */
  warnings: Diagnostic[]
}
