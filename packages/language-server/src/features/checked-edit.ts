import { createHash } from 'node:crypto'
import { basename } from 'node:path'
import { isError } from '@mau-js/compiler/internal/host'
import type { Diagnostic } from '@mau-js/core'
import { LSPErrorCodes, ResponseError, type TextEdit, type WorkspaceEdit } from 'vscode-languageserver'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { rangeAt } from '../ranges.ts'
import { isSymbol } from '../workspace/symbols.ts'
import type { Located, Workspace } from '../workspace/workspace.ts'

export interface Change {
  /** Each place, with what it is to read as. */
  places: [Located, string][]
  /** Old and new names, in which a page may differ, as it does in an id that is renamed. */
  names: string[]
  /** Where each file will be, and where it was, if any move. */
  after?(file: string): string
  before?(file: string): string
}

/** After these, what looks like text may be code, and the other way round. */
const UNSURE = ['older-dialect', 'unclosed-block', 'unclosed-comment']

export function refusal(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, message)
}

/** Renders each page that the change can reach, without it and with it. It is refused unless they are the same. */
export async function checkedEdit(workspace: Workspace, change: Change): Promise<WorkspaceEdit> {
  const { files, projects, paths } = workspace
  const { after = (file) => file, before = (file) => file } = change
  const edits = editsOf(change)
  const texts = new Map<string, string>()
  for (const [file, own] of edits) {
    const text = (await files.syntaxOf(file)).lines.join('\n')
    texts.set(file, TextDocument.applyEdits(TextDocument.create('', '', 0, text), own))
  }

  // A URL tells which file it leads to, but has no name in it that could be taken for a renamed one.
  const urlOf = (file: string) => `file:///${createHash('sha1').update(file).digest('hex')}`
  const renderBefore = projects.trial(workspace.unsaved, (file) => urlOf(after(file)))
  const moved = (await workspace.documents()).filter((file) => file.endsWith('.mau') && after(file) !== file).map(after)
  const renderAfter = projects.trial(
    (file) => {
      const old = before(file)
      if (old !== file) return files.exists(old) ? (texts.get(old) ?? files.textOf(old)) : undefined
      // What has moved away is still on the disk.
      return after(file) !== file && files.exists(file) ? '' : (texts.get(file) ?? workspace.unsaved(file))
    },
    urlOf,
    moved,
  )

  const masked = maskOf(change.names)
  for (const page of await pagesAround(workspace, (file) => edits.has(file) || after(file) !== file, change.names)) {
    const { root, diagnostics, isUnread } = await projects.of(page)
    if (isUnread)
      throw refusal('The pages cannot be checked, since the config is not read until you trust the workspace.')
    const broken = diagnostics.find(isError)
    if (broken) throw refusal(`The pages cannot be checked while the config has an error: ${broken.message}`)
    // A project that moves as a whole has no config at its new place yet.
    if (after(root) !== root) continue
    const [was, is] = [await renderBefore(page), await renderAfter(after(page))]
    const doubt = was.diagnostics.find(({ code, file }) => UNSURE.includes(code) && edits.has(file))
    if (doubt) throw refusal(`It is not certain how to read ${describe(doubt)} ${doubt.hint ?? ''}`.trim())
    const added = addedTo(was.diagnostics, is.diagnostics)
    const problem = added.find(isError) ?? added[0]
    const isRepaired = !problem && is.diagnostics.length < was.diagnostics.length
    const [old, now] = [was.text, is.text].map((text) => text && masked(text))
    if (isRepaired || (old === undefined ? !problem : old === now)) continue
    const why = problem ? describe(problem) : differenceOf(old ?? '', now ?? '')
    throw refusal(`${basename(page)} would not render as it does now. ${why}`)
  }
  return { changes: Object.fromEntries([...edits].map(([file, own]) => [paths.uriOf(file), own])) }
}

function editsOf({ places }: Change): Map<string, TextEdit[]> {
  const edits = new Map<string, TextEdit[]>()
  for (const [{ file, line, name, editTo }, wanted] of places) {
    const edit = editTo(wanted)
    if (!edit)
      throw refusal(
        `"${name}" at ${basename(file)}:${line + 1} is put together from other values. Change it there by hand.`,
      )
    edits
      .set(file, edits.get(file) ?? [])
      .get(file)
      ?.push({ range: rangeAt(edit.at), newText: edit.text })
  }
  return edits
}

/** Those that hold a changed file, read it or link into it, and those whose names and paths only a build can tell. */
async function pagesAround(
  workspace: Workspace,
  changes: (file: string) => boolean,
  names: string[],
): Promise<string[]> {
  const { files, includes } = workspace
  const documents = await workspace.documents()
  const changed = new Set(documents.filter(changes).flatMap((file) => includes.above(file)))
  const reached = [...changed]
  for (const file of documents.filter((one) => !changed.has(one))) {
    for (const one of (await files.syntaxOf(file)).occurrences) {
      const reads = one.kind === 'path' && (one.via !== 'link' || one.name.includes('#'))
      const isOpen =
        (one.kind === 'reference' && names.includes(one.name)) ||
        (one.computed && (one.kind === 'path' || isSymbol(one)) && one.kind !== 'variable')
      if (isOpen || (reads && changed.has((await files.find(one, file)) ?? ''))) reached.push(...includes.above(file))
    }
  }
  return [...new Set(reached)].filter((file) => file.endsWith('.mau'))
}

/** An edit adds no lines, so a problem that was there is still on its line, perhaps in other words. */
function addedTo(before: Diagnostic[], after: Diagnostic[]): Diagnostic[] {
  const count = (list: Diagnostic[], { line, severity }: Diagnostic) =>
    list.filter((one) => one.line === line && one.severity === severity).length
  const added = after.filter((one) => count(after, one) > count(before, one))
  const isOld = ({ message }: Diagnostic) => Number(before.some((one) => one.message === message))
  return added.sort((one, other) => isOld(one) - isOld(other))
}

/** Hides the names, also as slugs, and the name of a group of tabs, which is a digest of the document's text. */
function maskOf(names: string[]): (text: string) => string {
  const wordsOf = (name: string) => name.match(/[\p{L}\p{N}]+/gu)?.join('[^\\p{L}\\p{N}<>]+') ?? []
  const patterns = [...new Set(names.flatMap((name) => [name, encodeURI(name.toWellFormed())]).flatMap(wordsOf))]
  const any = ['tabs-[0-9a-f]{8}', ...patterns.sort((one, other) => other.length - one.length)].join('|')
  const pattern = new RegExp(`[^\\p{L}\\p{N}<>]{0,20}(?<![\\p{L}\\p{N}])(?:${any})(?![\\p{L}\\p{N}])`, 'giu')
  return (text) => text.replace(pattern, '…')
}

function describe({ file, line, message }: Diagnostic): string {
  return `${basename(file)}:${line}: ${message}`
}

function differenceOf(old: string, now: string): string {
  let at = 0
  while (at < old.length && old[at] === now[at]) at++
  if (/file:\/\/\/\w*$/.test(old.slice(0, at))) return 'A link or an image in it would lead elsewhere.'
  const around = (text: string) => JSON.stringify(text.slice(Math.max(0, at - 20), at + 30))
  return `${around(old)} would become ${around(now)}.`
}
