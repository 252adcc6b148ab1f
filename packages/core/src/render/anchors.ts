import type { FootnoteNode } from '../tree/nodes.ts'

/** Keeps the ids of one output unique, though a group or a list of footnotes may be shown twice. */
export class Anchors {
  readonly #claimed = new Set<string>()
  readonly #footnotes = new Map<FootnoteNode, string>()
  readonly #footnotesNamed = new Map<string, number>()

  /** True for the first element that asks for an id. */
  claim(id: string): boolean {
    return !this.#claimed.has(id) && Boolean(this.#claimed.add(id))
  }

  /** Two scopes may each have a footnote of the same name. */
  ofFootnote(footnote: FootnoteNode): string {
    let anchor = this.#footnotes.get(footnote)
    if (anchor === undefined) {
      const name = footnote.internalId.replace(/\s/g, '-')
      const count = (this.#footnotesNamed.get(name) ?? 0) + 1
      anchor = count === 1 ? name : `${name}--${count}`
      this.#footnotesNamed.set(name, count)
      this.#footnotes.set(footnote, anchor)
    }
    return anchor
  }
}
