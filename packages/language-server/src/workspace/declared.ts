import type { MauSymbol } from '@mau-js/core'
import type { Located, Workspace } from './workspace.ts'

// The index knows which symbols there are. The syntax knows where their names are written.

/** What a plugin's parameter refers to. The page's own symbols win. */
export async function referentsOf(
  workspace: Workspace,
  { file, name, page, refersTo = [] }: Located,
): Promise<Located[]> {
  const named = page === undefined ? undefined : await workspace.files.find({ name: page, via: 'link' }, file)
  if (page !== undefined && named === undefined) return []
  const wanted = (symbol: MauSymbol) => refersTo.includes(symbol.kind) && isCalled(symbol, name)
  const own = await declaredIn(workspace, named ?? (await workspace.documentOf(file)), wanted)
  if (own.length > 0 || named) return own
  const pages = new Set((await workspace.symbols(file, refersTo, { name })).map((symbol) => symbol.file))
  const found = await Promise.all([...pages].map((one) => declaredIn(workspace, one, wanted)))
  return distinct(found.flat())
}

export function isCalled({ name, id }: MauSymbol, wanted: string): boolean {
  return name === wanted || id === wanted
}

/** For each such symbol of a document, the value that is its name, or else the line of its node. */
export async function declaredIn(
  workspace: Workspace,
  document: string,
  wanted: (symbol: MauSymbol) => boolean,
): Promise<Located[]> {
  const places: Located[] = []
  for (const symbol of (await workspace.symbolsIn(document)).filter(wanted)) {
    const { file, line, column, endLine } = symbol.position
    const { occurrences, headers, lines } = await workspace.files.syntaxOf(file)
    const header = symbol.kind === 'header' ? headers.find((one) => one.line === endLine - 1) : undefined
    // The arguments of an include or a paragraph stand before it, and labels may be between.
    const isNear = (at: number) =>
      at < endLine && lines.slice(at + 1, line - 1).every((text) => /^(?:[.:@]|\/\/|\s*$)/.test(text))
    const named = occurrences.filter(
      (one) =>
        one.name === symbol.name &&
        (one.kind === 'argument' || (one.kind === 'header' && one.defines)) &&
        isNear(one.line),
    )
    const value =
      named.find((one) => one.line >= line || (one.line === line - 1 && one.start >= column - 1)) ?? named.at(-1)
    const at = header?.line ?? line - 1
    const whole = {
      kind: 'node' as const,
      name: symbol.name,
      line: at,
      start: 0,
      end: lines[at]?.length ?? 0,
      editTo: () => undefined,
    }
    places.push({ ...(value ?? whole), file, defines: true, value: header?.text ?? value?.value ?? lines[at], symbol })
  }
  return distinct(places)
}

export function isSamePlace(one: Located, other: Located): boolean {
  return one.file === other.file && one.line === other.line && one.start === other.start
}

/** A part is a page of its own too, so its symbols are in the index more than once. */
export function distinct(places: Located[]): Located[] {
  return [...new Map(places.map((one) => [`${one.line}:${one.start}:${one.file}`, one])).values()]
}
