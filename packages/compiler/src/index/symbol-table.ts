import type { MauSymbol } from '@mau-js/core'

export type SymbolQuestion = [what: 'symbols', kinds: string[] | null, name: string | null]

/** The symbols of a project at one moment, with a look-up by name for each set of kinds that is asked about. */
export class SymbolTable {
  readonly #byFile: readonly MauSymbol[][]
  readonly #ofKinds = new Map<string, { all: MauSymbol[]; byName?: Map<string, MauSymbol[]> }>()

  constructor(byFile: readonly MauSymbol[][]) {
    this.#byFile = byFile
  }

  select([, kinds, name]: SymbolQuestion): MauSymbol[] {
    const isOfKind = ({ kind }: MauSymbol) => kinds?.includes(kind) ?? true
    const key = JSON.stringify(kinds)
    const known = this.#ofKinds.get(key) ?? { all: this.#byFile.flatMap((own) => own.filter(isOfKind)) }
    this.#ofKinds.set(key, known)
    if (name === null) return [...known.all]
    known.byName ??= byName(known.all)
    return [...(known.byName.get(name) ?? [])]
  }
}

function byName(symbols: MauSymbol[]): Map<string, MauSymbol[]> {
  const named = new Map<string, MauSymbol[]>()
  for (const symbol of symbols) {
    for (const name of new Set([symbol.name, symbol.id])) named.get(name)?.push(symbol) ?? named.set(name, [symbol])
  }
  return named
}
