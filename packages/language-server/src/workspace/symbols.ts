import type { Occurrence } from '@mau-js/core/internal/syntax'
import type { Located, Workspace } from './workspace.ts'

/** Whether it is named in one place, and used in others. */
export function isSymbol({ kind }: Occurrence): boolean {
  return !['path', 'url', 'macro', 'include', 'alias', 'argument'].includes(kind)
}

const link = (name: string) => ({ name, via: 'link' }) as const

/** Every place that defines or uses what this occurrence names, in the files that share it through includes and links. */
export async function placesOf(workspace: Workspace, { file, kind, name, page }: Located): Promise<Located[]> {
  const { files, includes } = workspace
  const matches = (one: Occurrence) =>
    one.kind === kind && (one.name === name || (kind === 'variable' && one.name.startsWith(`${name}.`)))
  const placesIn = async (other: string) =>
    (await files.syntaxOf(other)).occurrences.filter(matches).map((one) => ({ ...one, file: other }))

  const start = page === undefined ? file : await files.find(link(page), file)
  if (start === undefined) return []
  // A variable is handed down to what a file includes. All else is shared by the whole document.
  const related = (one: string) =>
    kind === 'variable' && !includes.spliced.has(one)
      ? [...includes.above(one), ...includes.below(one)]
      : includes.above(one).flatMap((top) => includes.below(top))

  const places: Located[] = []
  const reached = new Set([start])
  for (const other of reached) {
    const own = (await placesIn(other)).filter((one) => one.page === undefined)
    for (const place of own) places.push(place)
    if (own.length > 0 || other === start) for (const next of related(other)) reached.add(next)
  }
  if (kind !== 'header') return places

  const pages = new Set(places.filter(({ defines }) => defines).flatMap((place) => includes.above(place.file)))
  for (const other of await workspace.documents()) {
    for (const place of await placesIn(other)) {
      const target = place.page === undefined ? undefined : await files.find(link(place.page), other)
      if (target !== undefined && (target === start || pages.has(target))) places.push(place)
    }
  }
  return places
}

/** For a variable, the definition that holds where it is used. A header may also be named by the id that Mau made. */
export async function definitionsOf(workspace: Workspace, used: Located): Promise<Located[]> {
  const { files, includes } = workspace
  const { kind, name, page, line } = used
  if (used.defines) return [used]
  const start = page === undefined ? used.file : await files.find(link(page), used.file)
  if (start === undefined) return []
  const document = page === undefined ? await workspace.documentOf(start) : start
  await includes.update(document)
  const inDocument = includes.below(document)
  const spliced = inDocument.filter((one) => includes.spliced.has(one))
  const around = [...includes.above(start).filter((one) => inDocument.includes(one)), ...spliced]

  for (const file of new Set([start, ...(kind === 'variable' ? around : inDocument)])) {
    const { occurrences } = await files.syntaxOf(file)
    const found = occurrences.filter((one) => one.defines && one.kind === kind && one.name === name)
    const held = kind === 'variable' ? holding(found, occurrences, file === start ? line : undefined) : found
    if (held.length > 0) return held.map((one) => ({ ...one, file }))
  }
  if (kind !== 'header') return []

  const header = (await workspace.parsed(document))?.resolved.headers.find(({ internalId }) => internalId === name)
  if (!header) return []
  const { file, endLine } = header.position
  const { text: value } = (await files.syntaxOf(file)).headers.find((one) => one.line === endLine - 1) ?? {}
  return [{ ...used, file, line: endLine - 1, start: 0, end: header.position.endColumn - 1, defines: true, value }]
}

/** In the file itself, the last before the line. In one that includes it, an argument of the include goes first. */
function holding(definitions: Occurrence[], all: Occurrence[], line: number | undefined): Occurrence[] {
  const [passed, own] = [true, false].map((isCall) => definitions.filter(({ via }) => (via === 'call') === isCall))
  const before =
    line ?? all.findLast(({ via }) => via === 'mau' || via === 'template')?.line ?? Number.POSITIVE_INFINITY
  if (line === undefined && passed?.length) return passed
  return own?.filter((one) => one.line < before).slice(-1) ?? []
}
