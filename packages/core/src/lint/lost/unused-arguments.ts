import type { NodeType } from '../../tree/nodes.ts'
import { type Finding, replacing } from '../finding.ts'
import type { Line } from '../line.ts'

/** Values that have no name, no prefix and no variable, which nothing of ours reads. */
const ONLY_WORDS = /^\[(?![#*@])(?:(?!,\s*[#*@])[^={])+\]$/
/** Blocks and includes do take such values. */
const TAKES_VALUES = /^(?:<<|::|(.)\1{3,}$)/

/** `[TODO]` on a line of its own is the arguments of what follows. */
export function unusedArguments(line: Line): Finding | undefined {
  if (line.construct.kind !== 'arguments' || line.text.length > 2000 || !ONLY_WORDS.test(line.text)) return undefined
  if (isDeliberate(line)) return undefined
  const distance = line.find((text) => text !== '' && !/^(?:\.|\/\/|@if|:[\w.+-]+:)/.test(text))
  const next = distance === undefined ? '' : line.at(distance)
  if (next === '' || TAKES_VALUES.test(next)) return undefined
  // In Mau 3, the first value is the subtype.
  if (line.dialect === 3 && /^\[[a-z][\w-]*\s*[,\]]/.test(line.text)) return undefined
  const message = `Mau reads ${line.text} as the arguments of what follows. Nothing uses them, so the line is left out.`
  const finding = replacing(line.start(), line.end(), `\\${line.text}`, message)
  return { ...finding, hint: `To show it, write \\${line.text}`, unlessRendered: typeOf(next) }
}

/** Quoted values, a list of names, and a name that the file uses again and again are for templates kept elsewhere. */
function isDeliberate({ text, source }: Line): boolean {
  if (/^\["|^\[[a-z][\w-]*(?:,\s*[a-z"][\w"-]*)+\]$/.test(text)) return true
  if (!/^\[[a-z][\w-]*\]$/.test(text) || text === '[todo]') return false
  const { lines } = source
  const second = lines.indexOf(text, lines.indexOf(text) + 1)
  return second >= 0 && lines.includes(text, second + 1)
}

function typeOf(line: string): NodeType {
  if (line.startsWith('=')) return 'header'
  if (line === '---') return 'horizontal-rule'
  return /^\s*[*#]+\s/.test(line) ? 'list' : 'paragraph'
}
