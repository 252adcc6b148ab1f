import type { Position } from './position.ts'

/** The text of one file, with LF line ends. */
export class SourceFile {
  readonly name: string
  readonly text: string
  /** The include that brought this file in. */
  readonly includedAt: Span | undefined
  readonly lines: string[]
  readonly lineStarts: number[]
  /** What a warning has shown to be Markdown. Later warnings about it would only say the same. */
  explained: readonly Span[] | undefined

  constructor(name: string, text: string, includedAt?: Span) {
    this.name = name
    this.text = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text
    this.includedAt = includedAt
    this.lines = this.text.split('\n')
    let offset = 0
    this.lineStarts = this.lines.map((line) => {
      const start = offset
      offset += line.length + 1
      return start
    })
    if (this.lines.at(-1) === '') this.lines.pop()
  }

  /** Lines are indexed from 0 here. */
  line(index: number): string {
    return this.lines[index] ?? ''
  }

  startOf(index: number): number {
    return this.lineStarts[index] ?? this.text.length
  }

  /** From the start of one line to the end of another. */
  lineSpan(first: number, last = first): Span {
    const { lineStarts, text } = this
    return new Span(this, lineStarts[first] ?? text.length, (lineStarts[last + 1] ?? text.length + 1) - 1)
  }

  lineIndexAt(offset: number): number {
    return lastAtOrBefore(this.lineStarts, offset)
  }
}

/** A position kept as two offsets. Few are ever asked for their line, so that is found on demand. */
export class Span implements Position {
  readonly #source: SourceFile
  readonly start: number
  readonly end: number

  constructor(source: SourceFile, start: number, end: number) {
    this.#source = source
    this.start = start
    this.end = end
  }

  get source(): SourceFile {
    return this.#source
  }

  get file(): string {
    return this.#source.name
  }

  get line(): number {
    return this.#source.lineIndexAt(this.start) + 1
  }

  get column(): number {
    return this.start - this.#source.startOf(this.line - 1) + 1
  }

  get endLine(): number {
    return this.#source.lineIndexAt(this.end) + 1
  }

  get endColumn(): number {
    return this.end - this.#source.startOf(this.endLine - 1) + 1
  }

  toJSON(): Position {
    return { file: this.file, line: this.line, column: this.column, endLine: this.endLine, endColumn: this.endColumn }
  }
}

/** Where an error of a whole file is shown. */
export function startOfFile(name: string): Span {
  return new SourceFile(name, '').lineSpan(0)
}

/** The index of the last number in a sorted list that is not above `value`. */
export function lastAtOrBefore(sorted: readonly number[], value: number): number {
  let low = 0
  let high = sorted.length - 1
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if ((sorted[middle] as number) <= value) low = middle
    else high = middle - 1
  }
  return low
}

/** The text that a node was read from. One that a function made has none. */
export function writtenAt(position: Position): string {
  return position instanceof Span ? position.source.text.slice(position.start, position.end) : ''
}
