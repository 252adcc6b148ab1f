import { slug } from 'github-slugger'
import { type Dialect, isPythonMarkdown } from '../flavour.ts'

const unaccented = (text: string) => text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '')

function vitePressSlug(text: string): string {
  return unaccented(text)
    .replace(/\p{Cc}/gu, '')
    .replace(/[\s!-/:-@[-`{-~“”‘’]+/g, '-')
    .replace(/^-|-$/g, '')
    .replace(/^\d/, '_$&')
    .toLowerCase()
}

export function pythonSlug(text: string): string {
  return unaccented(text)
    .replace(/[^\w\s-]/g, '')
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, '-')
}

/** The ids that a tool gives to the headers of one page, unless its config says otherwise. */
export class Anchors {
  readonly #dialect: Dialect
  readonly #counts = new Map<string, number>()

  constructor(dialect: Dialect) {
    this.#dialect = dialect
  }

  reserve(id: string): string {
    this.#counts.set(id, this.#counts.get(id) ?? 0)
    return id
  }

  next(text: string): string {
    const { flavour, trimsIds } = this.#dialect
    if (isPythonMarkdown(flavour)) return this.#countedOn(pythonSlug(text))
    const id = this.#numbered(flavour === 'vitepress' ? vitePressSlug(text) : slug(text))
    return trimsIds ? id.replace(/-$/, '') : id
  }

  /** `a`, `a-1`, `a-2`. */
  #numbered(made: string): string {
    let id = made
    while (this.#counts.has(id)) {
      const count = (this.#counts.get(made) as number) + 1
      this.#counts.set(made, count)
      id = `${made}-${count}`
    }
    return this.reserve(id)
  }

  /** Python-Markdown goes on from the number that an id ends in, and leaves no id empty. */
  #countedOn(made: string): string {
    let id = made
    while (id === '' || this.#counts.has(id))
      id = /_\d+$/.test(id) ? id.replace(/\d+$/, (count) => `${BigInt(count) + 1n}`) : `${id}_1`
    return this.reserve(id)
  }
}
