import { ErrorCodes, LSPErrorCodes, type Range, ResponseError, type WorkspaceEdit } from 'vscode-languageserver'
import { type Cursor, isSymbol, rangeOf } from '../syntax/syntax.ts'
import { placesOf } from '../workspace/symbols.ts'
import type { Located, Workspace } from '../workspace/workspace.ts'
import { locatedAt } from './navigation.ts'

const VARIABLE = /^[A-Za-z0-9_][A-Za-z0-9_.+-]*$/
/** It must need no quotes in an argument, and no escape after the `#` of a link. */
const NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_.:-]*$/u

export async function prepareRename(
  workspace: Workspace,
  cursor: Cursor,
): Promise<{ range: Range; placeholder: string } | null> {
  const found = await locatedAt(workspace, cursor)
  if (!found || !isSymbol(found)) return null
  await definedPlacesOf(workspace, found)
  return { range: rangeOf(found), placeholder: found.name }
}

export async function rename(workspace: Workspace, cursor: Cursor, newName: string): Promise<WorkspaceEdit | null> {
  const found = await locatedAt(workspace, cursor)
  if (!found || !isSymbol(found)) return null
  const { kind, name } = found
  if (!(kind === 'variable' ? VARIABLE : NAME).test(newName))
    throw new ResponseError(
      ErrorCodes.InvalidParams,
      `"${newName}" cannot be the name of a ${kind}. Use letters, digits, "_", "-" and ".".`,
    )

  const places = await definedPlacesOf(workspace, found)
  for (const place of newName === name ? [] : places.filter(({ defines }) => defines)) {
    const taken = await placesOf(workspace, { ...place, name: newName })
    if (taken.some(({ defines }) => defines)) throw refusal(`There is a ${kind} "${newName}" already.`)
  }
  return editOf(
    workspace,
    places.flatMap((place) => {
      // A nested key of the front matter spells only the end of its name.
      const unwritten = kind === 'variable' ? place.name.length - (place.end - place.start) : 0
      if (unwritten >= name.length) return []
      if (!newName.startsWith(name.slice(0, unwritten)))
        throw refusal(
          `In the front matter it stands under "${name.slice(0, unwritten - 1)}", so its name must start so.`,
        )
      return [{ ...place, end: place.end - (place.name.length - name.length), text: newName.slice(unwritten) }]
    }),
  )
}

export function editOf(workspace: Workspace, edits: (Located & { text: string })[]): WorkspaceEdit {
  const changes: NonNullable<WorkspaceEdit['changes']> = {}
  for (const edit of edits) {
    const { uri, range } = workspace.locationOf(edit)
    changes[uri] ??= []
    changes[uri].push({ range, newText: edit.text })
  }
  return { changes }
}

async function definedPlacesOf(workspace: Workspace, found: Located): Promise<Located[]> {
  await workspace.documents()
  const places = await placesOf(workspace, found)
  if (places.some(({ defines }) => defines)) return places
  const why = found.kind === 'header' ? 'is not a name that a header was given' : 'is not defined in a document'
  throw refusal(`"${found.name}" ${why}, so it cannot be renamed here.`)
}

function refusal(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, message)
}
