import { change, type Finding } from '../finding.ts'
import type { Line } from '../line.ts'

const HASHES = /^(#{1,6})[ \t]+(.+)$/
const ITEM = /^\s*([*#]+)[ \t]/
const ENDS_SENTENCE = /[.,:;]$/
const LIST_ARGUMENTS = /^\[.*(?:\bstart\s*=|@(?:list|steps|tasks|cards|tree)\b)/

/** `#` starts a numbered list, so it is taken for a header only where it would be a list of one item. */
export function hashHeader(line: Line): Finding | undefined {
  const { construct, source, dialect } = line
  const [, hashes, rest = ''] = (construct.kind === 'list-item' && line.isFirst && HASHES.exec(line.text)) || []
  if (!hashes) return undefined
  const marker = ITEM.exec(line.at(line.lastOfRun((text) => !ITEM.test(text)) + 1))?.[1]
  const isAlone = !marker || (marker[0] === '*' && marker.length <= hashes.length && hashes.length > 1)
  if (!isAlone || LIST_ARGUMENTS.test(line.neighbour(-1))) return undefined
  if (line.isInBlock && LIST_ARGUMENTS.test(source.line(construct.from - 2))) return undefined
  if (hashes.length === 1 && isStep(line, rest)) return undefined

  const id = /\{#([\w-]+)\}$/.exec(rest)
  const title = rest.slice(0, id?.index).trimEnd().replace(/ #+$/, '')
  const idLine = id ? [`[${dialect === 5 ? 'id' : 'anchor'}=${id[1]}]`] : []
  return {
    start: line.start(),
    end: line.end(),
    message: `"${hashes}" starts a header in Markdown, but a numbered list in Mau.`,
    changes: [line.replace(0, 0, [...idLine, `${'='.repeat(hashes.length)} ${title}`])],
    certain: !ENDS_SENTENCE.test(title) && (hashes.length > 1 || line.neighbour(-1) === ''),
    effect: { addsHeader: true, hides: id?.[1] },
  }
}

/** Whether a lone `#` reads as an item: a sentence, one that wraps, or one of several that stand apart. */
function isStep(line: Line, text: string): boolean {
  if (ENDS_SENTENCE.test(text) || /^(?:\s|\p{Ll})/u.test(line.at(1)) || line.at(-1).endsWith(':')) return true
  if (/^\p{Ll}/u.test(text) && (line.neighbour(-1) !== '' || text.split(' ', 4).length > 3)) return true
  if (line.neighbour(-1).startsWith('# ') || line.neighbour(1).startsWith('# ')) return true
  const following = line.find((next) => next.startsWith('#') || LIST_ARGUMENTS.test(next))
  return following !== undefined && /^\[.*\bstart\s*=/.test(line.at(following))
}

const UNDERLINE = /^(?:={2,}|-{3,})$/

function isTitle(line: Line, distance: number): boolean {
  const text = line.at(distance)
  return line.at(distance - 1) === '' && /^[\p{L}\p{N}`"]/u.test(text) && !ENDS_SENTENCE.test(text)
}

/** The underline may have been read as text, as a rule, or as a fence that a later underline closes. */
export function underlinedHeader(line: Line): Finding | undefined {
  if (!UNDERLINE.test(line.text) || !isTitle(line, -1)) return undefined
  const { kind, next, to } = line.construct
  const title = line.at(-1)
  if (kind === 'fence' && next <= to) {
    const closer = next - 1 - line.index
    const isSpaced = line.at(1) === '' || title.length === line.text.length
    if (!isSpaced || closer < 2 || !isTitle(line, closer - 1)) return undefined
  }
  const header = `${line.text[0] === '=' ? '=' : '=='} ${title}`
  const becomes = { rule: 'a rule', fence: 'the fence of a block' }[kind as string] ?? 'text'
  return {
    start: line.start(-1),
    end: line.end(),
    message: `An underline makes a header in Markdown. Mau reads it as ${becomes}.`,
    changes: [kind === 'text' ? line.replace(-1, 0, [header]) : change(line.start(-1), line.end(), header)],
    certain: kind === 'text' || (kind === 'fence' && next > to && title.length === line.text.length),
    effect: { addsHeader: true },
  }
}
