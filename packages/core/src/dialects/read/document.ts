import { type Parsed, readBody, readFile as readNewerFile } from '../../parse/document.ts'
import type { DocumentState, LineRange, ParseState } from '../../parse/state.ts'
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
  part?: LineRange[],
) {
  const rules: Pick<OlderState, 'parseBlocks' | 'parseFile'> = {
    parseBlocks: (state, from, to) => readBlocks({ ...state, dialect, shared }, from, to),
    parseFile: (_, included, seen, lines) => readIncluded(document, included, seen, shared, lines),
  }
  const { state, frontMatter, first } = openFile({ document, variables, dialect, shared, ...rules }, source)
  return { frontMatter, content: readBody(state, first, part) }
}

/** An included file is read in its own dialect. */
function readIncluded(
  document: DocumentState,
  source: SourceFile,
  variables: Variables,
  shared: Shared,
  part?: LineRange[],
): BlockNode[] {
  const dialect = shared.choose(source, document.settings)
  if (dialect !== 5) return readFile(document, source, variables, dialect, shared, part).content
  return readNewerFile(document, source, variables, includedByNewer(shared), part).content
}

/** For the includes of a Mau 5 file. An older file among them numbers its own footnotes by first mention. */
export function includedByNewer(shared: Shared): ParseState['parseFile'] {
  return (document, source, variables, part) => {
    const content = readIncluded(document, source, variables, shared, part)
    if (shared.choose(source, document.settings) !== 5) orderFootnotes(content, document.warn)
    return content
  }
}
