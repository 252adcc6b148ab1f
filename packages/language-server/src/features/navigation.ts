import type { DocumentLink, Location } from 'vscode-languageserver'
import { type Cursor, rangeOf } from '../ranges.ts'
import { customsOf } from '../workspace/customs.ts'
import { declaredIn, isSamePlace } from '../workspace/declared.ts'
import { definitionsOf, isSymbol, placesOf } from '../workspace/symbols.ts'
import type { Located, Workspace } from '../workspace/workspace.ts'

/** The innermost, since a path may hold a variable. */
export async function locatedAt(workspace: Workspace, { file, position }: Cursor): Promise<Located | undefined> {
  const { line, character } = position
  const { occurrences } = await workspace.files.syntaxOf(file)
  const around = occurrences.filter((one) => one.line === line && one.start <= character && character <= one.end)
  const [found] = around.sort((one, other) => one.end - one.start - (other.end - other.start))
  if (found?.kind !== 'argument') return found && { ...found, file }
  const declared = await declaredIn(workspace, await workspace.documentOf(file), ({ name }) => name === found.name)
  return declared.find((one) => isSamePlace(one, { ...found, file }))
}

export async function definition(workspace: Workspace, cursor: Cursor): Promise<Location[]> {
  const found = await locatedAt(workspace, cursor)
  if (!found) return []
  if (isSymbol(found)) return (await definitionsOf(workspace, found)).map((one) => workspace.locationOf(one))
  const { context } = await workspace.projects.of(cursor.file)
  const own = customsOf(context).filter(({ kind, name }) => kind === found.kind && name === found.name)
  const files = found.kind === 'path' ? [await workspace.files.find(found, cursor.file)] : own.map(({ file }) => file)
  return files
    .filter((file) => file !== undefined)
    .map((file) => workspace.locationOf({ file, line: 0, start: 0, end: 0 }))
}

/** Anywhere but on a name, these are the links to the file itself, and its includes. */
export async function references(workspace: Workspace, cursor: Cursor, withDefinitions: boolean): Promise<Location[]> {
  const { files } = workspace
  const documents = await workspace.documents()
  const found = (await locatedAt(workspace, cursor)) ?? (await nameOfHeaderAt(workspace, cursor))
  const places: Located[] = []
  if (found && isSymbol(found)) {
    const all = await placesOf(workspace, found)
    return all.filter(({ defines }) => withDefinitions || !defines).map((one) => workspace.locationOf(one))
  }
  const target = found?.kind === 'path' ? await files.find(found, cursor.file) : cursor.file
  for (const file of documents) {
    for (const one of (await files.syntaxOf(file)).occurrences) {
      const isSame =
        found && found.kind !== 'path'
          ? one.kind === found.kind && one.name === found.name
          : one.kind === 'path' && target !== undefined && (await files.find(one, file)) === target
      if (isSame) places.push({ ...one, file })
    }
  }
  return places.map((one) => workspace.locationOf(one))
}

async function nameOfHeaderAt({ files }: Workspace, { file, position }: Cursor): Promise<Located | undefined> {
  const { headers, occurrences } = await files.syntaxOf(file)
  const header = headers.find(({ line }) => line === position.line)
  const name = occurrences.find(({ kind, line, defines }) => kind === 'header' && defines && line === header?.first)
  return name && { ...name, file }
}

export async function documentLinks(workspace: Workspace, file: string): Promise<DocumentLink[]> {
  const { occurrences } = await workspace.files.syntaxOf(file)
  const links: DocumentLink[] = []
  for (const one of occurrences) {
    const target = one.kind === 'path' ? await workspace.files.find(one, file) : undefined
    if (target !== undefined) links.push({ range: rangeOf(one), target: workspace.paths.uriOf(target) })
    if (one.kind === 'url' && URL.canParse(one.name)) links.push({ range: rangeOf(one), target: one.name })
  }
  return links
}
