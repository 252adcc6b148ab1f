import { type Finding, replacing } from '../finding.ts'
import type { Line } from '../line.ts'
import type { Prose } from '../prose.ts'

const DEFINITION = /^\[\^([\w-]+)\]:\s*(.*)$/
const REFERENCE = /\[\^([\w-]{1,60})\](?![:(+*])/dg

export function footnoteDefinition(line: Line): Finding | undefined {
  const [, name, text = ''] = (line.isProse && DEFINITION.exec(line.text)) || []
  if (!name) return undefined
  const last = line.lastOfRun((next) => !next.startsWith('['))
  const head = { 3: `[footnote, ${name}]`, 4: `[*footnote, ${name}]`, 5: `[footnote=${name}]` }[line.dialect]
  const content = [text, ...line.lines(1, last).map((next) => next.trim())]
  return line.asBlock(0, last, [head], content, 'This is a Markdown footnote, which Mau shows as typed.')
}

export function* footnoteReference(prose: Prose): Iterable<Finding> {
  for (const { start, end, groups } of prose.matches(REFERENCE)) {
    const [written, name = ''] = groups
    // A character class, as in [^a-z], follows a space. A footnote follows its word.
    const followsWord = start > prose.offset && /\S/.test(prose.source.text.charAt(start - 1))
    const isLikely = /^\d+$/.test(name) || (followsWord && !/^\w-\w/.test(name))
    if (!isLikely && !prose.source.text.includes(`${written}:`)) continue
    const message = `${written} is a Markdown footnote, which Mau does not link.`
    yield { ...replacing(start, end, `[footnote](${name})`, message), inside: 'nothing' }
  }
}
