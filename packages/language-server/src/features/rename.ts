import { ErrorCodes, type Range, ResponseError, type WorkspaceEdit } from 'vscode-languageserver'
import { type Cursor, rangeOf } from '../ranges.ts'
import { isSymbol, placesOf } from '../workspace/symbols.ts'
import type { Located, Workspace } from '../workspace/workspace.ts'
import { type Change, checkedEdit, refusal } from './checked-edit.ts'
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
  if (newName === name) return { changes: {} }
  for (const place of places.filter(({ defines }) => defines)) {
    const taken = await placesOf(workspace, { ...place, name: newName })
    if (taken.some(({ defines }) => defines)) throw refusal(`There is a ${kind} "${newName}" already.`)
    const { settings } = await workspace.projects.of(place.file)
    if (kind === 'variable' && settings.variables.has(newName))
      throw refusal(`The config has a variable "${newName}" already.`)
  }
  if (kind !== 'variable')
    return checkedEdit(workspace, { places: places.map((place) => [place, newName]), names: [name, newName] })
  return checkedEdit(workspace, { places: places.flatMap((place) => renamed(place, name, newName)), names: [] })
}

/** The variable may be one under it, as `author.name` is under `author`. */
function renamed(place: Located, name: string, newName: string): Change['places'] {
  // A nested key of the front matter spells only the end of its name.
  const around = name.slice(0, place.name.length - (place.end - place.start))
  if (around === name) return []
  if (!newName.startsWith(around))
    throw refusal(`In the front matter it stands under "${around.slice(0, -1)}", so its name must start so.`)
  return [[place, (newName + place.name.slice(name.length)).slice(around.length)]]
}

async function definedPlacesOf(workspace: Workspace, found: Located): Promise<Located[]> {
  await workspace.documents()
  const places = await placesOf(workspace, found)
  if (places.some(({ defines }) => defines)) return places
  const why = found.kind === 'header' ? 'is not a name that a header was given' : 'is not defined in a document'
  throw refusal(`"${found.name}" ${why}, so it cannot be renamed here.`)
}
