import type { Change, Found } from '../lint/finding.ts'
import { lastAtOrBefore, type SourceFile } from '../source/source-file.ts'

export type Fixable = Found & { changes: Change[] }

/** The paragraphs, from one blank line to another, that some fixes touch. Offsets are those of the old text. */
export interface Region {
  start: number
  end: number
  fixes: Fixable[]
}

/** A file's text after some fixes, which are in order and do not overlap. */
export class Patch {
  readonly source: SourceFile
  readonly text: string
  readonly regions: Region[] = []
  readonly #changes: Change[]
  readonly #starts: number[]
  /** How much longer the text is after each change. */
  readonly #growth: number[] = []

  constructor(source: SourceFile, fixes: readonly Fixable[]) {
    this.source = source
    this.#changes = fixes.flatMap(({ changes }) => changes)
    this.#starts = this.#changes.map(({ start }) => start)
    let text = ''
    let copied = 0
    for (const change of this.#changes) {
      text += source.text.slice(copied, change.start) + change.text
      copied = change.end
      this.#growth.push(text.length - copied)
    }
    this.text = text + source.text.slice(copied)
    for (const fix of fixes) this.#addToRegion(fix)
  }

  /** Where an offset of the old text lies in the new. One in a replaced range may be anywhere in what replaced it. */
  rangeOf(offset: number): [first: number, last: number] {
    const index = lastAtOrBefore(this.#starts, offset)
    const change = this.#changes[index]
    if (!change || offset < change.start) return [offset, offset]
    const growth = this.#growth[index] as number
    if (offset >= change.end) return [offset + growth, offset + growth]
    return [change.end + growth - change.text.length, change.end + growth]
  }

  #addToRegion(fix: Fixable): void {
    const { source } = this
    const isBlank = (index: number) => source.line(index).trim() === ''
    const previous = this.regions.at(-1)
    if (previous && fix.end < previous.end) return void previous.fixes.push(fix)
    let [first, last] = [source.lineIndexAt(fix.start), source.lineIndexAt(fix.end)]
    while (!isBlank(first - 1)) first--
    while (!isBlank(last + 1)) last++
    const [start, end] = [source.startOf(first), source.lineSpan(last).end + 1]
    if (previous && start < previous.end) Object.assign(previous, { end }).fixes.push(fix)
    else this.regions.push({ start, end, fixes: [fix] })
  }
}
