import { LIST_ITEM } from '../../parse/lines.ts'
import type { DocumentState } from '../../parse/state.ts'
import type { SourceFile } from '../../source/source-file.ts'
import { valuesOfLine } from '../arguments.ts'
import { conditionOfLine, spellCondition } from '../condition.ts'
import { followDirective } from '../included.ts'
import { type Construct, constructAt, isDirective, TITLE } from '../lines.ts'
import { nodeMeaning } from '../meaning.ts'
import { openFile } from '../open-file.ts'
import { Pending } from '../pending.ts'
import { warnOfNewerLine } from '../read/paragraph.ts'
import type { Shared } from '../state.ts'
import { ArgumentsLine } from './arguments.ts'
import { rewriteCommand } from './command.ts'
import { Draft } from './draft.ts'
import { rewriteFenced } from './fenced.ts'
import { FootnoteScope } from './footnotes.ts'
import { rewriteHeader } from './header.ts'
import { type Findings, ForgivingVariables, type RewriteState, type Visit } from './state.ts'
import { rewriteRestOfLine, rewriteRun } from './text.ts'
import { noteUses, rewriteVariable } from './variables.ts'

/** Drafts the Mau 5 text of a document and of the older files that it includes. */
export function rewriteDocument(document: DocumentState, source: SourceFile, shared: Shared, findings: Findings): void {
  const footnotes = new FootnoteScope()
  const variables = new ForgivingVariables(document.settings.variables)
  // Rewriting builds no nodes, and follows blocks and includes by itself.
  const rules = { parseBlocks: () => [], parseFile: () => [] }
  rewriteFile({ document, variables, shared, findings, footnotes, conditional: false, ...rules }, source, undefined)
  footnotes.close()
}

type Around = Omit<RewriteState, 'source' | 'closers' | 'dialect' | 'visit'>

function rewriteFile(around: Around, source: SourceFile, from: Visit['from']): void {
  const { shared, document, findings } = around
  const dialect = shared.choose(source, document.settings)
  if (dialect === 5) return
  const visit: Visit = { draft: new Draft(source), from, finished: false }
  if (!findings.drafts.has(source.name)) findings.drafts.set(source.name, visit.draft)
  findings.visited.add(source.name)
  const { state, first } = openFile({ ...around, dialect }, source)
  rewriteBlocks({ ...around, ...state, visit }, first, source.lines.length)
  visit.finished = true
}

function rewriteBlocks(state: RewriteState, from: number, end: number): boolean {
  let pending = new Pending()
  let scoped = false
  for (let index = from, next = from; index < end; index = next) {
    const construct = constructAt(state, index, end)
    const { kind } = construct
    next = construct.next
    if (kind === 'blank' || kind === 'comment' || kind === 'comment-block') continue
    if (kind === 'variable') {
      rewriteVariable(state, index)
    } else if (kind === 'control' || kind === 'arguments' || kind === 'label') {
      rewriteAttachment(state, construct, pending)
    } else {
      const block = kind === 'fence' ? rewriteFenced(state, construct, end, pending, rewriteBlocks) : undefined
      if (block ? block.scoped : rewriteNode(state, construct, pending)) scoped = true
      next = block?.next ?? next
      pending = new Pending()
    }
  }
  return scoped
}

function rewriteAttachment(state: RewriteState, { kind, index }: Construct, pending: Pending): void {
  if (pending.first < 0) pending.first = index
  if (kind === 'arguments') {
    pending.argumentsLine = index
    pending.values = valuesOfLine(state, index)
  } else if (kind === 'control') {
    const condition = conditionOfLine(state, index)
    noteUses(state, '', [condition])
    state.visit.draft.replace(index, [`@if ${spellCondition(condition)}`])
    pending.dropped = true
  } else {
    const line = state.source.line(index)
    const [prefix] = TITLE.exec(line) as RegExpExecArray
    // A word straight after the dot would now be the label's role.
    rewriteRestOfLine(state, index, prefix.length, 'title', /^\.[a-z0-9_-]/.test(line) ? '. ' : prefix)
    pending.titleLine = index
  }
}

/** Whether the node matters to the scope around it. */
function rewriteNode(state: RewriteState, { kind, index, runs }: Construct, pending: Pending): boolean {
  const { source, visit } = state
  if (kind === 'header') {
    rewriteHeader(state, index, pending)
    return true
  }
  if (kind === 'command' || kind === 'include') {
    const type = rewriteCommand(state, index, pending)
    if (isDirective(source, index)) {
      followDirective(state, index, (included) => {
        rewriteFile({ ...state, conditional: state.conditional || pending.dropped }, included, { visit, index })
        return []
      })
    }
    return type === 'mau' || type === 'toc' || type === 'footnotes'
  }
  if (kind === 'text') warnOfNewerLine(state, index)
  new ArgumentsLine(state, pending, index, (values) => nodeMeaning(values, state)).write()
  for (const lines of runs) {
    rewriteRun(state, lines, kind === 'text' ? 0 : LIST_ITEM.exec(source.line(lines[0] as number))?.[0].length)
  }
  return false
}
