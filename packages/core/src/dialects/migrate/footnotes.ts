import { byFirstMention } from '../read/footnote-order.ts'
import type { Draft } from './draft.ts'

interface Body {
  name: string
  draft: Draft
  from: number
  to: number
  /** The last line of the outermost block around it in its scope and file, or its own. */
  lastAround: number
}

const MENTION = /\[footnote\]\((?:name=)?"?([^"(),]+)/g

/** The footnotes of the document or of an isolated block, which Mau 5 numbers in the order of their definitions. */
export class FootnoteScope {
  readonly bodies: Body[] = []
  readonly #mentions = new Set<string>()
  readonly #mentionsInBodies = new Set<string>()

  noteMentions(text: string): void {
    for (const [, name = ''] of text.matchAll(MENTION)) this.#mentions.add(name.trim())
  }

  /** Moves each definition that comes too early to just after the one that is mentioned before it. */
  close(outer?: FootnoteScope, isBody = false): void {
    const mentions = new Set([...this.#mentions, ...this.#mentionsInBodies])
    const placed = new Map<Draft, { reached: number; anchor: number }>()
    for (const { draft, from, to, lastAround } of byFirstMention(this.bodies, mentions)) {
      const last = placed.get(draft)
      if (!last || from > last.reached) {
        placed.set(draft, { reached: to - 1, anchor: lastAround })
      } else {
        draft.append(last.anchor, ['', ...draft.cutWithGap(from, to)])
        last.reached = last.anchor
      }
    }
    for (const { name } of this.bodies) mentions.delete(name)
    if (outer) for (const name of mentions) (isBody ? outer.#mentionsInBodies : outer.#mentions).add(name)
  }
}
