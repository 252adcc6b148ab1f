import { ErrorCodes, type Range, ResponseError, type WorkspaceEdit } from 'vscode-languageserver'
import { type Cursor, rangeOf } from '../ranges.ts'
import { isSymbol, placesOf } from '../workspace/symbols.ts'
import type { Located, Workspace } from '../workspace/workspace.ts'
import { type Change, checkedEdit, refusal } from './checked-edit.ts'
import { locatedAt } from './navigation.ts'

const VARIABLE = /^[A-Za-z0-9_][A-Za-z0-9_.+-]*$/
/** It must need no quotes in an argument, and no escape after the `#` of a link. */
const NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_.:-]*$/u
const PHRASE = /^\S(?:.*\S)?$/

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
  const [definition, places] = await definedPlacesOf(workspace, found)
  const { name } = found.kind === 'variable' ? found : definition
  const kind = definition.kind === 'argument' ? String(definition.symbol?.kind) : definition.kind
  // A plugin's symbol may be a phrase, as a term is.
  if (!(definition.kind === 'argument' ? PHRASE : kind === 'variable' ? VARIABLE : NAME).test(newName))
    throw new ResponseError(
      ErrorCodes.InvalidParams,
      `"${newName}" cannot be the name of a ${kind}. Use letters, digits, "_", "-" and ".".`,
    )

  if (newName === name) return { changes: {} }
  for (const place of places.filter(({ defines }) => defines)) {
    const isTaken =
      place.kind === 'argument'
        ? (await workspace.symbols(place.file, [kind], { name: newName })).length > 0
        : (await placesOf(workspace, { ...place, name: newName, defines: false })).some(({ defines }) => defines)
    if (isTaken) throw refusal(`There is a ${kind} "${newName}" already.`)
    const { settings } = await workspace.projects.of(place.file)
    if (kind === 'variable' && settings.variables.has(newName))
      throw refusal(`The config has a variable "${newName}" already.`)
  }
  if (definition.kind === 'variable')
    return checkedEdit(workspace, { places: places.flatMap((place) => renamed(place, name, newName)), names: [] })
  // An id that a plugin makes of the name, such as `term-tea`, follows it.
  const following = places.filter((place) => place.name.includes(name))
  const newNameAt = (place: Located) => {
    const at = place.name.lastIndexOf(name)
    return place.name.slice(0, at) + newName + place.name.slice(at + name.length)
  }
  const named = following.filter((place) => definition.kind === 'argument' || place.name === name)
  return checkedEdit(workspace, { places: named.map((place) => [place, newNameAt(place)]), names: [name, newName] })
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

async function definedPlacesOf(workspace: Workspace, found: Located): Promise<[first: Located, all: Located[]]> {
  await workspace.documents()
  const places = await placesOf(workspace, found)
  const definition = places.find(({ defines, kind }) => defines && kind !== 'node')
  if (definition) return [definition, places]
  const why = found.kind === 'header' ? 'is not a name that a header was given' : 'is not defined in a document'
  throw refusal(`"${found.name}" ${why}, so it cannot be renamed here.`)
}
