import type { MauError } from './diagnostics/diagnostic.ts'
import type { Reporter } from './diagnostics/reporter.ts'
import type { FileAccess } from './input/files.ts'
import type { FormattedField } from './metadata/formatted.ts'
import type { PlaceOfField } from './metadata/metadata.ts'
import type { PendingWarning } from './parse/state.ts'
import type { Variables } from './parse/variables.ts'
import type { Index } from './plugins/context.ts'
import type { Site } from './plugins/transform.ts'
import type { Resolved } from './resolve/resolve.ts'
import type { MauDocument, Metadata } from './tree/document.ts'
import type { Words } from './words/words.ts'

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
  /** What the schema of the metadata was given. */
  schemaInput: Metadata | undefined
  /** The characters of the document and of what it includes. */
  size: number
  /** Ours, in the document's language. */
  language: string | undefined
  words: Words
  files: FileAccess
  reporter: Reporter
  pending: PendingWarning[]
  /** The calls of plugins' constructs. */
  sites: Site[]
  index: Index | undefined
}
