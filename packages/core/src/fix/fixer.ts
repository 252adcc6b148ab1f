import { type Diagnostic, MauError, type Place } from '../diagnostics/diagnostic.ts'
import type { FileAccessOptions } from '../input/files.ts'
import type { Found } from '../lint/finding.ts'
import type { MauOptions } from '../options/options.ts'
import { Pipeline } from '../pipeline.ts'
import { type SourceFile, Span, writtenAt } from '../source/source-file.ts'
import { doubtsAbout } from './doubts.ts'
import { type Fixable, Patch } from './patch.ts'
import { type Reading, readingOf, realName } from './reading.ts'
import { sideEffectOf } from './side-effects.ts'

/** One fix may uncover another, or overlap it, as bold text does the list around it. */
const MOST_ROUNDS = 50
/** The engines that a fix may hand text to. They run no code of the author's. */
const DRAWING = ['math', 'mermaid', 'diagram']

export interface FixerOptions {
  options: MauOptions
  /** What was said of the config. */
  warnings: readonly Diagnostic[]
  accessFor(document: string): FileAccessOptions
}

/** What the certain fixes make of one file. Both texts have LF line ends. */
export interface Fixed {
  from: string
  to: string
  count: number
  /** Why the file is not touched at all. */
  doubt: Diagnostic | undefined
  /** The fixes that failed the check, with their places in `to`. A reason is the end of "it would …". */
  refused: (Place & { reason: string })[]
  /** The places in `from` of the fixes that passed it. */
  passed: Place[]
}

/**
 * Decides which fixes may be applied unasked, for the command and the editor alike. Each is tried in memory, in every
 * document that reads its file, and is kept if it does what it says and no more. Nothing is written here.
 */
export class Fixer {
  readonly #pipeline: Pipeline
  readonly #given: FixerOptions
  /** The documents that read each file. */
  readonly #readers = new Map<string, string[]>()
  /** The real paths of the files that have a certain fix. */
  readonly files = new Set<string>()

  constructor(documents: readonly string[], given: FixerOptions) {
    this.#pipeline = new Pipeline({ ...given.options, onMessage() {} })
    this.#given = given
    for (const document of documents) {
      const { paths, files } = this.#read(document)
      for (const path of paths) this.#readers.set(path, [...(this.#readers.get(path) ?? []), document])
      for (const [path, { findings }] of files) if (this.#certain(findings).length > 0) this.files.add(path)
    }
  }

  /** Why a file should not be rewritten at all. */
  doubtsAbout(file: string): Diagnostic[] {
    return this.#doubts(this.#readAll(realName(file)))
  }

  async fix(file: string): Promise<Fixed> {
    const path = realName(file)
    let readings = this.#readAll(path)
    const linted = () => readings.map(({ files }) => files.get(path)).find(Boolean)
    const from = linted()?.source.text ?? ''
    const fixed: Fixed = { from, to: from, count: 0, doubt: this.#doubts(readings)[0], refused: [], passed: [] }

    for (let round = 0; round < MOST_ROUNDS && !fixed.doubt; round++) {
      fixed.refused = []
      const { source, findings = [] } = linted() ?? {}
      if (!source) break
      const certain = this.#certain(findings)
      const kept = await this.#choose(source, apart(certain), readings, fixed.refused)
      if (round === 0) {
        const passes = (fix: Fixable) => kept.some(({ start, end }) => start <= fix.start && fix.start < end)
        fixed.passed = certain.filter(passes).map((fix) => placeOf(fix, source))
      }
      if (kept.length === 0) break
      fixed.count += kept.length
      fixed.to = new Patch(source, kept).text
      readings = this.#readAll(path, fixed.to)
    }
    return fixed
  }

  /** Tries all at once, and halves what fails, down to the fixes that are to blame. */
  async #choose(source: SourceFile, fixes: Fixable[], before: Reading[], refused: Fixed['refused']) {
    const kept: Fixable[] = []
    const attempt = async (some: Fixable[]): Promise<void> => {
      const reason = await this.#check(new Patch(source, [...kept, ...some]), before)
      if (!reason) return void kept.push(...some)
      if (some.length === 1) return void refused.push({ ...placeOf(some[0] as Fixable, source), reason })
      await attempt(some.slice(0, some.length >> 1))
      await attempt(some.slice(some.length >> 1))
    }
    if (fixes.length > 0) await attempt(fixes)
    return kept
  }

  async #check(patch: Patch, before: Reading[]): Promise<string | undefined> {
    for (const [index, after] of this.#readAll(realName(patch.source.name), patch.text).entries()) {
      const old = before[index] as Reading
      const reason = sideEffectOf(patch, old, after) ?? (await this.#checkEngines(old, after))
      if (reason) return reason
    }
    return undefined
  }

  /** A new formula or diagram may have an error, or need a library, which only rendering it shows. */
  async #checkEngines(before: Reading, after: Reading): Promise<string | undefined> {
    const enginesOf = ({ nodes }: Reading) => nodes.flatMap(({ node }) => (node.type === 'engine' ? node : []))
    const known = new Set(enginesOf(before).map(({ engine, value }) => `${engine} ${value}`))
    for (const { engine, value, position } of enginesOf(after)) {
      if (known.has(`${engine} ${value}`)) continue
      if (!DRAWING.includes(engine)) return 'run code'
      try {
        await this.#pipeline.render(this.#pipeline.read(writtenAt(position), { file: position.file }))
      } catch (error) {
        if (error instanceof MauError) return 'bring new errors'
        throw error
      }
    }
    return undefined
  }

  #doubts(readings: Reading[]): Diagnostic[] {
    // A misspelt key may be the one that says how the files are read.
    const typos = this.#given.warnings.filter(({ hint }) => hint?.startsWith('Did you mean'))
    return [...typos, ...readings.flatMap(doubtsAbout)]
  }

  #certain(findings: readonly Found[]): Fixable[] {
    const { warnings } = this.#pipeline.settings
    return findings.filter(
      (each): each is Fixable => !!each.certain && !!each.changes && warnings?.[each.code] !== 'off',
    )
  }

  #readAll(path: string, text?: string): Reading[] {
    const unsaved = (other: string) => (other === path ? text : undefined)
    return (this.#readers.get(path) ?? []).map((document) => this.#read(document, unsaved))
  }

  #read(document: string, patched?: (path: string) => string | undefined): Reading {
    const access = this.#given.accessFor(document)
    const unsaved = (path: string) => patched?.(path) ?? access.unsaved?.(path)
    return readingOf(document, this.#pipeline.settings, { ...access, unsaved })
  }
}

/** Those that overlap no earlier one. The others wait for the next round. */
function apart(fixes: readonly Fixable[]): Fixable[] {
  const chosen: Fixable[] = []
  for (const fix of fixes) if (fix.start >= (chosen.at(-1)?.end ?? 0)) chosen.push(fix)
  return chosen
}

function placeOf({ start, end }: Fixable, source: SourceFile): Place {
  const { file, line, column } = new Span(source, start, end)
  return { file, line, column }
}
