import type { Diagnostic } from '@mau-js/core'
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Position,
  type Range,
  type TextEdit,
} from 'vscode-languageserver'
import { rangeAt } from '../ranges.ts'
import type { Workspace } from '../workspace/workspace.ts'
import type { Finding } from './findings.ts'
import { fixAll } from './fix-all.ts'

const FIX_ALL = `${CodeActionKind.SourceFixAll}.mau`

export async function codeActions(
  workspace: Workspace,
  file: string,
  findings: Finding[],
  { range, context: { only } }: CodeActionParams,
): Promise<CodeAction[]> {
  const { lines } = await workspace.files.syntaxOf(file)
  const editOf = (edits: TextEdit[]) => ({ changes: { [workspace.paths.uriOf(file)]: edits } })
  const actions: CodeAction[] = []
  const fixed = await fixAll(workspace, file, findings)
  const isChecked = ({ line, column }: Diagnostic) =>
    fixed?.passed.some((at) => at.line === line && at.column === column)
  for (const { shown, diagnostic } of findings) {
    const edits = diagnostic && touches(shown.range, range) ? editsOf(diagnostic, lines) : []
    if (!diagnostic || edits.length === 0) continue
    const [isPreferred, title] = [diagnostic.fix?.certain && isChecked(diagnostic) === true, titleOf(diagnostic, edits)]
    actions.push({ title, kind: CodeActionKind.QuickFix, diagnostics: [shown], isPreferred, edit: editOf(edits) })
  }

  const all = { title: 'Fix all that is certain', kind: FIX_ALL }
  if (fixed?.edit) actions.push({ ...all, edit: editOf([fixed.edit]) })
  if (fixed?.reason) actions.push({ ...all, disabled: { reason: fixed.reason } })
  return actions.filter(({ kind }) => !only || only.some((wanted) => `${kind}.`.startsWith(`${wanted}.`)))
}

function editsOf(diagnostic: Diagnostic, lines: readonly string[]): TextEdit[] {
  const { fix, message, hint = '', line, column } = diagnostic
  if (fix) return fix.edits.map((edit) => ({ range: rangeAt(edit), newText: edit.text }))

  // A hint that names the nearest match is an edit, where what the message quotes can be found in the text.
  const meant = /^Did you mean "(.+?)"\?/.exec(hint)?.[1]
  const typed = /"(.+?)"/.exec(message)?.[1]
  if (meant === undefined || typed === undefined) return []
  const text = lines[line - 1] ?? ''
  const anchor = text.indexOf(`#${typed}`, column - 1)
  const start = anchor >= 0 ? anchor + 1 : text.indexOf(typed, column - 1)
  const place = { line, column: start + 1, endLine: line, endColumn: start + typed.length + 1 }
  return start < 0 ? [] : [{ range: rangeAt(place), newText: meant }]
}

function titleOf({ hint, message }: Diagnostic, [first, second]: TextEdit[]): string {
  if (hint?.startsWith('Did you mean') && first && !second) return `Change to "${first.newText}"`
  return (hint ?? `Fix: ${message}`).split('\n')[0]?.replace(/[.:]$/, '') ?? ''
}

function touches(one: Range, other: Range): boolean {
  const isBefore = (a: Position, b: Position) => a.line < b.line || (a.line === b.line && a.character < b.character)
  return !isBefore(one.end, other.start) && !isBefore(other.end, one.start)
}
