import { basename } from 'node:path'
import { isError } from '@mau-js/compiler/internal/host'
import type { Diagnostic } from '@mau-js/core'
import { type Fixed, Fixer } from '@mau-js/core/internal/fix'
import type { TextEdit } from 'vscode-languageserver'
import type { Workspace } from '../workspace/workspace.ts'
import type { Finding } from './findings.ts'

export interface FixAll extends Pick<Fixed, 'passed'> {
  edit?: TextEdit
  /** Why nothing may be fixed. */
  reason?: string
}

/** An editor asks at each move of the cursor. A new check of the file makes new diagnostics, so one of them is the key. */
const known = new WeakMap<Diagnostic, Promise<FixAll | undefined>>()

/** What `mau check --fix` would make of the text in the editor. */
export async function fixAll(workspace: Workspace, file: string, findings: Finding[]): Promise<FixAll | undefined> {
  const key = findings.find(({ diagnostic }) => diagnostic?.fix?.certain)?.diagnostic
  if (!key) return undefined
  if (!known.has(key)) known.set(key, compute(workspace, file))
  return known.get(key)
}

async function compute(workspace: Workspace, file: string): Promise<FixAll | undefined> {
  const { projects, includes, files } = workspace
  const document = await workspace.documentOf(file)
  const { context, diagnostics, isUnread } = await projects.of(document)
  const { config, accessFor } = context.setup
  // Without its config, a file may be read in the wrong dialect.
  if (isUnread) return { passed: [], reason: 'The config is not read until you trust the workspace.' }
  if (diagnostics.some(isError)) return { passed: [], reason: 'Correct the error in the config first.' }

  const documents = [...new Set([document, ...includes.topsOf(file)])]
  const stamp = files.stampOf(file)
  const fixed = await new Fixer(documents, { options: config.core, warnings: config.warnings, accessFor }).fix(file)
  if (files.stampOf(file) !== stamp) return undefined
  const { doubt } = fixed
  if (doubt) return { passed: [], reason: `Correct ${basename(doubt.file)}:${doubt.line} first. ${doubt.message}` }
  const lineEnd = /\r\n?|\n/.exec(stamp)?.[0] ?? '\n'
  return { passed: fixed.passed, edit: fixed.count > 0 ? editOf(fixed, lineEnd) : undefined }
}

/** From the first line that differs to the last. */
function editOf({ from, to }: Fixed, lineEnd: string): TextEdit {
  const [before, after] = [from.split('\n'), to.split('\n')]
  const most = Math.min(before.length, after.length) - 1
  let [same, sameAtEnd] = [0, 0]
  while (same < most && before[same] === after[same]) same++
  while (same + sameAtEnd < most && before.at(-1 - sameAtEnd) === after.at(-1 - sameAtEnd)) sameAtEnd++
  const last = before.length - 1 - sameAtEnd
  return {
    range: { start: { line: same, character: 0 }, end: { line: last, character: (before[last] as string).length } },
    newText: after.slice(same, after.length - sameAtEnd).join(lineEnd),
  }
}
