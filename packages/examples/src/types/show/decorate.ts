import type { Decoration } from '@mau-js/core'
import type { Example, Line } from '../../example/example.ts'
import type { Piece } from '../locate.ts'
import type { Verdict } from '../verdict.ts'
import { shownNodeOf } from './hide.ts'
import { escapeHtml, typeHtml } from './html.ts'
import type { Popups } from './popups.ts'

/** Gives the blocks of an example their hovers, pinned types and expected errors. */
export function decorate({ blocks, pointers }: Example, { hovers, pins, errors }: Verdict, popups: Popups): void {
  const sources = new Map(blocks.flatMap((block) => block.lines.map((line) => [line, shownNodeOf(block)] as const)))
  const add = (line: Line, make: (node: Decoration['line']) => Decoration) => {
    const source = sources.get(line)
    if (!source || !line.node) return
    source.decorations ??= []
    source.decorations.push(make(line.node))
    popups.isUsed = true
  }
  const span = ({ line, start, end }: Piece, attributes: () => Record<string, string>) =>
    add(line, (node) => ({ line: node, start, end, attributes: attributes() }))
  const note = ({ line }: Piece, kind: string, html: string, indent = '') => {
    const before = indent && `<span>${indent.replace(/[^\t]/g, ' ')}</span>`
    const inside = `${before}<span class="${kind}">${html}</span>`
    add(line, (node) => ({ line: node, html: `<span class="type-note" data-pagefind-ignore="">${inside}</span>` }))
  }

  for (const { kind, target, start, end } of pointers)
    if (kind === 'highlight') span({ line: target, start, end }, () => ({ class: 'type-mark' }))
  for (const { pieces, message } of errors) {
    for (const piece of pieces) span(piece, () => ({ class: 'type-wrong' }))
    note(pieces.at(-1) as Piece, 'type-error', escapeHtml(message))
  }
  for (const pin of pins) note(pin, 'type-pin', typeHtml(pin.hover.type), pin.line.text.slice(0, pin.start))

  // The Tab key stops once at each type in a block.
  const stops = new Map(blocks.map((block) => [shownNodeOf(block), new Set<string>()]))
  for (const name of hovers) {
    span(name, () => {
      const id = popups.idOf(name.hover)
      const source = sources.get(name.line)
      const seen = source && stops.get(source)
      const tabindex = seen?.has(id) ? '-1' : '0'
      seen?.add(id)
      return { class: 'typed', tabindex, 'aria-describedby': id }
    })
  }
}
