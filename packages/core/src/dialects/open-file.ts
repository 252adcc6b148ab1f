import { takeFrontMatter } from '../parse/front-matter.ts'
import { findClosers } from '../parse/lines.ts'
import type { SourceFile } from '../source/source-file.ts'
import type { OlderState } from './state.ts'

/** The state for one file, and the first line of its content. Front matter is newer, but clashes with nothing. */
export function openFile(around: Omit<OlderState, 'source' | 'closers'>, source: SourceFile) {
  const frontMatter = takeFrontMatter(source, around.document, around.variables)
  const state: OlderState = { ...around, source, closers: findClosers(source) }
  return { state, frontMatter, first: frontMatter?.next ?? 0 }
}
