import { type Parsed, readFile as readNewerFile } from '../../parse/document.ts'
import type { DocumentState, ParseState } from '../../parse/state.ts'
import { Variables } from '../../parse/variables.ts'
import { type SourceFile, Span } from '../../source/source-file.ts'
import { documentNode } from '../../tree/common-nodes.ts'
import type { BlockNode } from '../../tree/nodes.ts'
import { openFile } from '../open-file.ts'
import type { OlderDialect, OlderState, Shared } from '../state.ts'
import { readBlocks } from './blocks.ts'
import { orderFootnotes } from './footnote-order.ts'

export function parseOlderDocument(
  document: DocumentState,
  source: SourceFile,
  dialect: OlderDialect,
  shared: Shared,
): Parsed {
  const variables = new Variables(document.settings.variables)
  const { content, frontMatter } = readFile(document, source, variables, dialect, shared)
  orderFootnotes(content, document.warn)
  const tree = documentNode(content, new Span(source, 0, source.text.length))
  return { tree, frontMatter, variables }
}

function readFile(
  document: DocumentState,
  source: SourceFile,
  variables: Variables,
  dialect: OlderDialect,
  shared: Shared,
) {
  const rules: Pick<OlderState, 'parseBlocks' | 'parseFile'> = {
    parseBlocks: (state, from, to) => readBlocks({ ...state, dialect, shared }, from, to),
    parseFile: (_, included, seen) => readIncluded(document, included, seen, shared),
  }
  const { state, frontMatter, first } = openFile({ document, variables, dialect, shared, ...rules }, source)
  return { frontMatter, content: readBlocks(state, first, source.lines.length) }
}

/** An included file is read in its own dialect. */
function readIncluded(document: DocumentState, source: SourceFile, variables: Variables, shared: Shared): BlockNode[] {
  const dialect = shared.choose(source, document.settings)
  if (dialect !== 5) return readFile(document, source, variables, dialect, shared).content
  return readNewerFile(document, source, variables, includedByNewer(shared)).content
}

/** For the includes of a Mau 5 file. An older file among them numbers its own footnotes by first mention. */
export function includedByNewer(shared: Shared): ParseState['parseFile'] {
  return (document, source, variables) => {
    const content = readIncluded(document, source, variables, shared)
    if (shared.choose(source, document.settings) !== 5) orderFootnotes(content, document.warn)
    return content
  }
}
