import { limitError } from '../../options/limits.ts'
import type { Rendering } from '../../render/rendering.ts'
import type { FootnoteLinkNode, FootnoteNode } from '../../tree/nodes.ts'
import { perRendering } from '../per-rendering.ts'
import { isStranded } from '../stranded-footnotes.ts'
import { inside } from '../structure.ts'
import { titleOf } from './blocks.ts'
import { element, joined, list, words } from './elements.ts'

const notes = perRendering(() => ({
  /** The footnote that is being rendered, and those that it mentions. */
  open: undefined as Set<FootnoteNode> | undefined,
  seen: new Set<FootnoteNode>(),
  repeated: 0,
}))

const mark = ({ publicId }: FootnoteNode) => element('Superscript', list(words(publicId)))

/** Pandoc holds a note where it is mentioned. A note cannot hold another, so the other follows it, under its number. */
export function note({ footnote, position }: FootnoteLinkNode, out: Rendering): string {
  if (!footnote || out.inCopy) return ''
  const state = notes(out)
  if (isStranded(footnote, out)) return mark(footnote)
  if (state.open) {
    state.open.add(footnote)
    return mark(footnote)
  }
  state.open = new Set([footnote])
  const blocks: string[] = []
  for (const each of state.open) {
    const body = out.render(each)
    blocks.push(each === footnote ? body : numbered(each, body))
    if (state.seen.has(each)) state.repeated += body.length
    state.seen.add(each)
  }
  state.open = undefined
  if (state.repeated > out.settings.limits.references) throw limitError(position, out.settings.limits, 'references')
  return element('Note', list(...blocks))
}

export function noteBody(node: FootnoteNode, out: Rendering): string {
  return joined([node.body.type === 'block' ? titleOf(node.body, out) : undefined, inside(node, out)])
}

export function numbered(footnote: FootnoteNode, body: string): string {
  return joined([element('Para', list(mark(footnote))), body])
}
