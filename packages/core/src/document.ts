import type { Diagnostic, MauError } from './diagnostics/diagnostic.ts'
import type { Reporter } from './diagnostics/reporter.ts'
import type { FileAccess } from './input/files.ts'
import type { PendingWarning } from './lint/lint.ts'
import type { FormattedField } from './metadata/formatted.ts'
import type { Metadata, PlaceOfField } from './metadata/metadata.ts'
import type { TocEntry } from './metadata/outline.ts'
import type { Variables } from './parse/variables.ts'
import type { Resolved } from './resolve/resolve.ts'
import type { DocumentNode } from './tree/nodes.ts'
import type { Words } from './words/words.ts'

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

/** A document with all that its parse knew, which later stages need and users do not. */
export interface Compilation {
  document: MauDocument
  /** In source order. There are none unless it was read with `recover`. */
  errors: MauError[]
  resolved: Resolved
  /** As they stand at the end of the document. */
  variables: Variables
  /** The values that variables started from, with their types, the weakest first. */
  variableLayers: Record<string, unknown>[]
  /** The template prefixes that the document asks for. */
  prefixes: string[]
  formatted: FormattedField[]
  placeOfField: PlaceOfField
  /** The characters of the document and of what it includes. */
  size: number
  /** Ours, in the document's language. */
  words: Words
  files: FileAccess
  reporter: Reporter
  pending: PendingWarning[]
}
