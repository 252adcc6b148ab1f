import type { Dialect } from '../options/options.ts'
import type { Settings } from '../options/settings.ts'
import type { ParseState } from '../parse/state.ts'
import type { SourceFile } from '../source/source-file.ts'
import type { Value } from './value.ts'

export type OlderDialect = Exclude<Dialect, 5>
export type ChooseDialect = (source: SourceFile, settings: Settings) => Dialect

/** What a kind of block stands for: a `::defblock:`, or one that was built in. */
export interface BlockDefinition {
  subtype?: string | undefined
  /** Names for the leading unnamed values. */
  names: readonly string[]
  defaults: readonly Value[]
}

/** What an older document shares with the files that it includes, whose text counts as its own. */
export class Shared {
  readonly choose: ChooseDialect
  readonly blockDefinitions = new Map<string, BlockDefinition>()
  /** The variables that are booleans, which printed differently from the words `true` and `false`. */
  readonly flags = new Set<string>()
  /** How many headers have been given each made id. */
  readonly idCounts = new Map<string, number>()

  constructor(choose: ChooseDialect) {
    this.choose = choose
  }
}

/** What the rules know while they read one file of Mau 3 or 4. */
export interface OlderState extends ParseState {
  dialect: OlderDialect
  shared: Shared
}
