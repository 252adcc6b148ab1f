import { type Parsed, parseDocument } from '../parse/document.ts'
import type { DocumentState } from '../parse/state.ts'
import type { SourceFile } from '../source/source-file.ts'
import { dialectOf } from './option.ts'
import { includedByNewer, parseOlderDocument } from './read/document.ts'
import { type ChooseDialect, Shared } from './state.ts'

export function parseInDialect(state: DocumentState, source: SourceFile, choose: ChooseDialect = dialectOf): Parsed {
  const dialect = choose(source, state.settings)
  if (dialect !== 5) return parseOlderDocument(state, source, dialect, new Shared(choose))
  const byGlob = typeof state.settings.dialect === 'object'
  return parseDocument(state, source, byGlob ? includedByNewer(new Shared(choose)) : undefined)
}
