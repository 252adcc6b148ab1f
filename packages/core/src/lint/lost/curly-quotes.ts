import { change, type Finding } from '../finding.ts'
import type { Line } from '../line.ts'
import type { Prose } from '../prose.ts'

const QUOTED = /(?<=[[(,=:]\s?)([“”„‘])([^“”"]{0,500}?)[”“’](?=\s*(?:[,\])]|$))/g
/** Where the value is shown, its quotes may be meant to be. */
const SHOWN_VALUES: Record<string, RegExp> = {
  macro: /,\s?$|^\[(?:class|del|mark|kbd|badge|code|raw|if[^\]]*)\]\($/,
  include: /,\s?$/,
}

function* curlyQuotes(text: string, offset: number, shown: RegExp | undefined): Iterable<Finding> {
  if (!/[“”„‘]/.test(text)) return
  for (const { 0: written, 2: value = '', index } of text.matchAll(QUOTED)) {
    const before = text.slice(0, index)
    const isInStraightQuotes = before.split(/(?<!\\)"/).length % 2 === 0
    if (isInStraightQuotes || (shown?.test(before) && !value.includes(','))) continue
    const [start, end] = [offset + index, offset + index + written.length]
    const result = value.includes(',') ? 'it is cut at its comma' : 'they become a part of it'
    const message = `Curly quotes do not quote an argument, so ${result}.`
    yield { start, end, message, changes: [change(start, end, `"${value}"`)], certain: true, effect: { rereads: true } }
  }
}

export function curlyQuotesInLine(line: Line): Finding | undefined {
  const { kind } = line.construct
  if ((kind !== 'arguments' && kind !== 'include') || line.text.length > 2000) return undefined
  const [first] = curlyQuotes(line.text, line.start(), SHOWN_VALUES[kind])
  return first
}

export function* curlyQuotesInMacro({ nodes, written, offset }: Prose): Iterable<Finding> {
  for (const { node, start, end } of nodes) {
    if (!node.type.startsWith('macro') || (node.type === 'macro' && (node.name === 'math' || 'content' in node)))
      continue
    yield* curlyQuotes(written.slice(start, end), offset + start, SHOWN_VALUES.macro)
  }
}
