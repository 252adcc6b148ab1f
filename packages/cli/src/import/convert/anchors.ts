import { slug } from 'github-slugger'
import type { Flavour } from '../flavour.ts'

const unaccented = (text: string) => text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '')

function vitePressSlug(text: string): string {
  return unaccented(text)
    .replace(/\p{Cc}/gu, '')
    .replace(/[\s!-/:-@[-`{-~“”‘’]+/g, '-')
    .replace(/^-|-$/g, '')
    .replace(/^\d/, '_$&')
    .toLowerCase()
}

/** Python-Markdown's, which Pelican uses. */
function pythonSlug(text: string): string {
  return unaccented(text)
    .replace(/[^\w\s-]/g, '')
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, '-')
}

/** The ids that the old site gave to the headers of one page. */
export class Anchors {
  readonly #flavour: Flavour
  readonly #counts = new Map<string, number>()

  constructor(flavour: Flavour) {
    this.#flavour = flavour
  }

  reserve(id: string): string {
    this.#counts.set(id, this.#counts.get(id) ?? 0)
    return id
  }

  next(text: string): string {
    const flavour = this.#flavour
    const made = flavour === 'vitepress' ? vitePressSlug(text) : flavour === 'pelican' ? pythonSlug(text) : slug(text)
    let id = made
    while (this.#counts.has(id)) {
      const count = (this.#counts.get(made) as number) + 1
      this.#counts.set(made, count)
      id = `${made}${flavour === 'pelican' ? '_' : '-'}${count}`
    }
    return this.reserve(id)
  }
}
