import { SourceMap, type SourceMapSegment } from 'magic-string'
import type { Place } from '../example/example.ts'

export interface Loaded {
  code: string
  map: string
}

/** Code that is put together from pieces of several files, with its source map. */
export class MappedCode {
  #code = ''
  #column = 0
  readonly #files: string[] = []
  readonly #mappings: SourceMapSegment[][] = [[]]

  /** Code of our own, all of which stands for one place. */
  add(text: string, place?: Place): void {
    for (const [index, line] of text.split('\n').entries()) {
      if (index > 0) {
        this.#mappings.push([])
        this.#column = 0
      }
      if (place && line)
        this.#mappings.at(-1)?.push([this.#column, this.#indexOf(place.file), place.line - 1, place.column - 1])
      this.#column += line.length
    }
    this.#code += text
  }

  /** A part of a line as it is written at `place`, mapped word by word. */
  copy(text: string, place: Place): void {
    for (const { 0: word, index } of text.matchAll(/[\w$]+|\s+|./gs))
      this.add(word, { ...place, column: place.column + index })
  }

  finish(texts: ReadonlyMap<string, string>): Loaded {
    const sources = this.#files
    const sourcesContent = sources.map((file) => texts.get(file) ?? null)
    return {
      code: this.#code,
      map: new SourceMap({ sources, sourcesContent, names: [], mappings: this.#mappings }).toString(),
    }
  }

  #indexOf(file: string): number {
    if (!this.#files.includes(file)) this.#files.push(file)
    return this.#files.indexOf(file)
  }
}
