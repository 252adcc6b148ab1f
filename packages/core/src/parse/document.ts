import { FOLLOW_UP } from '../diagnostics/recovery.ts'
import { type SourceFile, Span } from '../source/source-file.ts'
import { documentNode } from '../tree/common-nodes.ts'
import type { BlockNode, DocumentNode } from '../tree/nodes.ts'
import { Attachments } from './attachments.ts'
import { asConstruct } from './blocks/construct.ts'
import { endOfFenced, parseFenced } from './blocks/fenced.ts'
import { parseHeader } from './blocks/header.ts'
import { parseInclude } from './blocks/include.ts'
import { gatherItems, parseLists } from './blocks/list.ts'
import { parseParagraph } from './blocks/paragraph.ts'
import { defineVariable } from './blocks/variable.ts'
import { type FrontMatter, takeFrontMatter } from './front-matter.ts'
import { findClosers, kindOf, runOfText, skipComments } from './lines.ts'
import type { DocumentState, LineRange, ParseState } from './state.ts'
import { checkArguments } from './unknown-arguments.ts'
import { leaveUnread } from './unread.ts'
import { Variables } from './variables.ts'

export interface Parsed {
  /** Before ids and references are resolved: footnotes and grouped blocks still stand where they were written. */
  tree: DocumentNode
  frontMatter: FrontMatter | undefined
  /** As they stand at the end of the document. */
  variables: Variables
}

type ParseFile = ParseState['parseFile']

/** `parseFile` reads the files that it includes, which may be in another dialect. */
export function parseDocument(document: DocumentState, source: SourceFile, parseFile: ParseFile = readNewer): Parsed {
  const variables = new Variables(document.settings.variables)
  const { content, frontMatter } = readFile(document, source, variables, parseFile)
  const tree = documentNode(content, new Span(source, 0, source.text.length))
  return { tree, frontMatter, variables }
}

export function readFile(
  document: DocumentState,
  source: SourceFile,
  variables: Variables,
  parseFile: ParseFile,
  part?: LineRange[],
) {
  const frontMatter = takeFrontMatter(source, document, variables)
  const state: ParseState = { document, source, variables, closers: findClosers(source), parseBlocks, parseFile }
  return { frontMatter, content: readBody(state, frontMatter?.next ?? 0, part) }
}

/** The blocks from the line `first` on. A part is read where it stands, so its positions are those of the file. */
export function readBody(state: ParseState, first: number, part: LineRange[] | undefined): BlockNode[] {
  if (!part) return state.parseBlocks(state, first, state.source.lines.length)
  return part.flatMap(([from, to]) => state.parseBlocks(state, Math.max(first, from), to))
}

function readNewer(document: DocumentState, source: SourceFile, variables: Variables, part?: LineRange[]): BlockNode[] {
  return readFile(document, source, variables, readNewer, part).content
}

/** Each rule first finds where its node ends, so that a node which a control drops is skipped without being read. */
function parseBlocks(state: ParseState, from: number, end: number): BlockNode[] {
  const nodes: BlockNode[] = []
  const attachments = new Attachments(state)
  const { suspects } = state.document
  for (let index = from, next = from; index < end; index = next) {
    const kind = kindOf(state, index, end)
    next = index + 1
    switch (kind) {
      case 'blank':
        continue
      case 'comment':
      case 'comment-block':
        next = skipComments(state, index, end)
        continue
      case 'variable':
        attachments.readBeforeVariablesChange()
        defineVariable(state, index)
        suspects?.addLines(state, kind, index, next, from, end)
        continue
      case 'control':
        attachments.addControl(index)
        continue
      case 'arguments':
      case 'label':
        attachments.add(index)
        suspects?.addLines(state, kind, index, next, from, end)
        continue
    }

    const { first, undecided } = attachments
    const attached = attachments.take()
    const place = nodes.length
    const autoStart = state.document.nextListNumber
    let unread = undecided
    try {
      switch (kind) {
        case 'text': {
          const run = runOfText(state, index, end)
          if (attached) nodes.push(parseParagraph(state, run.lines, attached))
          next = run.next
          break
        }
        case 'list-item': {
          const run = gatherItems(state, index, end)
          if (attached) for (const list of parseLists(state, run.items, attached)) nodes.push(list)
          next = run.next
          break
        }
        case 'fence':
          next = endOfFenced(state, index, end) + 1
          if (attached?.unreadable) throw FOLLOW_UP
          if (attached) nodes.push(parseFenced(state, index, next - 1, attached))
          break
        case 'header':
          if (attached) nodes.push(parseHeader(state, index, attached))
          break
        case 'include':
          if (attached?.unreadable) throw FOLLOW_UP
          if (attached) nodes.push(parseInclude(state, index, attached))
          break
        case 'rule':
          if (attached) {
            const { attributes, labels } = attached
            nodes.push({ type: 'horizontal-rule', position: state.source.lineSpan(index), attributes, labels })
          }
          break
      }
      if (attached && attached.attributes.internalTags.length > 0) {
        nodes[place] = asConstruct(nodes[place] as BlockNode, attached, autoStart, state)
      }
      const node = nodes[place]
      if (attached?.argumentsAt && node && kind !== 'include') {
        const own = node.type === 'footnote' ? node.body : node
        checkArguments(own, attached.attributes, attached.argumentsAt, state.document)
      }
    } catch (error) {
      state.document.recovery.report(error)
      unread = true
    }
    if (attached) suspects?.addLines(state, kind, index, next, from, end, nodes[place])
    if (unread) leaveUnread(state, first < 0 ? index : first, next)
  }
  attachments.warnIfLeft()
  return nodes
}
