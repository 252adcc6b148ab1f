import { createHash } from 'node:crypto'
import type { Hover } from '../question.ts'
import { docsHtml, typeHtml } from './html.ts'

/** A page's hovers. Each is shipped once, after the text, where no block or tab can clip or hide it. */
export class Popups {
  /** Whether the page needs the stylesheet. */
  isUsed = false
  readonly #prefix: string
  readonly #ids = new Map<string, string>()
  readonly #popups: string[] = []

  /** Several documents may be shown on one page, so the ids depend on the document's name. */
  constructor(name: string) {
    this.#prefix = `type-${createHash('sha256').update(name.replaceAll('\\', '/')).digest('hex').slice(0, 5)}-`
  }

  idOf(hover: Hover): string {
    const key = `${hover.type}\0${hover.docs}\0${hover.tags}`
    let id = this.#ids.get(key)
    if (id === undefined) {
      id = this.#prefix + this.#ids.size
      this.#ids.set(key, id)
      this.#popups.push(`<div id="${id}" role="tooltip"><code>${typeHtml(hover.type)}</code>${docsHtml(hover)}</div>`)
    }
    return id
  }

  toHtml(): string {
    return `<div class="type-popups not-content vp-raw" hidden data-pagefind-ignore="">${this.#popups.join('')}</div>`
  }
}
