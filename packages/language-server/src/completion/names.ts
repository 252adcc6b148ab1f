import { dirname, join, resolve } from 'node:path'
import { namesIn, secrecyOf, statOf } from '@mau-js/core/internal/files'
import { plainText } from '@mau-js/core/internal/tree'
import { CompletionItemKind as Kind } from 'vscode-languageserver'
import type { Workspace } from '../workspace/workspace.ts'

export interface Choice {
  label: string
  kind: Kind
  detail?: string | undefined
  /** A snippet, in place of the label. */
  insert?: string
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

/** The footnotes, groups or named headers of the document that a file is part of. */
export async function inDocument(workspace: Workspace, file: string, kind: 'footnote' | 'group' | 'header') {
  return definedIn(workspace, workspace.includes.below(await workspace.documentOf(file)), kind, Kind.Reference)
}

/** What may follow the `#` of a link: a header's name if it has one, since that outlives a change of its text. */
export async function anchors(workspace: Workspace, file: string, path: string): Promise<Choice[]> {
  const page =
    path === '' ? await workspace.documentOf(file) : await workspace.files.find({ name: path, via: 'link' }, file)
  const headers = page && (path === '' || page.endsWith('.mau')) ? (await workspace.parsed(page))?.resolved.headers : []
  return (headers ?? []).map(({ name, internalId, content }) => {
    return { label: name ?? internalId, detail: plainText(content), kind: Kind.Reference }
  })
}

/** What is in a folder, beside the file or from the root. */
export async function entries(workspace: Workspace, file: string, folder: string, via: string): Promise<Choice[]> {
  const { root } = (await workspace.projects.of(file)).context.config
  const places = [resolve(dirname(file), `./${folder}`), join(root, folder)].slice(folder.startsWith('/') ? 1 : 0)
  const found = places.find((place) => statOf(place)?.isDirectory())
  return (found ? namesIn(found) : []).flatMap((name): Choice[] => {
    const path = join(found as string, name)
    if (name.startsWith('.') || name === 'node_modules' || path === file || secrecyOf(path)) return []
    if (statOf(path)?.isDirectory()) return [{ label: `${name}/`, kind: Kind.Folder }]
    return (Object.hasOwn(FITTING, via) ? FITTING[via]?.test(name) : true) ? [{ label: name, kind: Kind.File }] : []
  })
}

async function definedIn(workspace: Workspace, files: string[], wanted: string, kind: Kind): Promise<Choice[]> {
  const syntaxes = await Promise.all(files.map((file) => workspace.files.syntaxOf(file)))
  const definitions = syntaxes.flatMap(({ occurrences }) =>
    occurrences.filter((one) => one.defines && one.kind === wanted),
  )
  return definitions.map(({ name, value }) => ({ label: name, detail: value, kind }))
}
