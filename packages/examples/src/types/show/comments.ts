import { build } from '@mau-js/core'
import type { Example, Line } from '../../example/example.ts'
import type { Verdict } from '../verdict.ts'
import { renumber, shownNodeOf } from './hide.ts'

/** For a target without hovers, such as print: a pinned type and an expected error are comments under their line. */
export function addComments({ blocks }: Example, { pins, errors }: Verdict): void {
  const notes = [
    ...pins.map(({ line, hover }) => ({ line, text: hover.type })),
    ...errors.map(({ pieces, message }) => ({ line: pieces.at(-1)?.line, text: `Error: ${message}` })),
  ]
  if (notes.length === 0) return
  const commentsUnder = (line: Line) =>
    notes
      .filter((note) => note.line === line)
      .flatMap(({ text }) => build.source(text.replace(/^/gm, `${/^\s*/.exec(line.text)}// `)).content)
  for (const block of blocks) {
    const source = shownNodeOf(block)
    source.content = block.lines.flatMap((line) => (line.node ? [line.node, ...commentsUnder(line)] : []))
    renumber(source)
  }
}
