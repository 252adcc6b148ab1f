import type { SourceFile } from '../input/source-file.ts'
import { type Parsed, parseDocument } from '../parse/document.ts'
import type { DocumentState } from '../parse/state.ts'

export function parseInDialect(state: DocumentState, source: SourceFile): Parsed {
  return parseDocument(state, source)
}
