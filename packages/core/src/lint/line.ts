import type { Dialect } from '../options/options.ts'
import type { Construct } from '../parse/suspects.ts'
import type { SourceFile } from '../source/source-file.ts'
import { type Change, change, type Finding } from './finding.ts'

export type LineRule = (line: Line) => Finding | undefined

/** No construct is followed further, which keeps a file of unclosed ones linear. */
const REACH = 1000
const FENCES = ['----', '====', '++++', '####', '%%%%', '@@@@', '!!!!', '&&&&']

/** A suspect line with its surroundings. Other lines are named by their distance from it. */
export class Line {
  readonly source: SourceFile
  readonly dialect: Dialect
  readonly construct: Construct
  readonly index: number
  /** Without trailing spaces. */
  readonly text: string

  constructor(source: SourceFile, dialect: Dialect, construct: Construct, index: number) {
    this.source = source
    this.dialect = dialect
    this.construct = construct
    this.index = index
    this.text = this.at(0)
  }

  get isProse(): boolean {
    return this.construct.kind === 'text' || this.construct.kind === 'list-item'
  }

  get isFirst(): boolean {
    return this.index === this.construct.first
  }

  /** A control holds for one node, so it would not hold for all that a fix makes of this one. */
  get hasControl(): boolean {
    const first = this.construct.first - this.index
    const above = this.find((text) => text !== '' && !/^(?:[.:]|\/\/|\[.*\]$)/.test(text), first - 1, -1)
    return above !== undefined && this.at(above).startsWith('@if')
  }

  get isInBlock(): boolean {
    return this.construct.to < this.source.lines.length
  }

  /** Empty outside the block around it. */
  at(distance: number): string {
    const index = this.index + distance
    return index < this.construct.from || index >= this.construct.to ? '' : this.source.line(index).trimEnd()
  }

  start(distance = 0): number {
    return this.source.startOf(this.index + distance)
  }

  end(distance = 0): number {
    return this.start(distance) + this.source.line(this.index + distance).length
  }

  /** The distance of the first line from `from` on that fits. `step` is -1 to look back. */
  find(fits: (text: string) => boolean, from = 1, step = 1): number | undefined {
    const { construct, index } = this
    for (let at = from; Math.abs(at) < REACH && index + at >= construct.from && index + at < construct.to; at += step) {
      if (fits(this.at(at))) return at
    }
    return undefined
  }

  /** The distance of the last line in the run of those that fit, which starts with this one. */
  lastOfRun(fits: (text: string) => boolean): number {
    let last = 0
    while (last < REACH && this.at(last + 1) !== '' && fits(this.at(last + 1))) last++
    return last
  }

  /** The nearest line that is not blank, before (-1) or after (1) the one at `distance`. */
  neighbour(step: -1 | 1, distance = 0): string {
    const found = this.find((text) => text !== '', distance + step, step)
    return found === undefined ? '' : this.at(found)
  }

  lines(first: number, last: number): string[] {
    return this.source.lines.slice(this.index + first, this.index + last + 1)
  }

  /** A fence that neither these lines nor a block around them would close. */
  fenceFor(content: readonly string[]): string {
    const taken = this.isInBlock ? this.source.lines : content
    return FENCES.find((fence) => !taken.some((text) => text.trim() === fence)) ?? '????'
  }

  /** Puts a construct in place of some lines. In Mau 3 and 4, only blank lines set it apart from prose. */
  replace(first: number, last: number, lines: readonly string[]): Change {
    const gap = (beside: string) => (this.dialect !== 5 && beside !== '' && !/^[[.]/.test(beside) ? '\n' : '')
    return change(
      this.start(first),
      this.end(last),
      gap(this.at(first - 1)) + lines.join('\n') + gap(this.at(last + 1)),
    )
  }

  /** A finding that puts a block in place of some lines. `head` is its title and arguments. */
  asBlock(first: number, last: number, head: string[], content: string[], message: string): Finding {
    const fence = this.fenceFor(content)
    const changes = [this.replace(first, last, [...head, fence, ...content, fence])]
    return { start: this.start(first), end: this.end(last), message, changes }
  }
}
