import { skipSpaces, trimSpacesEnd } from '../parse/characters.ts'
import type { Passage } from '../parse/inline/passage.ts'
import { lastAtOrBefore, type SourceFile, Span } from '../source/source-file.ts'

/** The lines of a paragraph or an item as one text, which is how styles and macros could span them. */
export class JoinedLines implements Passage {
  readonly text: string
  /** Where each line starts in the text. */
  readonly starts: number[] = []
  /** Where that is in the file. */
  readonly offsets: number[] = []
  readonly #source: SourceFile

  /** Text that starts after a marker, at `column`, loses the indentation of its further lines. */
  constructor(
    source: SourceFile,
    lines: readonly number[],
    column = 0,
    breakOf = (_before: string, _after: string) => ' ',
  ) {
    this.#source = source
    let length = 0
    let previous = ''
    const parts = lines.map((index, number) => {
      const line = trimSpacesEnd(source.line(index))
      const from = number === 0 || column === 0 ? column : skipSpaces(line, 0)
      const part = line.slice(from)
      const joint = number === 0 ? '' : breakOf(previous, part)
      this.starts.push(length + joint.length)
      this.offsets.push(source.startOf(index) + from)
      length += joint.length + part.length
      previous = part
      return joint + part
    })
    this.text = parts.join('')
  }

  span(from: number, to: number): Span {
    const start = this.#offsetOf(from)
    return new Span(this.#source, start, to > from ? this.#offsetOf(to - 1) + 1 : start)
  }

  #offsetOf(at: number): number {
    const line = lastAtOrBefore(this.starts, at)
    return (this.offsets[line] as number) + at - (this.starts[line] as number)
  }
}
