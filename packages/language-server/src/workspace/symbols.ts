import type { Occurrence } from '@mau-js/core/internal/syntax'
import { declaredIn, distinct, isCalled, isSamePlace, referentsOf } from './declared.ts'
import type { Located, Workspace } from './workspace.ts'

/** Whether it is named in one place, and used in others. */
export function isSymbol({ kind, defines }: Occurrence): boolean {
  return defines || ['variable', 'header', 'footnote', 'group', 'reference'].includes(kind)
}

const link = (name: string) => ({ name, via: 'link' }) as const

/** Every place that defines or uses what this occurrence names. */
export async function placesOf(workspace: Workspace, found: Located): Promise<Located[]> {
  if (!['header', 'reference', 'argument'].includes(found.kind)) return sharedPlacesOf(workspace, found)
  const places = found.kind === 'header' ? await sharedPlacesOf(workspace, found) : [found]
  const definitions = places.some(({ defines }) => defines) ? [] : await definitionsOf(workspace, found)
  for (const definition of [...definitions, ...places]) {
    if (!definition.defines) continue
    places.push(definition)
    // A link names a symbol by its id.
    const { symbol } = definition
    for (const name of new Set(symbol ? [symbol.id, symbol.name] : [])) {
      const links = await sharedPlacesOf(workspace, { ...definition, kind: 'header', name })
      if (definition.kind === 'header' || !links.some(({ defines }) => defines)) places.push(...links)
    }
  }
  const names = new Set(places.map(({ name }) => name))
  const defined = places.filter(({ defines }) => defines)
  for (const file of await workspace.documents()) {
    for (const one of (await workspace.files.syntaxOf(file)).occurrences) {
      const referents =
        one.kind === 'reference' && names.has(one.name) ? await referentsOf(workspace, { ...one, file }) : []
      if (referents.some((referent) => defined.some((place) => isSamePlace(place, referent))))
        places.push({ ...one, file })
    }
  }
  return distinct(places)
}

/** Those in the files that share the name through includes and links. */
async function sharedPlacesOf(workspace: Workspace, { file, kind, name, page }: Located): Promise<Located[]> {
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

  const defining = places.filter(({ defines }) => defines).map((place) => place.file)
  const pages = new Set((defining.length > 0 || page ? defining : [file]).flatMap((one) => includes.above(one)))
  for (const other of await workspace.documents()) {
    for (const place of await placesIn(other)) {
      const target = place.page === undefined ? undefined : await files.find(link(place.page), other)
      if (target !== undefined && (target === start || pages.has(target))) places.push(place)
    }
  }
  return places
}

/** For a variable, the definition that holds where it is used. A link may also name an id that Mau or a plugin made. */
export async function definitionsOf(workspace: Workspace, used: Located): Promise<Located[]> {
  const { files, includes } = workspace
  const { kind, name, page, line } = used
  if (used.defines) return [used]
  if (kind === 'reference') return referentsOf(workspace, used)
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
  return kind === 'header'
    ? declaredIn(workspace, document, (symbol) => symbol.id !== '' && isCalled(symbol, name))
    : []
}

/** In the file itself, the last before the line. In one that includes it, an argument of the include goes first. */
function holding(definitions: Occurrence[], all: Occurrence[], line: number | undefined): Occurrence[] {
  const [passed, own] = [true, false].map((isCall) => definitions.filter(({ via }) => (via === 'call') === isCall))
  const before =
    line ?? all.findLast(({ via }) => via === 'mau' || via === 'template')?.line ?? Number.POSITIVE_INFINITY
  if (line === undefined && passed?.length) return passed
  return own?.filter((one) => one.line < before).slice(-1) ?? []
}
