import { randomUUID } from 'node:crypto'
import { extname } from 'node:path'

/** In place of a file, for the top of the site. */
export const BASE = ''

/** A file with a `query` is for the app's own plugin to publish. */
export interface Published {
  file: string
  query: string
}

export function assetsAmong(published: Published[]): string[] {
  return [...new Set(published.map(({ file }) => file))].filter((file) => file !== BASE)
}

/**
 * The URLs of published files, and a relative base, are known only when the bundle runs. So each is rendered as a
 * placeholder, which no escaping changes and no author can guess.
 */
export class Placeholders {
  /** In the order of their numbers. */
  readonly all: Published[] = []
  readonly #placeholders = new Map<string, string>()
  #mark = ''

  /** It keeps the extension, for a template that asks `uri.endswith(".svg")`. */
  forAsset(file: string, query = ''): string {
    let placeholder = this.#placeholders.get(file + query)
    if (placeholder === undefined) {
      this.#mark ||= `mau${randomUUID().replaceAll('-', '')}`
      const extension = /^\.\w+$/.exec(extname(file))?.[0] ?? ''
      placeholder = `${this.#mark}n${this.all.push({ file, query }) - 1}e${extension.length}x${extension}`
      this.#placeholders.set(file + query, placeholder)
    }
    return placeholder
  }

  forBase(): string {
    return this.forAsset(BASE)
  }

  /** The text between the placeholders, with the number of each in its place. */
  split(text: string): (string | number)[] {
    if (this.all.length === 0 || !text.includes(this.#mark)) return [text]
    const parts: (string | number)[] = []
    let copied = 0
    for (const match of text.matchAll(new RegExp(`${this.#mark}n(\\d+)e(\\d+)x`, 'g'))) {
      const [found, number, extension] = match
      parts.push(text.slice(copied, match.index), Number(number))
      copied = match.index + found.length + Number(extension)
    }
    return [...parts, text.slice(copied)]
  }
}
