import { basename, dirname, join, resolve } from 'node:path'
import type { MauSymbol } from '@mau-js/core'
import { namesIn, secrecyOf, statOf } from '@mau-js/core/internal/files'
import { CompletionItemKind as Kind } from 'vscode-languageserver'
import { aliased } from '../workspace/aliases.ts'
import { PUBLIC_FOLDERS } from '../workspace/targets.ts'
import type { Workspace } from '../workspace/workspace.ts'

export interface Choice {
  label: string
  kind: Kind
  detail?: string | undefined
  /** A snippet, in place of the label. */
  insert?: string
  /** The label is an argument's value, which may need quotes or escapes. */
  isValue?: boolean
}

const FITTING: Record<string, RegExp> = {
  mau: /\.mau$/,
  image: /\.(?:a?png|jpe?g|webp|avif|gif|svg|mp4|webm|mov|mp3|ogg|wav)$/i,
  table: /\.[ct]sv$/i,
}

export async function variables(workspace: Workspace, file: string): Promise<Choice[]> {
  const { settings } = (await workspace.projects.of(file)).context.pipeline
  const values = (await workspace.parsed(await workspace.documentOf(file)))?.variables.all() ?? settings.variables
  const known = [...values].map(([label, detail]) => ({ label, detail, kind: Kind.Variable }))
  const written = await definedIn(workspace, workspace.includes.above(file), 'variable', Kind.Variable)
  // Every option is a variable under `mau`, and they would bury the author's own.
  return [...known, ...written].sort((one, other) => +one.label.startsWith('mau.') - +other.label.startsWith('mau.'))
}

/** The footnotes, groups, chains or named headers of the document that a file is part of. */
export async function inDocument(workspace: Workspace, file: string, kind: string) {
  return definedIn(workspace, workspace.includes.below(await workspace.documentOf(file)), kind, Kind.Reference)
}

/** What may follow the `#` of a link: a header's name if it has one, since that outlives a change of its text. */
export async function anchors(workspace: Workspace, file: string, path: string): Promise<Choice[]> {
  const page =
    path === '' ? await workspace.documentOf(file) : await workspace.files.find({ name: path, via: 'link' }, file)
  const all = page && (path === '' || page.endsWith('.mau')) ? await workspace.symbolsIn(page) : []
  const meant = all.filter(({ id }) => id && !/^(?:cnt|ref)-footnote-|^_footnotes$/.test(id))
  return meant.map((symbol) => choiceOf(symbol, symbol.kind === 'header' ? symbol.name : symbol.id))
}

/** What a plugin's parameter may refer to, in the page at `path` or else anywhere. The document's own come first. */
export async function symbols(workspace: Workspace, file: string, kinds: string | readonly string[], path: string) {
  const page = path === '' ? undefined : ((await workspace.files.find({ name: path, via: 'link' }, file)) ?? '')
  const all = await workspace.symbols(file, [kinds].flat(), { file: page })
  const document = await workspace.documentOf(file)
  return all.toSorted((one, other) => +(other.file === document) - +(one.file === document)).map((one) => choiceOf(one))
}

function choiceOf({ kind, name, file, data }: MauSymbol, label = name): Choice {
  const { title } = Object(data)
  return {
    label,
    kind: Kind.Reference,
    detail: typeof title === 'string' ? title : `${kind} in ${basename(file)}`,
    isValue: true,
  }
}

export async function regions({ files }: Workspace, file: string, path = ''): Promise<Choice[]> {
  const included = await files.find({ name: path, via: 'text' }, file)
  const names = included && !secrecyOf(included) ? (await files.syntaxOf(included)).regions() : []
  return names.map((label) => ({ label, kind: Kind.Reference, isValue: true }))
}

/** What is in a folder: beside the file, from the root, or for a URL also in the public folder or behind an alias. */
export async function entries(
  workspace: Workspace,
  file: string,
  folder: string,
  via: string,
  isUrl: boolean,
): Promise<Choice[]> {
  const { root } = await workspace.projects.of(file)
  const places = folder.startsWith('/')
    ? [...(via === 'image' ? PUBLIC_FOLDERS : []), '.'].map((one) => join(root, one, folder))
    : [
        resolve(dirname(file), `./${folder}`),
        join(root, folder),
        ...(isUrl ? aliased(`${folder}x`, file).map(dirname) : []),
      ]
  const found = places.find((place) => statOf(place)?.isDirectory())
  return (found ? namesIn(found) : []).flatMap((name): Choice[] => {
    const path = join(found as string, name)
    if (name.startsWith('.') || name === 'node_modules' || path === file || secrecyOf(path)) return []
    const label = isUrl ? name.replace(/[%#?]/g, encodeURIComponent) : name
    if (statOf(path)?.isDirectory()) return [{ label: `${label}/`, kind: Kind.Folder }]
    const fits = Object.hasOwn(FITTING, via) ? FITTING[via]?.test(name) : true
    return fits ? [{ label, kind: Kind.File, isValue: true }] : []
  })
}

async function definedIn(workspace: Workspace, files: string[], wanted: string, kind: Kind): Promise<Choice[]> {
  const syntaxes = await Promise.all(files.map((file) => workspace.files.syntaxOf(file)))
  const definitions = syntaxes.flatMap(({ occurrences }) =>
    occurrences.filter((one) => one.defines && one.kind === wanted),
  )
  return definitions.map(({ name, value }) => ({ label: name, detail: value, kind, isValue: true }))
}
