import { basename } from 'node:path'
import {
  type DocumentSymbol,
  type FoldingRange,
  FoldingRangeKind,
  type SymbolInformation,
  SymbolKind,
} from 'vscode-languageserver'
import { rangeOf } from '../ranges.ts'
import type { Workspace } from '../workspace/workspace.ts'

const MOST_SYMBOLS = 2000

export async function outline({ files }: Workspace, file: string): Promise<DocumentSymbol[]> {
  const { headers, lines } = await files.syntaxOf(file)
  const top: DocumentSymbol[] = []
  let open: { level: number; last: number; children: DocumentSymbol[] }[] = []
  for (const { level, text, line, first, last } of headers) {
    open = open.filter((outer) => outer.level < level && outer.last >= last)
    const children: DocumentSymbol[] = []
    const range = { start: { line: first, character: 0 }, end: { line: last, character: lines[last]?.length ?? 0 } }
    const selectionRange = rangeOf({ line, start: 0, end: lines[line]?.length ?? 0 })
    ;(open.at(-1)?.children ?? top).push({
      name: text || '=',
      kind: SymbolKind.String,
      range,
      selectionRange,
      children,
    })
    open.push({ level, last, children })
  }
  return top
}

export async function headersIn(workspace: Workspace, file: string): Promise<SymbolInformation[]> {
  const { headers, lines } = await workspace.files.syntaxOf(file)
  return headers.map(({ text, line }) => {
    const location = workspace.locationOf({ file, line, start: 0, end: lines[line]?.length ?? 0 })
    return { name: text || '=', kind: SymbolKind.String, location, containerName: basename(file) }
  })
}

/** The headers of all documents whose text has the query's letters, in their order. */
export async function workspaceSymbols(workspace: Workspace, query: string): Promise<SymbolInformation[]> {
  const symbols: SymbolInformation[] = []
  for (const file of await workspace.documents()) {
    for (const symbol of await headersIn(workspace, file)) if (hasLetters(symbol.name, query)) symbols.push(symbol)
    if (symbols.length > MOST_SYMBOLS) break
  }
  return symbols
}

export async function foldingRanges({ files }: Workspace, file: string): Promise<FoldingRange[]> {
  const { headers, folds } = await files.syntaxOf(file)
  return [
    ...headers.map(({ line, last }) => ({ startLine: line, endLine: last })),
    ...folds.map(({ first, last, kind }) => {
      return { startLine: first, endLine: last, ...(kind === 'comment' && { kind: FoldingRangeKind.Comment }) }
    }),
  ]
    .filter(({ startLine, endLine }) => endLine > startLine)
    .sort((one, other) => one.startLine - other.startLine)
}

function hasLetters(text: string, query: string): boolean {
  const lower = text.toLowerCase()
  let at = 0
  for (const letter of query.toLowerCase()) {
    at = lower.indexOf(letter, at) + 1
    if (at === 0) return false
  }
  return true
}
