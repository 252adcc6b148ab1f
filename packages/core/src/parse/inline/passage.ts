import { lastAtOrBefore, type SourceFile, Span } from '../../source/source-file.ts'

/** Text to be read as inline Mau, which knows where in the file each of its characters came from. */
export interface Passage {
  readonly text: string
  span(from: number, to: number): Span
}

/** Text that stands in the file as it is. */
export class Excerpt implements Passage {
  readonly text: string
  readonly #source: SourceFile
  readonly #offset: number

  constructor(source: SourceFile, offset: number, text: string) {
    this.text = text
    this.#source = source
    this.#offset = offset
  }

  span(from: number, to: number): Span {
    return new Span(this.#source, this.#offset + from, this.#offset + to)
  }
}

/** Text put together from pieces: wrapped lines, or a line with its variables replaced. */
export class Patchwork implements Passage {
  text = ''
  readonly #starts: number[] = []
  readonly #locators: Passage['span'][] = []

  /** Adds part of another passage. */
  copy(passage: Passage, from: number, to: number): this {
    return this.#add(passage.text.slice(from, to), (start, end) => passage.span(from + start, from + end))
  }

  /** Adds text that stands for something else in the file, as a value does for `{name}`. */
  insert(text: string, origin: Span): this {
    return this.#add(text, () => origin)
  }

  span(from: number, to: number): Span {
    const first = this.#locate(from, from, Math.min(from + 1, to))
    return to <= from ? first : new Span(first.source, first.start, this.#locate(to - 1, to - 1, to).end)
  }

  #add(text: string, locator: Passage['span']): this {
    this.#starts.push(this.text.length)
    this.#locators.push(locator)
    this.text += text
    return this
  }

  #locate(inPiece: number, from: number, to: number): Span {
    const piece = lastAtOrBefore(this.#starts, inPiece)
    const start = this.#starts[piece] as number
    return (this.#locators[piece] as Passage['span'])(from - start, to - start)
  }
}
