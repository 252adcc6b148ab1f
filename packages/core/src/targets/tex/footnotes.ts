import type { Rendering } from '../../render/rendering.ts'
import type { FootnoteLinkNode, FootnoteNode } from '../../tree/nodes.ts'
import { perRendering } from '../per-rendering.ts'
import { isStranded } from '../stranded-footnotes.ts'

const notes = perRendering(() => ({
  numbers: new Map<FootnoteNode, number>(),
  /** The footnotes whose text must wait, while we are somewhere that would lose it. */
  waiting: undefined as FootnoteNode[] | undefined,
  inNote: false,
}))

/** LaTeX has one row of numbers for a document, where Mau has one a scope. */
export function numberOf(footnote: FootnoteNode, out: Rendering): number {
  const { numbers } = notes(out)
  const number = numbers.get(footnote) ?? numbers.size + 1
  numbers.set(footnote, number)
  return number
}

export function inNote(out: Rendering): boolean {
  return notes(out).inNote
}

export function note({ footnote }: FootnoteLinkNode, out: Rendering): string {
  if (!footnote || out.inCopy) return ''
  const state = notes(out)
  const first = !state.numbers.has(footnote) && !isStranded(footnote, out)
  const number = numberOf(footnote, out)
  if (first && !state.waiting) return withNotesAfter(out, () => `\\footnote[${number}]{${textOf(footnote, out)}}`)
  if (first) state.waiting?.push(footnote)
  return `\\textsuperscript{${number}}`
}

/** In a header, a table, a link or another note, a mention is only a mark, and the text follows the whole. */
export function withNotesAfter(out: Rendering, render: () => string): string {
  const state = notes(out)
  if (state.waiting) return render()
  state.waiting = []
  let tex = render()
  for (const footnote of state.waiting) tex += `\\footnotetext[${numberOf(footnote, out)}]{${textOf(footnote, out)}}`
  state.waiting = undefined
  return tex
}

function textOf(footnote: FootnoteNode, out: Rendering): string {
  const state = notes(out)
  state.inNote = true
  const text = out.render(footnote)
  state.inNote = false
  return text
}
