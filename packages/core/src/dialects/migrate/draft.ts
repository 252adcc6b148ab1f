import MagicString from 'magic-string'
import type { SourceFile } from '../../source/source-file.ts'

/** A file's new text, as changes to its lines. */
export class Draft {
  readonly source: SourceFile
  readonly #replaced = new Map<number, readonly string[]>()
  readonly #before = new Map<number, string[]>()
  readonly #after = new Map<number, string[]>()

  constructor(source: SourceFile) {
    this.source = source
  }

  get changed(): boolean {
    return this.#replaced.size + this.#before.size + this.#after.size > 0
  }

  replace(index: number, lines: readonly string[]): void {
    if (lines.length !== 1 || lines[0] !== this.source.line(index)) this.#replaced.set(index, lines)
  }

  prepend(index: number, lines: readonly string[]): void {
    addTo(this.#before, index, lines)
  }

  append(index: number, lines: readonly string[]): void {
    addTo(this.#after, index, lines)
  }

  /** Removes these lines, and gives what they had become. */
  cut(from: number, to: number): string[] {
    const lines: string[] = []
    for (let index = from; index < to; index++) {
      for (const line of this.linesAt(index)) lines.push(line)
      this.#replaced.set(index, [])
      this.#before.delete(index)
      this.#after.delete(index)
    }
    return lines
  }

  /** Like `cut`, but leaves one blank line between its neighbours, where there would be two or none. */
  cutWithGap(from: number, to: number): string[] {
    const isBlank = (index: number) => this.source.line(index).trim() === ''
    const { length } = this.source.lines
    if (isBlank(from - 1) && isBlank(to) && (to < length || from > 0)) this.replace(to < length ? to : from - 1, [])
    const lines = this.cut(from, to)
    if (!isBlank(from - 1) && !isBlank(to)) this.replace(from, [''])
    return lines
  }

  /** What stands for a line in the new text. `own` takes the place of the line itself. */
  linesAt(index: number, own?: string): readonly string[] {
    const lines = own === undefined ? (this.#replaced.get(index) ?? [this.source.line(index)]) : [own]
    return [...(this.#before.get(index) ?? []), ...lines, ...(this.#after.get(index) ?? [])]
  }

  /** The old line that a line of the new text comes from. */
  originOf(newIndex: number): number {
    let count = 0
    return this.source.lines.findIndex((_, index) => {
      count += this.linesAt(index).length
      return count > newIndex
    })
  }

  /** Applies the changes to the text as it was saved, so that all else stays, line ends too. */
  applyTo(saved: string): string {
    const text = new MagicString(saved)
    const usual = /\r\n?|\n/.exec(saved)?.[0] ?? '\n'
    let start = saved.startsWith('\ufeff') ? 1 : 0
    for (const [index, line] of this.source.lines.entries()) {
      const end = start + line.length
      const lineEnd = saved.startsWith('\r\n', end) ? '\r\n' : saved.slice(end, end + 1)
      const lines = this.linesAt(index)
      if (lines.length !== 1 || lines[0] !== line) {
        const written = lines.length === 0 ? '' : lines.join(lineEnd || usual) + lineEnd
        text.update(start, end + lineEnd.length, written)
      }
      start = end + lineEnd.length
    }
    return text.toString()
  }
}

function addTo(map: Map<number, string[]>, index: number, lines: readonly string[]): void {
  for (const line of lines)
    map
      .set(index, map.get(index) ?? [])
      .get(index)
      ?.push(line)
}
