import { type Finding, replacing } from '../finding.ts'
import type { Prose } from '../prose.ts'

const SPECIAL_NAME =
  /(?<![\w.])(?:[\w.]{0,60}\.)?__(?:(?:init|main|name|new|call|str|repr|len|eq|hash|iter|next|enter|exit|dict|doc|file|all|class|slots|future|version|proto|pycache|tests|mocks|[gs]et(?:attr|item)|[A-Z][A-Z_]{1,40}(?<!NOTE|WARNING|IMPORTANT))__|\w{1,40}__(?=\(|\.\w|\/))(?:\.\w+|\(\))?/dg

/** `__init__` is a name in a program, and no attempt at bold text. */
export function* specialName(prose: Prose): Iterable<Finding> {
  if (!prose.text.includes('__')) return
  for (const { start, end, groups } of prose.matches(SPECIAL_NAME)) {
    const isLost = prose.nodes.some(
      (each) => each.node.type === 'style' && each.start + prose.offset >= start && each.end + prose.offset <= end,
    )
    const message = `Mau reads the underscores of ${groups[0]} as empty styles, and drops them.`
    if (isLost) yield { ...replacing(start, end, `\`${groups[0]}\``, message), inside: 'nothing' }
  }
}

export function* emptyStyle({ nodes, written, offset }: Prose): Iterable<Finding> {
  for (const { node, start, end } of nodes) {
    if (end - start !== 2 || (node.type !== 'style' && node.type !== 'verbatim')) continue
    const marker = written.charAt(start)
    let last = end
    while (written[last] === marker) last++
    const before = /[\w/.]{0,40}$/.exec(written.slice(Math.max(0, start - 40), start))?.[0] ?? ''
    const after = /^[A-Za-z\d/.]{0,40}/.exec(written.slice(last, last + 40))?.[0] ?? ''
    const escaped = `\\${marker}`.repeat(last - start)
    const message = `Mau reads "${marker}${marker}" as an empty style, and drops both markers.`
    const hint = `To show them, write ${before}${escaped}${after}`
    yield { ...replacing(offset + start, offset + last, escaped, message), hint }
  }
}
